import { foldName } from '@loadstone/model';
import { BitSet } from '../graph/bit-set.js';
import { reverseEdges, type Successors, topologicalOrder } from '../graph/digraph.js';
import { largestAntichainAmong } from '../graph/largest-antichain.js';
import type { SortInput } from '../input.js';
import { HardRules } from './hard-rules.js';

/** Which plugins keep their order, by their current positions. */
export interface Freezing {
  /** Without those that are thawed. */
  readonly isFrozen: BitSet;
  /** Each with a plugin that stays frozen, and that the game makes it pass. */
  readonly thawed: readonly { readonly plugin: number; readonly passes: number }[];
  /** Within tiers: what the game requires, and each frozen plugin before the next. */
  readonly successors: Successors;
}

/** The game's rules with a chain through the frozen plugins of each tier. */
function withChain({ successors, tiers }: HardRules, frozen: readonly number[]): Successors {
  const chained = [...successors];
  frozen.forEach((plugin, i) => {
    const next = frozen[i + 1];
    if (next !== undefined && tiers[next] === tiers[plugin]) chained[plugin] = [...successors[plugin]!, next];
  });
  return chained;
}

/** For each plugin, those that stand below it though the game loads them before it. */
function findInversions({ successors, tiers }: HardRules): BitSet[] {
  const count = tiers.length;
  const earlierTiers = BitSet.matrix(3, count);
  tiers.forEach((tier, plugin) => {
    for (const later of earlierTiers.slice(tier + 1)) later.add(plugin);
  });
  const ancestors = BitSet.matrix(count, count);
  const predecessors = reverseEdges(successors);
  for (const plugin of topologicalOrder(successors)) {
    const row = ancestors[plugin]!.copy(earlierTiers[tiers[plugin]!]!);
    for (const earlier of predecessors[plugin]!) row.unite(ancestors[earlier]!).add(earlier);
  }
  return ancestors.map((row, plugin) => row.deleteRange(0, plugin));
}

function thawFewest(game: HardRules, wanted: BitSet): Freezing {
  const inversions = findInversions(game);
  const isFrozen = largestAntichainAmong(wanted, inversions);
  const frozen = isFrozen.items();
  const thawed = wanted
    .items()
    .filter((plugin) => !isFrozen.has(plugin))
    .map((plugin) => {
      const below = inversions[plugin]!.lastShared(isFrozen);
      return { plugin, passes: below >= 0 ? below : frozen.find((above) => inversions[above]!.has(plugin))! };
    });
  return { isFrozen, thawed, successors: withChain(game, frozen) };
}

/** Keeps as many of the plugins frozen as the game's own rules allow. Gives nothing if none is frozen. */
export function freeze(input: SortInput): Freezing | undefined {
  if (!input.frozen?.length) return undefined;
  const names = new Set(input.frozen.map(foldName));
  const isFrozen = new BitSet(input.plugins.length);
  input.plugins.forEach(({ name }, plugin) => {
    if (names.has(foldName(name))) isFrozen.add(plugin);
  });
  if (isFrozen.isEmpty()) return undefined;

  const game = new HardRules(input, () => true);
  const frozen = isFrozen.items();
  const successors = withChain(game, frozen);
  const isAllowed =
    frozen.every((plugin, i) => i === 0 || game.tiers[frozen[i - 1]!]! <= game.tiers[plugin]!) &&
    topologicalOrder(successors).length === successors.length;
  // If the game's rules conflict among themselves the sort fails, and no thawing would help.
  return isAllowed || !game.canHold() ? { isFrozen, thawed: [], successors } : thawFewest(game, isFrozen);
}
