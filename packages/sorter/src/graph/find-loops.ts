import { reverseEdges, type Successors, topologicalOrder } from './digraph.js';

/** More loops than anyone would read; the rest show once these are mended. */
const MOST_LOOPS = 100;
/** Edges visited in all, after which a tangle of thousands of loops yields only those found so far. */
const SEARCH_BUDGET = 20_000_000;

/** The nodes that may still lie on a loop: those with a live predecessor and a live successor. */
class LiveNodes {
  readonly #isDead: Uint8Array;
  readonly #sides: readonly { readonly edges: Successors; readonly remaining: Int32Array }[];

  constructor(successors: Successors) {
    const predecessors = reverseEdges(successors);
    const degrees = (edges: Successors): Int32Array => Int32Array.from(edges, ({ length }) => length);
    this.#isDead = new Uint8Array(successors.length);
    this.#sides = [
      { edges: successors, remaining: degrees(predecessors) },
      { edges: predecessors, remaining: degrees(successors) },
    ];
    for (let node = 0; node < successors.length; node++) {
      if (successors[node]!.length === 0 || predecessors[node]!.length === 0) this.remove(node);
    }
  }

  has(node: number): boolean {
    return this.#isDead[node] === 0;
  }

  remove(first: number): void {
    const pending = [first];
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      if (!this.has(node)) continue;
      this.#isDead[node] = 1;
      for (const { edges, remaining } of this.#sides) {
        for (const other of edges[node]!) if (--remaining[other]! === 0) pending.push(other);
      }
    }
  }
}

interface Budget {
  left: number;
}

function shortestLoopThrough(
  start: number,
  successors: Successors,
  live: LiveNodes,
  shorterThan: number,
  budget: Budget,
): number[] | undefined {
  const cameFrom = new Map<number, number>();
  for (let length = 1, level = [start]; length < shorterThan && level.length > 0; length++) {
    const nextLevel: number[] = [];
    for (const node of level) {
      budget.left -= successors[node]!.length;
      for (const next of successors[node]!) {
        if (next === start) {
          const loop: number[] = [];
          for (let at: number | undefined = node; at !== undefined; at = cameFrom.get(at)) loop.push(at);
          return loop.reverse();
        }
        if (!live.has(next) || cameFrom.has(next)) continue;
        cameFrom.set(next, node);
        nextLevel.push(next);
      }
    }
    level = nextLevel;
  }
  return undefined;
}

function shortestLoop(successors: Successors, budget: Budget): number[] | undefined {
  const live = new LiveNodes(successors);
  for (const targets of successors) budget.left -= targets.length + 1;
  let best: number[] | undefined;
  for (let node = 0; node < successors.length && !(best && budget.left < 0); node++) {
    if (!live.has(node)) continue;
    best = shortestLoopThrough(node, successors, live, best?.length ?? Infinity, budget) ?? best;
    live.remove(node);
  }
  return best;
}

/**
 * Finds a shortest loop, cuts one of its edges, and repeats, so that separate faults are all reported.
 * A loop lists its nodes in the direction of the edges. Edges that `isWeak` names are cut by preference.
 */
export function findLoops(successors: Successors, isWeak: (from: number, to: number) => boolean): number[][] {
  if (topologicalOrder(successors).length === successors.length) return [];
  const remaining = [...successors];
  const budget = { left: SEARCH_BUDGET };
  const loops: number[][] = [];
  while (loops.length < MOST_LOOPS && budget.left >= 0) {
    const loop = shortestLoop(remaining, budget);
    if (!loop) break;
    loops.push(loop);
    const following = (i: number): number => loop[(i + 1) % loop.length]!;
    const cut = Math.max(
      0,
      loop.findIndex((node, i) => isWeak(node, following(i))),
    );
    remaining[loop[cut]!] = remaining[loop[cut]!]!.filter((node) => node !== following(cut));
  }
  return loops;
}
