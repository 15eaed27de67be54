import type { Diagnostic } from '@loadstone/model';
import { resolvePluginName } from '../show/resolve-plugin-name.js';

/** Finds the plugins that names, or parts of names, mean. `names` is whole only if there are no diagnostics. */
export function resolvePluginNames(
  given: readonly string[],
  known: readonly string[],
): { names: readonly string[]; diagnostics: Diagnostic[] } {
  const exact = new Set(known);
  const plugins = known.map((name) => ({ name }));
  const resolved = given.map((name) =>
    exact.has(name) ? { ok: true as const, name } : resolvePluginName(name, plugins),
  );
  return {
    names: resolved.flatMap((each) => (each.ok ? each.name : [])),
    diagnostics: resolved.flatMap((each) => (each.ok ? [] : each.diagnostic)),
  };
}
