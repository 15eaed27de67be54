import { type Diagnostic, foldName, type Plugin } from '@loadstone/model';
import { type ExplainedMove, findMoves, type Link, type SortFailure } from '@loadstone/sorter';
import type { Metadata } from '../load/load-metadata.js';
import type { LoadOrder } from '../load/load-order.js';
import { isIdle } from '../sort/idle-plugins.js';
import { type SortedLoadOrder, sortLoadOrder } from '../sort/sort-load-order.js';
import { among } from './frozen-names.js';
import type { NamedOrder } from './named-order.js';

/** Each try at a reason is a search, and a plugin may have passed thousands that nothing ties it to. */
const MOST_TRIES = 12;

/** Refills the positions that the list's plugins hold in the list's order, and freezes exactly those. */
function arrangeLike(loadOrder: LoadOrder, list: NamedOrder): LoadOrder {
  const movable = loadOrder.plugins.filter((plugin) => !isIdle(loadOrder, plugin));
  const byName = new Map(movable.map((plugin) => [foldName(plugin.name), plugin]));
  const listed = new Set(list.plugins.flatMap(({ name }) => byName.get(foldName(name)) ?? []));
  const refill = listed.values();
  return {
    ...loadOrder,
    plugins: loadOrder.plugins.map((plugin) => (listed.has(plugin) ? (refill.next().value as Plugin) : plugin)),
    curation: { ignore: loadOrder.curation?.ignore ?? [], frozen: Array.from(listed, ({ name }) => name) },
  };
}

/** The moves from the game's real order, each blamed on the nearest plugin that it had to pass. */
function movesFrom(current: readonly string[], { order, explain, freezing }: SortedLoadOrder): ExplainedMove[] {
  const positions = new Map(current.map((name, position) => [name, position]));
  const sources = order.map((name) => positions.get(name) ?? 0);
  const frozen = new Set(freezing?.frozen);
  const reasonFor = (name: string, from: number, to: number): readonly Link[] => {
    const passed: string[] = [];
    for (let distance = 1; distance < order.length && passed.length < MOST_TRIES; distance++) {
      if ((sources[to + distance] ?? Infinity) < from) passed.push(order[to + distance] as string);
      if (distance <= to && (sources[to - distance] as number) > from) passed.push(order[to - distance] as string);
    }
    const ofList = frozen.has(name) ? passed.filter((other) => frozen.has(other)) : [];
    for (const other of [...ofList, ...passed]) {
      const chain = explain.pair(name, other)?.chain;
      if (chain?.length) return chain;
    }
    return [];
  };
  return findMoves(current, order).map((move) => ({ ...move, chain: reasonFor(move.name, move.from, move.to) }));
}

/** Sorts with the list's plugins frozen in the list's order. Moves are told against the order that the game has. */
export function sortLike(
  metadata: Metadata,
  loadOrder: LoadOrder,
  list: NamedOrder,
  options: { readonly fewestMoves?: boolean },
): SortedLoadOrder | SortFailure {
  const sorted = sortLoadOrder(metadata, arrangeLike(loadOrder, list), options);
  if (!sorted.ok) return sorted;
  const current = loadOrder.plugins.map(({ name }) => name);
  return { ...sorted, explain: { ...sorted.explain, moves: () => movesFrom(current, sorted) } };
}

/** Names what the list has and the game lacks, and where active states differ. A list of strangers is an error. */
export function differencesFrom(list: NamedOrder, { plugins }: LoadOrder): Diagnostic[] {
  const isInstalled = among(plugins.map(({ name }) => name));
  const isOn = among(plugins.filter(({ active }) => active !== false).map(({ name }) => name));
  const found = { code: 'list-differs', file: list.name } as const;
  if (!list.plugins.some(({ name }) => isInstalled(name))) {
    const help = 'check which list was meant';
    return [{ ...found, severity: 'error', message: "none of this list's plugins is installed", help }];
  }
  const differenceOf = (name: string, active: boolean | undefined): string | undefined => {
    if (!isInstalled(name)) return 'in the list, but not installed';
    if (active === undefined || active === isOn(name)) return undefined;
    return active ? 'active in the list, but left inactive here' : 'inactive in the list, but left active here';
  };
  return list.plugins.flatMap(({ name, active }) => {
    const difference = differenceOf(name, active);
    if (difference === undefined) return [];
    const cause = { text: `some plugins are ${difference}`, relation: 'namely' };
    return { ...found, severity: 'warning', message: `${name} is ${difference}`, plugin: name, cause };
  });
}
