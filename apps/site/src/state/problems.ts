import { type ProblemView, rememberLast } from '@loadstone/core/workbench';
import { isAnalysed, type SiteState } from './store.js';

const NONE: readonly ProblemView[] = [];

/** Until a change has been checked, what was wrong before it. */
function allProblemsIn({ analysis, analysed, review }: SiteState): readonly ProblemView[] {
  if (review && review.of === analysed) return review.problems;
  const stops = (problems: readonly ProblemView[]): boolean =>
    problems.some(({ severity, diagnostics }) => severity === 'error' && diagnostics.length > 0);
  // An error in the files comes and goes with the sort, and must not wait for the slower checks.
  const isReviewOfUse = review && !stops(review.problems) && !stops(analysis?.problems ?? NONE);
  return isReviewOfUse ? review.problems : (analysis?.problems ?? NONE);
}

const split = rememberLast((problems: readonly ProblemView[]) => ({
  shown: problems.filter(({ hidden }) => !hidden),
  hidden: problems.filter(({ hidden }) => hidden),
}));

/** Everything known to be wrong, worst first, but for what the user has hidden. */
export const problemsIn = (state: SiteState): readonly ProblemView[] => split(allProblemsIn(state)).shown;

/** What the user has hidden. */
export const hiddenProblemsIn = (state: SiteState): readonly ProblemView[] => split(allProblemsIn(state)).hidden;

export function isReviewed(state: SiteState): boolean {
  return isAnalysed(state) && state.review?.of === state.analysed;
}
