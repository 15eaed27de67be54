import { BitSet } from '../graph/bit-set.js';
import { largestAntichain, largestAntichainAmong } from '../graph/largest-antichain.js';
import type { Rules } from './read-rules.js';
import type { SolvedTier } from './solution.js';

/** For each position, the lower positions of the plugins that it is forced to precede. */
function findInversions(solved: readonly SolvedTier[], count: number): BitSet[] {
  const inversions = BitSet.matrix(count, count);
  const laterTiers = new BitSet(count);
  for (const { tier, order } of solved.toReversed()) {
    const listed = order.createSet();
    const positions = Int32Array.from(tier.positions);
    tier.nodeAt.forEach((node, position) => {
      if (node < 0) return;
      inversions[position]!.uniteBelow(laterTiers, position).addRenumbered(order.descendants[node]!, listed, positions);
      listed.add(node);
    });
    for (const position of positions) laterTiers.add(position);
  }
  return inversions;
}

/** The largest set of plugins in which no pair stands the wrong way round. `yielding` stays only if it is in no such pair. */
export function pluginsThatCanStay(solved: readonly SolvedTier[], tiers: Uint8Array, yielding?: number): BitSet {
  const inversions = findInversions(solved, tiers.length);
  if (yielding === undefined) return largestAntichain(inversions);

  const mustYield = !inversions[yielding]!.isEmpty() || inversions.some((row) => row.has(yielding));
  inversions[yielding]!.clear();
  for (const row of inversions) row.delete(yielding);
  const staying = largestAntichain(inversions);
  return mustYield ? staying.delete(yielding) : staying;
}

/** The largest such set that holds all the frozen plugins, of which no two stand the wrong way round. */
function pluginsThatCanStayWith(frozen: BitSet, solved: readonly SolvedTier[], tiers: Uint8Array): BitSet {
  const inversions = findInversions(solved, tiers.length);
  const leaving = new BitSet(tiers.length);
  inversions.forEach((row, position) => {
    if (frozen.has(position)) leaving.unite(row);
    else if (row.firstShared(frozen) >= 0) leaving.add(position);
  });
  return largestAntichainAmong(new BitSet(tiers.length).addRange(0, tiers.length).subtract(leaving), inversions);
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
export function breakTiesWithFewestMoves(
  solved: readonly SolvedTier[],
  { hard: { tiers }, freezing }: Rules,
): number[] {
  const staying = freezing
    ? pluginsThatCanStayWith(freezing.isFrozen, solved, tiers)
    : pluginsThatCanStay(solved, tiers);
  return solved.flatMap((tier) => placeAround(tier, tiers, staying));
}
