import type { BitSet } from './bit-set.js';
import type { Reachability } from './reachability.js';
import type { EdgeLists } from './sparse-graph.js';

/** How many words can be united in the time that a search takes to follow one edge. */
const WORDS_PER_STEP = 5;
/** What a rebuild spends on an edge besides uniting its row, in words. */
const WORDS_PER_EDGE = 30;

/** All that lies on one side of the pivot: what precedes it, or what follows it. */
class Side {
  /** The pivot included. */
  readonly nodes: BitSet;
  /** The nodes that an edge newer than the matrices leads to, going away from the pivot. */
  readonly entered: BitSet;
  steps = 0;
  readonly #away: EdgeLists;
  readonly #back: EdgeLists;
  readonly #size: number;
  readonly #junctionsSeen: Uint8Array;
  readonly #stack: Int32Array;

  constructor(order: Reachability, away: EdgeLists, back: EdgeLists) {
    this.nodes = order.createSet();
    this.entered = order.createSet();
    this.#away = away;
    this.#back = back;
    this.#size = order.size;
    this.#junctionsSeen = new Uint8Array(order.graph.nodeCount - order.size);
    this.#stack = new Int32Array(order.graph.nodeCount);
  }

  restart(pivot: number, row: BitSet): void {
    this.nodes.copy(row).add(pivot);
    this.#junctionsSeen.fill(0);
  }

  /** A path that the matrices do not know leaves the nodes that they do by a new edge, so only those need trying. */
  catchUp(opposite: Side, firstNewEdge: number): void {
    const { first, next, target } = this.#back;
    const held = this.nodes.words;
    const entered = this.entered.words;
    const excluded = opposite.nodes.words;
    let steps = 0;
    for (let w = 0; w < held.length; w++) {
      for (let open = entered[w]! & ~held[w]! & ~excluded[w]!; open !== 0; open &= (open - 1) & ~held[w]!) {
        const node = w * 32 + 31 - Math.clz32(open & -open);
        for (let edge = first[node]!; edge >= firstNewEdge; edge = next[edge]!) {
          steps++;
          const from = target[edge]!;
          if ((held[from >>> 5]! & (1 << from)) === 0) continue;
          this.spreadFrom(node);
          break;
        }
      }
    }
    this.steps += steps;
  }

  /** Adds a node and all that lies beyond it. */
  spreadFrom(start: number): void {
    const { first, next, target } = this.#away;
    const held = this.nodes.words;
    const stack = this.#stack;
    const size = this.#size;
    let steps = 0;
    held[start >>> 5]! |= 1 << start;
    stack[0] = start;
    for (let depth = 1; depth > 0; ) {
      for (let edge = first[stack[--depth]!]!; edge >= 0; edge = next[edge]!) {
        steps++;
        const node = target[edge]!;
        if (node < size) {
          if ((held[node >>> 5]! & (1 << node)) !== 0) continue;
          held[node >>> 5]! |= 1 << node;
        } else {
          if (this.#junctionsSeen[node - size] === 1) continue;
          this.#junctionsSeen[node - size] = 1;
        }
        stack[depth++] = node;
      }
    }
    this.steps += steps;
  }
}

/**
 * Orders one node at a time against others. Updating the matrices for each would rewrite thousands of rows, so they
 * are left to lag, and a search adds what they miss. They are rebuilt once searching has cost as much as that does.
 */
export class Pivot {
  readonly #order: Reachability;
  readonly #before: Side;
  readonly #after: Side;
  #node = -1;
  #firstNewEdge: number;

  /** Until `finish`, the matrices of `order` may lack pairs, and it must not be changed in any other way. */
  constructor(order: Reachability) {
    const { forward, backward } = order.graph;
    this.#order = order;
    this.#before = new Side(order, backward, forward);
    this.#after = new Side(order, forward, backward);
    this.#firstNewEdge = forward.count;
  }

  moveTo(node: number): void {
    const order = this.#order;
    const before = this.#before;
    const after = this.#after;
    const rebuildCost = order.graph.forward.count * (before.nodes.words.length + WORDS_PER_EDGE);
    if ((before.steps + after.steps) * WORDS_PER_STEP > rebuildCost) this.finish();
    this.#node = node;
    before.restart(node, order.ancestors[node]!);
    after.restart(node, order.descendants[node]!);
    before.catchUp(after, this.#firstNewEdge);
    after.catchUp(before, this.#firstNewEdge);
  }

  /** Whether `other` is forced to one side of the pivot or the other. */
  hasPlaced(other: number): boolean {
    return this.#before.nodes.has(other) || this.#after.nodes.has(other);
  }

  /** Forces a node that is not yet placed before the pivot. */
  putBefore(other: number): void {
    this.#addEdge(other, this.#node);
    this.#before.spreadFrom(other);
  }

  putAfter(other: number): void {
    this.#addEdge(this.#node, other);
    this.#after.spreadFrom(other);
  }

  /** Brings the matrices up to date. */
  finish(): void {
    const { graph, ancestors, descendants } = this.#order;
    if (graph.forward.count > this.#firstNewEdge) graph.close(ancestors, descendants);
    this.#firstNewEdge = graph.forward.count;
    for (const side of [this.#before, this.#after]) {
      side.entered.clear();
      side.steps = 0;
    }
  }

  #addEdge(earlier: number, later: number): void {
    this.#order.graph.add(earlier, later);
    this.#before.entered.add(earlier);
    this.#after.entered.add(later);
  }
}
