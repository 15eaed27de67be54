import { foldName } from '@loadstone/model';
import { nameIn, type PluginRule, type SortInput, type SortPlugin, withoutBefore } from '../input.js';
import type { MetadataLink } from '../link.js';
import { sortPlugins } from '../sort-plugins.js';
import { type KeepOptions, type KeepResult, type KeepSuccess, keepOrder } from './keep-order.js';

const pairOf = (earlier: string, later: string): string => `${foldName(earlier)}/${foldName(later)}`;
const pairsOf = (links: readonly MetadataLink[] = []): Set<string> =>
  new Set(links.map(({ earlier, later }) => pairOf(earlier, later)));

/** The plugins in the kept order, with the rules that it takes. */
function edited(plugins: readonly SortPlugin[], { order, added, removed }: KeepSuccess, layer: number): SortPlugin[] {
  const gone = pairsOf(removed);
  const byName = new Map(
    plugins.map(({ after = [], ...plugin }) => [
      plugin.name,
      { ...plugin, after: after.filter((rule) => !gone.has(pairOf(nameIn(rule), plugin.name))) },
    ]),
  );
  for (const { plugin, after } of added) byName.get(plugin)!.after.push({ name: after, layer });
  return order.map((name) => byName.get(name)!);
}

/** Keeps an order as if each frozen plugin had a rule for the one before it, and the `overruled` rules were gone. */
function keepWithout(overruled: ReadonlySet<string>, input: SortInput, options: KeepOptions): KeepResult {
  const frozen = new Set(input.frozen?.map(foldName));
  const loose = input.plugins.map((plugin) => {
    const counts = (rule: PluginRule): boolean =>
      !(frozen.has(foldName(plugin.name)) && frozen.has(foldName(nameIn(rule)))) &&
      !overruled.has(pairOf(nameIn(rule), plugin.name));
    return { ...plugin, after: plugin.after?.filter(counts), req: plugin.req?.filter(counts) };
  });
  // Which places are allowed is up to the hard rules alone.
  const bare = loose.map(({ group, records, assets, ...plugin }) => plugin);
  const allowed = keepOrder({ ...input, plugins: bare }, { ...options, onProgress: undefined });
  if (!allowed.ok) return allowed;

  const chain = allowed.order.filter((name) => frozen.has(foldName(name)));
  const previous = new Map(chain.map((name, i) => [name, chain[i - 1] ?? []]));
  const plugins = loose.map((plugin) => ({
    ...plugin,
    req: (plugin.req ?? []).concat(previous.get(plugin.name) ?? []),
  }));
  const kept = keepOrder({ ...input, plugins }, { ...options, order: allowed.order, dragged: undefined });
  return kept.ok ? { ...kept, unkept: allowed.unkept } : kept;
}

/**
 * Like `keepOrder`, for a sort that is given the same `frozen` plugins. Those may change places among themselves, and
 * no rule between two of them is added or removed. Make the result's `order` the current one.
 */
export function keepOrderAroundFrozen(given: SortInput, options: KeepOptions = {}): KeepResult {
  if (!given.frozen?.length) return keepOrder(given, options);
  const input = { ...given, plugins: withoutBefore(given.plugins) };
  const sorted = sortPlugins(input);
  if (!sorted.ok) return sorted;
  // A rule that freezing overrules now is no obstacle, unless the new order would bring it back into force.
  for (let overruled = pairsOf(sorted.freezing?.brokenRules); ; ) {
    const kept = keepWithout(overruled, input, options);
    if (!kept.ok || overruled.size === 0) return kept;
    const next = sortPlugins({ ...input, plugins: edited(input.plugins, kept, options.editableLayer ?? 1) });
    if (next.ok && next.order.every((name, at) => name === kept.order[at])) return kept;
    const stillBroken = pairsOf(next.ok ? next.freezing?.brokenRules : []);
    const left = [...overruled].filter((pair) => stillBroken.has(pair));
    overruled = new Set(left.length < overruled.size ? left : []);
  }
}
