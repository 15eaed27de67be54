import { BitSet } from './bit-set.js';

/**
 * The largest set of nodes of which none is above another. `above` must be a strict partial order, closed
 * under transitivity. A maximum matching gives the fewest chains (Dilworth), and its cover the set (König).
 */
export function largestAntichain(above: readonly BitSet[]): BitSet {
  const size = above.length;
  const partnerOf = new Int32Array(size).fill(-1);
  const unmatched = new BitSet(size).addRange(0, size);
  const unvisited = new BitSet(size);
  const reached = new BitSet(size);

  /** Searches depth-first for an augmenting path, and flips it if there is one. */
  const augment = (root: number): boolean => {
    const path = [{ node: root, via: -1 }];
    for (let step = path.at(-1); step; step = path.at(-1)) {
      const row = above[step.node]!;
      const free = reached.has(step.node) ? -1 : row.firstShared(unmatched);
      reached.add(step.node);
      step.via = free >= 0 ? free : row.firstShared(unvisited, step.via + 1);
      if (step.via < 0) {
        path.pop();
        continue;
      }
      unvisited.delete(step.via);
      if (free >= 0) {
        unmatched.delete(free);
        for (const { node, via } of path) partnerOf[via] = node;
        return true;
      }
      path.push({ node: partnerOf[step.via]!, via: -1 });
    }
    return false;
  };

  // Searches in one round share their visits. The last round changes nothing, so its visits are exact.
  let roots = Array.from({ length: size }, (_, node) => node);
  for (let before = -1; before !== roots.length; ) {
    before = roots.length;
    unvisited.addRange(0, size);
    reached.clear();
    roots = roots.filter((root) => !augment(root));
  }
  return reached.intersect(unvisited);
}
