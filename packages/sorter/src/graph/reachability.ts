import { BitSet } from './bit-set.js';
import type { Successors } from './digraph.js';
import { SparseGraph } from './sparse-graph.js';

/**
 * Which nodes are forced before which, directly or not, as two bit matrices. It is quickest when nodes are
 * numbered roughly in the order that they will end up in.
 */
export class Reachability {
  readonly size: number;
  readonly ancestors: readonly BitSet[];
  readonly descendants: readonly BitSet[];
  /** Enough edges to imply the matrices. */
  readonly graph: SparseGraph;
  readonly #above: BitSet;
  readonly #below: BitSet;
  readonly #shared: BitSet;

  /** Starts from a graph that has no cycle. */
  constructor(successors: Successors) {
    const size = successors.length;
    this.size = size;
    this.ancestors = BitSet.matrix(size, size);
    this.descendants = BitSet.matrix(size, size);
    this.#above = this.createSet();
    this.#below = this.createSet();
    this.#shared = this.createSet();

    this.graph = new SparseGraph(size);
    successors.forEach((targets, node) => {
      for (let i = 0; i < targets.length; i++) this.graph.add(node, targets[i]!);
    });
    this.graph.close(this.ancestors, this.descendants);
  }

  createSet(): BitSet {
    return new BitSet(this.size);
  }

  forces(earlier: number, later: number): boolean {
    return this.descendants[earlier]!.has(later);
  }

  /** Fills `result` with the nodes and their ancestors. Gives those of the nodes that were enough to cover it. */
  coverAncestors(nodes: BitSet, result: BitSet): number[] {
    const cover: number[] = [];
    result.clear();
    // From the top down, as late nodes tend to cover the early ones, whose rows can then be skipped.
    for (let node = nodes.lastOutside(result); node >= 0; node = nodes.lastOutside(result, node)) {
      result.unite(this.ancestors[node]!).add(node);
      cover.push(node);
    }
    return cover;
  }

  /** The mirror image of `coverAncestors`. */
  coverDescendants(nodes: BitSet, result: BitSet): number[] {
    const cover: number[] = [];
    result.clear();
    for (let node = nodes.next(0); node >= 0; node = nodes.firstOutside(result, node)) {
      result.unite(this.descendants[node]!).add(node);
      cover.push(node);
    }
    return cover;
  }

  /** Forces every source before every target. No target may already be forced before a source. */
  connect(sources: BitSet, targets: BitSet): void {
    if (sources.isEmpty() || targets.isEmpty()) return;
    const [above, below] = [this.#above, this.#below];
    const [from, to] = [this.coverAncestors(sources, above), this.coverDescendants(targets, below)];
    above.subtract(this.#sharedBy(to, this.ancestors));
    if (above.isEmpty()) return;
    below.subtract(this.#sharedBy(from, this.descendants));
    this.graph.addAll(
      from.filter((node) => above.has(node)),
      to.filter((node) => below.has(node)),
    );
    below.addToRows(this.descendants, above);
    above.addToRows(this.ancestors, below);
  }

  #sharedBy(nodes: readonly number[], rows: readonly BitSet[]): BitSet {
    const shared = this.#shared.copy(rows[nodes[0]!]!);
    for (let i = 1; i < nodes.length; i++) shared.intersect(rows[nodes[i]!]!);
    return shared;
  }
}
