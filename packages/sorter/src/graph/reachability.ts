import { BitSet } from './bit-set.js';
import { type Successors, topologicalOrder } from './digraph.js';

/**
 * Which nodes are forced before which, directly or not, as two bit matrices. It is quickest when nodes are
 * numbered roughly in the order that they will end up in.
 */
export class Reachability {
  readonly size: number;
  readonly ancestors: readonly BitSet[];
  readonly descendants: readonly BitSet[];
  readonly #above: BitSet;
  readonly #below: BitSet;
  readonly #aboveAllTargets: BitSet;
  readonly #belowAllSources: BitSet;

  /** Starts from a graph that has no cycle. */
  constructor(successors: Successors) {
    const size = successors.length;
    this.size = size;
    this.ancestors = BitSet.matrix(size, size);
    this.descendants = BitSet.matrix(size, size);
    this.#above = this.createSet();
    this.#below = this.createSet();
    this.#aboveAllTargets = this.createSet();
    this.#belowAllSources = this.createSet();

    const order = topologicalOrder(successors);
    for (const node of order) {
      for (const next of successors[node]!) this.ancestors[next]!.unite(this.ancestors[node]!).add(node);
    }
    for (const node of order.reverse()) {
      const row = this.descendants[node]!;
      for (const next of successors[node]!) if (!row.has(next)) row.unite(this.descendants[next]!).add(next);
    }
  }

  createSet(): BitSet {
    return new BitSet(this.size);
  }

  forces(earlier: number, later: number): boolean {
    return this.descendants[earlier]!.has(later);
  }

  /** Fills `result` with the nodes and their ancestors, and `belowAll` with what follows every one of them. */
  withAncestors(nodes: BitSet, result: BitSet, belowAll?: BitSet): BitSet {
    result.clear();
    // From the top down, as late nodes tend to cover the early ones, whose rows can then be skipped.
    for (let node = nodes.lastOutside(result), isFirst = true; node >= 0; node = nodes.lastOutside(result, node)) {
      result.unite(this.ancestors[node]!).add(node);
      if (isFirst) belowAll?.copy(this.descendants[node]!);
      else belowAll?.intersect(this.descendants[node]!);
      isFirst = false;
    }
    return result;
  }

  /** The mirror image of `withAncestors`. */
  withDescendants(nodes: BitSet, result: BitSet, aboveAll?: BitSet): BitSet {
    result.clear();
    for (let node = nodes.next(0), isFirst = true; node >= 0; node = nodes.firstOutside(result, node)) {
      result.unite(this.descendants[node]!).add(node);
      if (isFirst) aboveAll?.copy(this.ancestors[node]!);
      else aboveAll?.intersect(this.ancestors[node]!);
      isFirst = false;
    }
    return result;
  }

  /** Forces every source before every target. No target may already be forced before a source. */
  connect(sources: BitSet, targets: BitSet): void {
    if (sources.isEmpty() || targets.isEmpty()) return;
    const above = this.withAncestors(sources, this.#above, this.#belowAllSources);
    const below = this.withDescendants(targets, this.#below, this.#aboveAllTargets);
    above.subtract(this.#aboveAllTargets);
    below.subtract(this.#belowAllSources);
    below.addToRows(this.descendants, above);
    above.addToRows(this.ancestors, below);
  }
}
