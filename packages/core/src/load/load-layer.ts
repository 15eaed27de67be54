import { parseCondition } from '@loadstone/conditions';
import { createPluginMetadata, type Diagnostic, type MetadataDocument, type SourceLocation } from '@loadstone/model';
import { readMetadata, type SourceFile } from '@loadstone/yaml';

/** One metadata file, read and validated. It is plain data, so it can be cached or posted to a worker. */
export interface Layer {
  readonly name: string;
  readonly document: MetadataDocument;
  readonly diagnostics: readonly Diagnostic[];
}

function findingsAbout(text: string): Diagnostic[] {
  const parsed = parseCondition(text);
  if (parsed.ok)
    return parsed.warnings.map(({ message }) => ({ severity: 'warning', code: 'suspect-condition', message }));
  const { message, offset } = parsed.error;
  return [
    {
      severity: 'error',
      code: 'invalid-condition',
      message: `this condition does not parse at character ${offset + 1}: ${message}`,
    },
  ];
}

function validateConditions(conditions: readonly { text: string; location: SourceLocation }[]): Diagnostic[] {
  const findings = new Map<string, Diagnostic[]>();
  return conditions.flatMap(({ text, location }) => {
    const found = findings.get(text) ?? findingsAbout(text);
    findings.set(text, found);
    return found.map((finding) => ({ ...finding, ...location }));
  });
}

/** Reads a masterlist or a userlist, and checks its conditions. */
export function loadLayer(file: SourceFile, options: { readonly prelude?: SourceFile } = {}): Layer {
  const { document, diagnostics, conditions } = readMetadata(file, options);
  return { name: file.name, document, diagnostics: [...diagnostics, ...validateConditions(conditions)] };
}

/** Drops what cannot affect an order, which is most of a masterlist. The result is no use for checks. */
export function keepOrderingOnly(layer: Layer): Layer {
  const plugins = layer.document.plugins
    .filter(({ group, after, req }) => group !== undefined || after.length > 0 || req.length > 0)
    .map(({ name, group, location, groupLocation, after, req }) =>
      createPluginMetadata({
        name,
        group,
        location,
        groupLocation,
        after: after.map((file) => ({ ...file, detail: [] })),
        req: req.map((file) => ({ ...file, detail: [] })),
      }),
    );
  return { ...layer, document: { groups: layer.document.groups, plugins, globals: [], bashTags: [] } };
}
