import { isUserLink, type Link } from '../link.js';
import { type CycleProblem, cycleProblem } from '../problem.js';
import type { Successors } from './digraph.js';
import { findLoops } from './find-loops.js';

/** A graph whose edges remember every rule that asked for them. */
export class RuleGraph<Rule extends Link> {
  /** Each once, in the order they were first added. */
  readonly successors: number[][];
  readonly #rules = new Map<number, Rule[]>();

  constructor(size: number) {
    this.successors = Array.from({ length: size }, () => []);
  }

  add(earlier: number, later: number, rule: Rule): void {
    const key = earlier * this.successors.length + later;
    const rules = this.#rules.get(key);
    if (rules) {
      rules.push(rule);
    } else {
      this.#rules.set(key, [rule]);
      this.successors[earlier]!.push(later);
    }
  }

  rulesBetween(earlier: number, later: number): readonly Rule[] {
    return this.#rules.get(earlier * this.successors.length + later) ?? [];
  }
}

export function findCycles(
  among: CycleProblem['among'],
  successors: Successors,
  rulesBetween: (earlier: number, later: number) => readonly Link[],
): CycleProblem[] {
  return findLoops(successors, (earlier, later) => rulesBetween(earlier, later).every(isUserLink)).map((loop) =>
    cycleProblem(
      among,
      loop.map((node, i) => rulesBetween(node, loop[(i + 1) % loop.length]!)),
    ),
  );
}
