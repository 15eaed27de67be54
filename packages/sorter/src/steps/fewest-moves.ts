import { BitSet } from '../graph/bit-set.js';
import { largestAntichain } from '../graph/largest-antichain.js';
import { forcedOrder, type SolvedTier } from './solution.js';

/** The largest set of plugins in which no pair stands the wrong way round. `yielding` stays only if it is in no such pair. */
export function pluginsThatCanStay(solved: readonly SolvedTier[], tiers: Uint8Array, yielding = -1): BitSet {
  const count = tiers.length;
  const forces = forcedOrder(solved, tiers);
  const inversions = BitSet.matrix(count, count);
  let mustYield = false;
  for (let second = 0; second < count; second++) {
    for (let first = 0; first < second; first++) {
      if (!forces(second, first)) continue;
      if (first === yielding || second === yielding) mustYield = true;
      else inversions[second]!.add(first);
    }
  }
  const staying = largestAntichain(inversions);
  return mustYield ? staying.delete(yielding) : staying;
}

/** Leaves as many plugins as possible in place, and moves each of the others no further than it must go. */
export function breakTiesWithFewestMoves(
  solved: readonly SolvedTier[],
  tiers: Uint8Array,
  staying: BitSet = pluginsThatCanStay(solved, tiers),
): number[] {
  const count = tiers.length;
  const [forces, precedes] = [forcedOrder(solved, tiers), forcedOrder(solved, tiers, 'later')];
  const list = staying.items();
  for (let plugin = 0; plugin < count; plugin++) {
    if (staying.has(plugin)) continue;
    const earliest = list.findLastIndex((other) => precedes(other, plugin)) + 1;
    const oldNeighbour = staying.next(plugin);
    const oldPlace = oldNeighbour < 0 ? list.length : list.indexOf(oldNeighbour);
    let place = earliest;
    while (place < oldPlace && !forces(plugin, list[place]!)) place++;
    list.splice(place, 0, plugin);
  }
  return list;
}
