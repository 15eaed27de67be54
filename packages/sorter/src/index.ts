export { describeLink, describeMove, describeReason } from './describe-link.js';
export type { ExplainedMove, Explainer, PairExplanation, PluginExplanation } from './explain/explainer.js';
export { findMoves, type Move } from './explain/find-moves.js';
export { findWinnerChanges, type WinnerChange } from './explain/find-winner-changes.js';
export { type FreezingOutcome, reportFreezing, type ThawedPlugin } from './freezing-outcome.js';
export { type GroupOrder, orderGroups } from './groups/order-groups.js';
export type { PluginRule, SortGroup, SortInput, SortPlugin } from './input.js';
export { keepOrderAroundFrozen } from './keep/keep-around-frozen.js';
export { type AfterRule, type KeepOptions, type KeepResult, type KeepSuccess, keepOrder } from './keep/keep-order.js';
export type {
  FrozenLink,
  GameLink,
  GroupPathLink,
  Link,
  Membership,
  MetadataLink,
  OverlapLink,
  TierLink,
  TierName,
} from './link.js';
export { isFrozenLink } from './link.js';
export type { CycleProblem, SortProblem, UndefinedGroupProblem } from './problem.js';
export { reportProblem } from './report-problem.js';
export { findSortProblems, type SortFailure, type SortResult, type SortSuccess, sortPlugins } from './sort-plugins.js';
