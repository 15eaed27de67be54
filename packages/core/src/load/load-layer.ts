import { parseCondition } from '@loadstone/conditions';
import { neverHolds } from '@loadstone/conditions/internal';
import { createDocument, type Diagnostic, type FileReference, type MetadataDocument } from '@loadstone/model';
import type { ByField } from '@loadstone/model/internal';
import { type MetadataReading, readMetadata, readPrelude, type SourceFile } from '@loadstone/yaml';

/** One metadata file, read and validated. It is plain data, so it can be cached or posted to a worker. */
export interface Layer {
  readonly name: string;
  readonly document: MetadataDocument;
  readonly diagnostics: readonly Diagnostic[];
  /** What reading found that only `check` tells, since it is for the file's author. */
  readonly slips?: readonly Diagnostic[];
}

const NEVER_HOLDS: Diagnostic = {
  severity: 'warning',
  code: 'contradiction',
  message: 'this condition can never hold, so what it guards never applies',
  help: 'look for a misplaced "not", an "and" that should be "or", or a name that was copied and not changed',
};

function findingsAbout(text: string, findsSlips: boolean): Diagnostic[] {
  const parsed = parseCondition(text);
  if (parsed.ok) {
    return [
      ...parsed.warnings.map(
        ({ message }): Diagnostic => ({ severity: 'warning', code: 'suspect-condition', message }),
      ),
      ...(findsSlips && neverHolds(text) ? [NEVER_HOLDS] : []),
    ];
  }
  const { message, offset, exceedsLimit } = parsed.error;
  return [
    {
      severity: 'error',
      code: exceedsLimit ? 'limit-exceeded' : 'invalid-condition',
      message: `this condition does not parse at character ${offset + 1}: ${message}`,
    },
  ];
}

function toLayer(
  name: string,
  { document, diagnostics, conditions, slips = [] }: MetadataReading,
  findsSlips = true,
): Layer {
  const findings = new Map<string, Diagnostic[]>();
  const found = conditions.flatMap(({ text, location }) => {
    const about = findings.get(text) ?? findingsAbout(text, findsSlips);
    findings.set(text, about);
    return about.map((finding) => ({ ...finding, ...location }));
  });
  return {
    name,
    document,
    diagnostics: [...diagnostics, ...found.filter(({ code }) => code !== NEVER_HOLDS.code)],
    slips: [...slips, ...found.filter(({ code }) => code === NEVER_HOLDS.code)],
  };
}

/** Reads a masterlist or a userlist, and checks its conditions. A layer that is only to be sorted with needs no slips. */
export function loadLayer(
  file: SourceFile,
  options: { readonly prelude?: SourceFile; readonly findsSlips?: boolean } = {},
): Layer {
  return toLayer(file.name, readMetadata(file, options), options.findsSlips);
}

/** Reads a prelude with no masterlist. It stands for a masterlist that says nothing, with the prelude's faults. */
export function loadPrelude(file: SourceFile): Layer {
  return toLayer(file.name, { ...readPrelude(file), document: createDocument() });
}

/** Drops what cannot affect an order, which is most of a masterlist. The result is no use for checks. */
export function keepOrderingOnly(layer: Layer): Layer {
  const withoutDetail = (file: FileReference): FileReference => ({ ...file, detail: [] });
  const plugins = layer.document.plugins
    .filter(({ group, after, req }) => group !== undefined || after.length > 0 || req.length > 0)
    .map(({ name, group, location, groupLocation, after, req }) => {
      const kept = {
        name,
        group,
        location,
        groupLocation,
        after: after.map(withoutDetail),
        req: req.map(withoutDetail),
      };
      return { ...kept, inc: [], msg: [], tag: [], dirty: [], clean: [], url: [] } satisfies ByField<'plugin'>;
    });
  const document = { groups: layer.document.groups, plugins, globals: [], bashTags: [] } satisfies ByField<'root'>;
  return { ...layer, slips: [], document };
}
