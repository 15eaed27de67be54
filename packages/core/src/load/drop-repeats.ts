import { type Diagnostic, foldName, type SourceLocation } from '@loadstone/model';

/** Keeps the last mention of each plugin, as the games do, and adds a warning for each of the others. */
export function dropRepeats<T extends { readonly name: string }>(
  plugins: readonly T[],
  locate: (plugin: T, index: number) => Partial<SourceLocation>,
  diagnostics: Diagnostic[],
): T[] {
  const last = new Map(plugins.map((plugin, index) => [foldName(plugin.name), { plugin, index }]));
  return plugins.filter((plugin, index) => {
    const kept = last.get(foldName(plugin.name));
    if (!kept || kept.index === index) return true;
    diagnostics.push({
      severity: 'warning',
      code: 'duplicate-plugin',
      message: `${plugin.name} is listed more than once`,
      ...locate(plugin, index),
      related: [{ message: 'this last mention is the one that counts', ...locate(kept.plugin, kept.index) }],
    });
    return false;
  });
}
