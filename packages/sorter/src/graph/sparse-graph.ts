import { BitSet } from './bit-set.js';

/** Below this many pairs, joining two sets edge by edge is cheaper than the row that a junction takes. */
const FEWEST_PAIRS_FOR_JUNCTION = 256;

/** Edges in one direction, as a linked list for each node with the newest edge first. -1 ends a list. */
export class EdgeLists {
  first: Int32Array;
  next = new Int32Array(64);
  target = new Int32Array(64);
  count = 0;

  constructor(nodes: number) {
    this.first = new Int32Array(nodes).fill(-1);
  }

  add(from: number, to: number): void {
    const edge = this.count++;
    if (edge === this.next.length) this.#grow();
    this.next[edge] = this.first[from]!;
    this.target[edge] = to;
    this.first[from] = edge;
  }

  clear(): void {
    this.first.fill(-1);
    this.count = 0;
  }

  #grow(): void {
    this.next = doubled(this.next);
    this.target = doubled(this.target);
  }
}

function doubled(values: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(2 * values.length).fill(-1);
  larger.set(values);
  return larger;
}

/** Fills a node's row from its neighbours' rows. Lists in `used` the edges that earlier ones in its list did not imply. */
function fillRow(
  node: number,
  { first, next, target }: EdgeLists,
  rows: readonly BitSet[],
  size: number,
  used?: EdgeLists,
): void {
  const row = rows[node]!;
  for (let edge = first[node]!, isFirst = true; edge >= 0; edge = next[edge]!, isFirst = false) {
    const other = target[edge]!;
    if (isFirst) row.copy(rows[other]!);
    else if (other < size && row.has(other)) continue;
    else row.unite(rows[other]!);
    if (other < size) row.add(other);
    used?.add(other, node);
  }
}

/**
 * A graph without cycles that stays small. Nodes from `size` up are junctions, each of which joins all of one set
 * to all of another.
 */
export class SparseGraph {
  readonly size: number;
  readonly forward: EdgeLists;
  readonly backward: EdgeLists;
  /** Junctions included. */
  nodeCount: number;

  constructor(size: number) {
    this.size = size;
    this.nodeCount = size;
    this.forward = new EdgeLists(size);
    this.backward = new EdgeLists(size);
  }

  add(from: number, to: number): void {
    this.forward.add(from, to);
    this.backward.add(to, from);
  }

  addAll(sources: readonly number[], targets: readonly number[]): void {
    if (sources.length === 1 || targets.length === 1 || sources.length * targets.length < FEWEST_PAIRS_FOR_JUNCTION) {
      for (const source of sources) for (const target of targets) this.add(source, target);
      return;
    }
    const junction = this.nodeCount++;
    for (const lists of [this.forward, this.backward])
      if (junction === lists.first.length) lists.first = doubled(lists.first);
    for (const source of sources) this.add(source, junction);
    for (const target of targets) this.add(junction, target);
  }

  /** Brings the rows up to date with the edges, and drops the edges that others imply. */
  close(ancestors: readonly BitSet[], descendants: readonly BitSet[]): void {
    const { forward, backward, size } = this;
    const order = this.#topologicalOrder();
    const withJunctions = (rows: readonly BitSet[]): BitSet[] => rows.concat(BitSet.matrix(order.length - size, size));

    // With each node's nearest successor first, an implied edge is met only after those that imply it.
    this.#relinkForward(order);
    backward.clear();
    let rows = withJunctions(descendants);
    for (let i = order.length - 1; i >= 0; i--) fillRow(order[i]!, forward, rows, size, backward);
    rows = withJunctions(ancestors);
    for (let i = 0; i < order.length; i++) fillRow(order[i]!, backward, rows, size);
    this.#relinkForward(order);
  }

  #topologicalOrder(): Int32Array {
    const { first, next, target, count } = this.forward;
    const waitingFor = new Int32Array(this.nodeCount);
    for (let edge = 0; edge < count; edge++) waitingFor[target[edge]!]!++;
    const order = new Int32Array(this.nodeCount);
    let length = 0;
    for (let node = 0; node < order.length; node++) if (waitingFor[node] === 0) order[length++] = node;
    for (let i = 0; i < length; i++) {
      for (let edge = first[order[i]!]!; edge >= 0; edge = next[edge]!) {
        if (--waitingFor[target[edge]!]! === 0) order[length++] = target[edge]!;
      }
    }
    return order;
  }

  #relinkForward(order: Int32Array): void {
    const { first, next, target } = this.backward;
    this.forward.clear();
    for (let i = order.length - 1; i >= 0; i--) {
      for (let edge = first[order[i]!]!; edge >= 0; edge = next[edge]!) this.forward.add(target[edge]!, order[i]!);
    }
  }
}
