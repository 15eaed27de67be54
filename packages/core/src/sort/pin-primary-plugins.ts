import { type Diagnostic, foldName } from '@loadstone/model';
import type { PluginRule, SortInput, SortPlugin } from '@loadstone/sorter';

const nameOf = (rule: PluginRule): string => (typeof rule === 'string' ? rule : rule.name);

function reportOverruled({ name, masters = [], after = [], req = [] }: SortPlugin): Diagnostic[] {
  const found = { severity: 'warning', code: 'primary-plugin' } as const;
  const cause = `Mod Organizer 2 keeps ${name} in front`;
  return [
    ...masters.map((master) => ({ ...found, message: `${cause}, so it loads before its master ${master}` })),
    // A player can do nothing about the masterlist's rules, so only their own are worth a word.
    ...[...after, ...req].flatMap((rule) =>
      typeof rule !== 'string' && rule.layer
        ? { ...found, message: `${cause}, so your rule to load it after ${rule.name} does nothing`, ...rule.location }
        : [],
    ),
  ];
}

/**
 * Puts the primary plugins in front, and takes from them every rule that would hold them back. No rule then
 * leads to one from outside, so none can be part of a cycle.
 */
export function pinPrimaryPlugins(
  input: SortInput,
  primaryPlugins: readonly string[],
): { input: SortInput; diagnostics: Diagnostic[] } {
  if (primaryPlugins.length === 0) return { input, diagnostics: [] };
  const installed = new Set(input.plugins.map(({ name }) => foldName(name)));
  const front = [...new Set(primaryPlugins.map(foldName))];
  const ranks = new Map(front.map((name, rank) => [name, rank]));
  const diagnostics: Diagnostic[] = [];

  const plugins = input.plugins.map((plugin) => {
    const rank = ranks.get(foldName(plugin.name));
    if (rank === undefined) return plugin;
    const holdsBack = (rule: PluginRule): boolean => {
      const other = foldName(nameOf(rule));
      return installed.has(other) && (ranks.get(other) ?? Infinity) >= rank;
    };
    const rulesThat = (test: (rule: PluginRule) => boolean): SortPlugin => ({
      ...plugin,
      masters: plugin.masters?.filter(test),
      after: plugin.after?.filter(test),
      req: plugin.req?.filter(test),
    });
    diagnostics.push(...reportOverruled(rulesThat(holdsBack)));
    return rulesThat((rule) => !holdsBack(rule));
  });
  return { input: { ...input, plugins, primaryPlugins }, diagnostics };
}
