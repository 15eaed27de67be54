import type { Successors } from '../graph/digraph.js';

export interface WalkVisitor {
  /** `depth` is 0 for the walk's start. */
  enter(group: number, depth: number): void;
  /** `sawAllBelow` says that every group below this one was entered while it was on the path. */
  leave?(group: number, sawAllBelow: boolean): void;
}

/** Depth-first walks that enter each group once. They keep their own stack, so any chain length is safe. */
export class GroupWalker {
  readonly #successors: Successors;
  /** The clock never restarts, so a new walk has nothing to clear. */
  readonly #enteredAt: Float64Array;
  #clock = 0;

  constructor(successors: Successors) {
    this.#successors = successors;
    this.#enteredAt = new Float64Array(successors.length);
  }

  walk(start: number, visitor: WalkVisitor): void {
    const enteredAt = this.#enteredAt;
    const began = this.#clock;
    const path: { group: number; nextSuccessor: number; earliestMet: number }[] = [];
    const enter = (group: number): void => {
      enteredAt[group] = ++this.#clock;
      visitor.enter(group, path.length);
      path.push({ group, nextSuccessor: 0, earliestMet: this.#clock });
    };

    enter(start);
    for (let step = path.at(-1); step; step = path.at(-1)) {
      const next = this.#successors[step.group]![step.nextSuccessor++];
      if (next === undefined) {
        path.pop();
        visitor.leave?.(step.group, step.earliestMet >= enteredAt[step.group]!);
        const parent = path.at(-1);
        if (parent) parent.earliestMet = Math.min(parent.earliestMet, step.earliestMet);
      } else if (enteredAt[next]! > began) {
        step.earliestMet = Math.min(step.earliestMet, enteredAt[next]!);
      } else {
        enter(next);
      }
    }
  }

  /** The roots, the one whose walk goes deepest first, and then every other group. */
  startOrder(): number[] {
    const hasPredecessor = new Set(this.#successors.flat());
    const groups = [...this.#successors.keys()];
    const roots = groups
      .filter((group) => !hasPredecessor.has(group))
      .map((group) => ({ group, depth: this.#depthFrom(group) }));
    roots.sort((a, b) => b.depth - a.depth);
    return [...roots.map(({ group }) => group), ...groups.filter((group) => hasPredecessor.has(group))];
  }

  #depthFrom(start: number): number {
    let deepest = 0;
    this.walk(start, {
      enter(_: number, depth: number): void {
        deepest = Math.max(deepest, depth);
      },
    });
    return deepest;
  }
}
