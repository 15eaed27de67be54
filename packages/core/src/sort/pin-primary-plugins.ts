import { type Diagnostic, foldName } from '@loadstone/model';
import type { PluginRule, SortInput, SortPlugin } from '@loadstone/sorter';
import type { LoadOrder } from '../load/load-order.js';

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

/** The player can mend these, but only in the config that lists the plugin. */
function reportInherited(
  { name, masters = [], after = [], req = [] }: SortPlugin,
  { inheritedFrom }: LoadOrder,
): Diagnostic[] {
  const line = inheritedFrom?.get(foldName(name));
  const others = new Map([...masters, ...after, ...req].map((rule) => [foldName(nameOf(rule)), nameOf(rule)]));
  return Array.from(others.values(), (other) => ({
    severity: 'warning',
    code: 'primary-plugin',
    meaning: 'inherited-content',
    message: `${name} should load after ${other}, but an earlier openmw.cfg puts it first`,
    ...line,
    plugin: name,
    help: 'change the order in that config, as only the last one is sorted',
  }));
}

const isOpenMw = ({ game }: LoadOrder): boolean => game?.mechanism === 'openmw';

/** Those that stay in front whatever the rules say: Mod Organizer 2's primary ones, or what OpenMW inherits. */
export const pinnedPlugins = (loadOrder: LoadOrder): readonly string[] =>
  isOpenMw(loadOrder) ? loadOrder.earlyLoaders : (loadOrder.primaryPlugins ?? []);

/**
 * Puts the primary plugins in front, and takes from them every rule that would hold them back. No rule then
 * leads to one from outside, so none can be part of a cycle.
 */
export function pinPrimaryPlugins(
  input: SortInput,
  loadOrder: LoadOrder,
): { input: SortInput; diagnostics: Diagnostic[] } {
  const primaryPlugins = pinnedPlugins(loadOrder);
  const report = isOpenMw(loadOrder) ? reportInherited : reportOverruled;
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
    diagnostics.push(...report(rulesThat(holdsBack), loadOrder));
    return rulesThat((rule) => !holdsBack(rule));
  });
  return { input: { ...input, plugins, primaryPlugins }, diagnostics };
}
