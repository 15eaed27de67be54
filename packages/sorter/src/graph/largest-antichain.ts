import { BitSet } from './bit-set.js';

/**
 * The largest set of nodes of which none is above another. `above` must be a strict partial order, closed
 * under transitivity. A maximum matching gives the fewest chains (Dilworth), and its cover the set (König).
 */
export function largestAntichain(above: readonly BitSet[]): BitSet {
  const size = above.length;
  const matchOf = new Int32Array(size).fill(-1);
  const matchedBy = new Int32Array(size).fill(-1);
  const cameFrom = new Int32Array(size);
  const rootOf = new Int32Array(size);
  const unmatched = new BitSet(size).addRange(0, size);
  const unvisited = new BitSet(size);
  const reached = new BitSet(size);

  /** Matches `node` with `free`, and flips the path that led to it. */
  const augment = (last: number, free: number): void => {
    unmatched.delete(free);
    cameFrom[free] = last;
    for (let via = free; via >= 0; ) {
      const node = cameFrom[via]!;
      matchedBy[via] = node;
      [matchOf[node], via] = [via, matchOf[node]!];
    }
  };

  /** Searches breadth-first from all the roots at once. Their trees share no node, so each may flip a path. */
  const growTrees = (roots: readonly number[]): void => {
    const queue = [...roots];
    for (const root of roots) rootOf[root] = root;
    for (const node of queue) {
      if (matchOf[rootOf[node]!]! >= 0) continue;
      const row = above[node]!;
      const free = row.lastShared(unmatched);
      reached.add(node);
      if (free >= 0) {
        unvisited.delete(free);
        augment(node, free);
        continue;
      }
      for (let via = row.firstShared(unvisited); via >= 0; via = row.firstShared(unvisited, via)) {
        unvisited.delete(via);
        cameFrom[via] = node;
        rootOf[matchedBy[via]!] = rootOf[node]!;
        queue.push(matchedBy[via]!);
      }
    }
  };

  // The last round changes nothing, so its visits are exact.
  let roots = Array.from({ length: size }, (_, node) => node);
  for (let before = -1; before !== roots.length; ) {
    before = roots.length;
    unvisited.addRange(0, size);
    reached.clear();
    growTrees(roots);
    roots = roots.filter((root) => matchOf[root]! < 0);
  }
  return reached.intersect(unvisited);
}

/** The same, among some of the nodes only. It empties what `above` says of the others. */
export function largestAntichainAmong(nodes: BitSet, above: readonly BitSet[]): BitSet {
  above.forEach((row, node) => {
    if (nodes.has(node)) row.intersect(nodes);
    else row.clear();
  });
  return largestAntichain(above).intersect(nodes);
}
