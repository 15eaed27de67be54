import { createDocument, type Diagnostic, type Group, type MetadataDocument } from '@loadstone/model';
import type { Tree } from '../syntax/parse-yaml.js';
import type { SourceFile } from './open-file.js';
import { type LocatedCondition, readFileWith } from './read-file.js';
import { readDefinition } from './read-groups.js';
import { readRoot } from './read-root.js';
import { readTemplates } from './read-templates.js';
import type { Reader } from './reader.js';

/** What a masterlist or a userlist says, and what is wrong with it. */
export interface MetadataReading {
  /** Whatever could be read, even when there are errors. */
  readonly document: MetadataDocument;
  /** The prelude's, then the file's own, each in line order. */
  readonly diagnostics: Diagnostic[];
  /** Every condition and constraint in use, once, where it is written. */
  readonly conditions: LocatedCondition[];
  /** What reads without trouble but is probably not meant. It is for the file's author, not for every reader. */
  readonly slips?: Diagnostic[];
}

/** The group that a file holds, if it could be read, and what is wrong with the file. */
export interface GroupReading {
  readonly group?: Group;
  readonly diagnostics: Diagnostic[];
}

/** Reads a masterlist or a userlist. A prelude takes the place of the file's own `prelude` section. */
export function readMetadata(file: SourceFile, options: { readonly prelude?: SourceFile } = {}): MetadataReading {
  const { value, diagnostics, conditions, slips } = readFileWith(
    (reader, tree) => readRoot(reader, tree, false),
    file,
    options.prelude,
  );
  return { document: value ?? createDocument(), diagnostics, conditions, slips };
}

/** Reads a prelude with no masterlist, taking each anchor for what its keys suggest. */
export function readPrelude(prelude: SourceFile): Omit<MetadataReading, 'document'> {
  const host = { name: prelude.name, content: 'prelude:\n' };
  const { diagnostics, conditions, slips } = readFileWith(readTemplates, host, prelude);
  return { diagnostics, conditions, slips };
}

function readLoneGroup(reader: Reader, { root }: Tree): Group | undefined {
  if (root) return readDefinition(reader, root)?.group;
  if (reader.isPartial) return undefined;
  return reader.fail('missing-key', { start: 0, end: 0 }, 'a group needs "name"', 'add "name: ..."');
}

/** Reads a file whose root is one group. */
export function readGroup(file: SourceFile): GroupReading {
  const { value: group, diagnostics } = readFileWith(readLoneGroup, file);
  return group ? { group, diagnostics } : { diagnostics };
}
