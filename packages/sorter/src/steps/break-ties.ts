import type { SolvedTier } from './solution.js';

/** Takes plugins in their current order, and puts each just before the first one that it must precede. */
export function breakTies({ tier, order }: SolvedTier): number[] {
  const list: number[] = [];
  const listed = order.createSet();
  for (const node of tier.nodeAt) {
    if (node < 0) continue;
    const followers = order.descendants[node]!;
    if (followers.firstShared(listed) < 0) list.push(node);
    else
      list.splice(
        list.findIndex((other) => followers.has(other)),
        0,
        node,
      );
    listed.add(node);
  }
  return list.map((node) => tier.positions[node]!);
}
