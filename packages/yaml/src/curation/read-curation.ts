import {
  type Curation,
  type Diagnostic,
  decodeText,
  findForeignContent,
  LIMITS,
  NO_CURATION,
  type SourceLocation,
} from '@loadstone/model';
import { checkAliases } from '../read/check-references.js';
import { BYTE_ORDER_MARK, type SourceFile } from '../read/open-file.js';
import { Source } from '../read/source.js';
import { replaceLoneCarriageReturns } from '../syntax/lines.js';
import type { Node } from '../syntax/nodes.js';
import { parseYaml } from '../syntax/parse-yaml.js';
import { type Item, readSections, type Sections } from './read-sections.js';

/** What a `loadstone.yaml` says, and what is wrong with it. */
export interface CurationReading {
  /** Whatever could be read. With an error it is not all that the file meant, so sort nothing by it. */
  readonly curation: Curation;
  /** Where each item was written, index for index. */
  readonly locations: Readonly<Record<'ignore' | 'userlists', readonly SourceLocation[]>>;
  readonly diagnostics: readonly Diagnostic[];
}

/** A `loadstone.yaml` with the nodes that an edit needs. */
export interface ParsedCuration {
  readonly root: Node | undefined;
  readonly sections: Sections;
  readonly source: Source;
  readonly diagnostics: Diagnostic[];
}

/** `text` has no byte order mark. */
export function parseCuration(name: string, text: string): ParsedCuration {
  const source = new Source({ name, text: replaceLoneCarriageReturns(text) });
  const foreign = findForeignContent(source.text, name);
  const tree = parseYaml(foreign ? '' : source.text);
  const { sections, problems } = readSections(tree.root);
  const found = source.diagnose([...tree.problems, ...checkAliases(tree, source), ...problems]);
  return { root: tree.root, sections, source, diagnostics: foreign ? [foreign] : found };
}

/** The values without their nodes. */
export function curationOf({ frozen, ignore, hide, userlists }: Sections): Curation {
  const values = <T>(items: readonly Item<T>[]): T[] => items.map(({ value }) => value);
  return { frozen: values(frozen), ignore: values(ignore), hide: values(hide), userlists: values(userlists) };
}

/** Reads a `loadstone.yaml`, however it was saved. */
export function readCuration({ name, content }: SourceFile): CurationReading {
  if (content.length > LIMITS.metadataBytes) {
    const message = `the file is larger than ${LIMITS.metadataBytes / 2 ** 20} MB`;
    const diagnostics: Diagnostic[] = [{ severity: 'error', code: 'limit-exceeded', message, file: name }];
    return { curation: NO_CURATION, locations: { ignore: [], userlists: [] }, diagnostics };
  }
  const text = typeof content === 'string' ? content : decodeText(content).text;
  const { sections, source, diagnostics } = parseCuration(
    name,
    text.startsWith(BYTE_ORDER_MARK) ? text.slice(1) : text,
  );
  const locate = ({ node }: Item<unknown>): SourceLocation => source.locate(node);
  return {
    curation: curationOf(sections),
    locations: { ignore: sections.ignore.map(locate), userlists: sections.userlists.map(locate) },
    diagnostics,
  };
}
