import { BitSet } from '../graph/bit-set.js';
import { largestAntichain } from '../graph/largest-antichain.js';
import type { SolvedTier } from './solution.js';

/** Fills `result` with the positions, below `plugin`'s, of those that it is forced to precede. */
function findInversions(plugin: number, { tier, order }: SolvedTier, laterTiers: BitSet, result: BitSet): void {
  const { nodeAt } = tier;
  const followers = order.descendants[nodeAt[plugin]!]!.words;
  const { words } = result.uniteBelow(laterTiers, plugin);
  for (let other = 0; other < plugin; other++) {
    const node = nodeAt[other]!;
    if (node >= 0) words[other >>> 5]! |= ((followers[node >>> 5]! >>> node) & 1) << other;
  }
}

/** The largest set of plugins in which no pair stands the wrong way round. `yielding` stays only if it is in no such pair. */
export function pluginsThatCanStay(solved: readonly SolvedTier[], tiers: Uint8Array, yielding?: number): BitSet {
  const count = tiers.length;
  const inversions = BitSet.matrix(count, count);
  const laterTiers = new BitSet(count);
  for (const each of solved.toReversed()) {
    for (const plugin of each.tier.positions) findInversions(plugin, each, laterTiers, inversions[plugin]!);
    for (const plugin of each.tier.positions) laterTiers.add(plugin);
  }
  if (yielding === undefined) return largestAntichain(inversions);

  const mustYield = !inversions[yielding]!.isEmpty() || inversions.some((row) => row.has(yielding));
  inversions[yielding]!.clear();
  for (const row of inversions) row.delete(yielding);
  const staying = largestAntichain(inversions);
  return mustYield ? staying.delete(yielding) : staying;
}

/**
 * Orders a tier around the plugins that stay, moving each of the others no further than it must go. With
 * `inSequence`, those that have to go down to the same place keep their order, though that takes them further.
 */
export function placeAround(
  { tier, order }: SolvedTier,
  tiers: Uint8Array,
  staying: BitSet,
  inSequence = false,
): number[] {
  const { nodeAt, positions } = tier;
  const current = nodeAt.filter((node) => node >= 0);
  const stayers = order.createSet();
  const list = new Int32Array(order.size);
  let length = 0;
  for (const node of current) {
    if (!staying.has(positions[node]!)) continue;
    stayers.add(node);
    list[length++] = node;
  }

  const oldPlaceOf = (node: number): number => {
    const neighbour = staying.next(positions[node]!);
    if (neighbour < 0) return length;
    if (nodeAt[neighbour]! >= 0) return list.indexOf(nodeAt[neighbour]!);
    return tiers[neighbour]! < tiers[positions[node]!]! ? 0 : length;
  };
  for (const node of current) {
    if (stayers.has(node)) continue;
    const earliest = order.ancestors[node]!.findLastIn(list, length) + 1;
    const nearest = Math.max(earliest, oldPlaceOf(node));
    const place = order.descendants[node]!.findIn(
      list,
      earliest,
      inSequence ? stayers.findIn(list, nearest, length) : nearest,
    );
    list.copyWithin(place + 1, place, length++)[place] = node;
  }
  return Array.from(list, (node) => positions[node]!);
}

/** Leaves as many plugins as possible in place. */
export function breakTiesWithFewestMoves(solved: readonly SolvedTier[], tiers: Uint8Array): number[] {
  const staying = pluginsThatCanStay(solved, tiers);
  return solved.flatMap((tier) => placeAround(tier, tiers, staying));
}
