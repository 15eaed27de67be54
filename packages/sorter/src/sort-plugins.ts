import type { Diagnostic } from '@loadstone/model';
import { createExplainer, type Explainer } from './explain/explainer.js';
import { type FreezingOutcome, reportFreezing, reviewFreezing } from './freezing-outcome.js';
import type { SortInput } from './input.js';
import type { SortProblem } from './problem.js';
import { reportProblem } from './report-problem.js';
import { breakTies } from './steps/break-ties.js';
import { breakTiesWithFewestMoves } from './steps/fewest-moves.js';
import { readRules } from './steps/read-rules.js';
import { solveTier } from './steps/solve-tier.js';
import { splitIntoTiers } from './steps/split-into-tiers.js';

/** What was wrong with an input. */
export interface Findings {
  readonly problems: readonly SortProblem[];
  /** The problems, in words. */
  readonly diagnostics: readonly Diagnostic[];
}

/** The input cannot be sorted, and `problems` says why. */
export interface SortFailure extends Findings {
  readonly ok: false;
}

/** A load order, with the means to explain it. */
export interface SortSuccess extends Findings {
  readonly ok: true;
  readonly order: readonly string[];
  /** How many pairs of plugins in one tier load against the order of their groups. */
  readonly droppedGroupRules: number;
  readonly explain: Explainer;
  /** Set if any of the plugins was named in `frozen`. */
  readonly freezing?: FreezingOutcome;
}

/** What `sortPlugins` gives. Tell the two apart by `ok`. */
export type SortResult = SortSuccess | SortFailure;

/** Puts plugins in load order. An order that already keeps every rule comes back unchanged. */
export function sortPlugins(input: SortInput): SortResult {
  const { rules, problems } = readRules(input);
  const diagnostics = problems.map(reportProblem);
  if (!rules) return { ok: false, problems, diagnostics };

  const solved = splitIntoTiers(rules).map((tier) => solveTier(rules, tier));
  const positions = input.fewestMoves ? breakTiesWithFewestMoves(solved, rules) : solved.flatMap(breakTies);
  const freezing = rules.freezing && reviewFreezing(rules.hard, rules.freezing, positions);

  return {
    ok: true,
    order: positions.map((position) => input.plugins[position]!.name),
    droppedGroupRules: solved
      .flatMap(({ dropped }) => [...dropped.values()])
      .reduce((sum, lost) => sum + lost.size(), 0),
    problems,
    diagnostics: freezing ? [...diagnostics, ...reportFreezing(freezing)] : diagnostics,
    explain: createExplainer(rules, solved, positions),
    ...(freezing && { freezing }),
  };
}

/** Finds what `sortPlugins` would complain of, without sorting. */
export function findSortProblems(input: SortInput): readonly SortProblem[] {
  return readRules(input).problems;
}
