import type { ProblemView } from '@loadstone/core/workbench';
import { isAnalysed, type SiteState } from './store.js';

const NONE: readonly ProblemView[] = [];

/** Everything known to be wrong, worst first. Until a change has been checked, what was wrong before it. */
export function problemsIn({ analysis, analysed, review }: SiteState): readonly ProblemView[] {
  if (review && review.of === analysed) return review.problems;
  const stops = (problems: readonly ProblemView[]): boolean =>
    problems.some(({ severity, diagnostics }) => severity === 'error' && diagnostics.length > 0);
  // An error in the files comes and goes with the sort, and must not wait for the slower checks.
  const isReviewOfUse = review && !stops(review.problems) && !stops(analysis?.problems ?? NONE);
  return isReviewOfUse ? review.problems : (analysis?.problems ?? NONE);
}

export function isReviewed(state: SiteState): boolean {
  return isAnalysed(state) && state.review?.of === state.analysed;
}
