import type { SolvedTier } from './solution.js';

/** Takes plugins in their current order, and puts each just before the first one that it must precede. */
export function breakTies({ tier, order }: SolvedTier): number[] {
  const list = new Int32Array(order.size);
  const listed = order.createSet();
  tier.nodeAt
    .filter((node) => node >= 0)
    .forEach((node, length) => {
      const followers = order.descendants[node]!;
      const place = followers.firstShared(listed) < 0 ? length : followers.findIn(list, 0, length);
      list.copyWithin(place + 1, place, length)[place] = node;
      listed.add(node);
    });
  return Array.from(list, (node) => tier.positions[node]!);
}
