import { type Diagnostic, hasErrors } from '@loadstone/model';
import { reportProblem } from '@loadstone/sorter';
import { type ListedIgnoredRule, listIgnoredRules } from '../curating/ignored-rules.js';
import { findGroupProblems, requireGroup } from '../groups/group-problems.js';
import { type GroupSurvey, surveyGroups } from '../groups/survey-groups.js';
import type { Layer } from '../load/load-layer.js';
import type { Snapshot } from '../load/read-snapshot.js';
import { type MasterlistReview, reviewMasterlist } from '../masterlist-changes/review-masterlist.js';
import { type ListedRule, listRules } from '../rules/list-rules.js';
import { createSnapshot } from '../snapshot/create-snapshot.js';
import { inputProblems, type Situation, type Unanswered } from './situation.js';

/** What was asked for, or why it cannot be given. */
export type Listing<T> = ({ readonly ok: true; readonly diagnostics: readonly Diagnostic[] } & T) | Unanswered;

const NAMES_ONLY: Diagnostic = {
  severity: 'error',
  code: 'usage',
  message: 'a list of names holds too little for a snapshot',
  help: 'take it from the install',
  remedies: [{ kind: 'give', inputs: ['game'] }],
};

/** The userlists' rules and the masterlist's that are ignored, or those about one plugin. */
export function runRuleListing(
  situation: Situation,
  plugin?: string,
): Listing<{ readonly rules: ListedRule[]; readonly ignored: ListedIgnoredRule[] }> {
  const { metadata, loadOrder } = situation;
  // Slips in the masterlist are for a check to show.
  const matters = ({ severity, file }: Diagnostic): boolean =>
    severity === 'error' || metadata.userlists.some(({ name }) => name === file);
  const diagnostics = [...(situation.diagnostics ?? []), ...metadata.diagnostics.filter(matters)];
  if (hasErrors(diagnostics)) return { ok: false, diagnostics };
  const ignored = listIgnoredRules(situation.curationFile, metadata, plugin === undefined ? [] : [plugin]);
  return { ok: true, rules: listRules(metadata, { loadOrder, plugin }), ignored, diagnostics };
}

/** Broken groups are reported and still given, as seeing them is how one mends them. `named` ones must exist. */
export function runGroupListing(
  situation: Situation,
  named: readonly string[] = [],
): Listing<{ readonly survey: GroupSurvey; readonly hasNamed: boolean }> {
  const { metadata, loadOrder } = situation;
  const read = inputProblems(situation);
  if (hasErrors(read)) return { ok: false, diagnostics: read };
  const unknown = named.flatMap((name) => requireGroup(metadata, name));
  const diagnostics = [...read, ...findGroupProblems(metadata).map(reportProblem), ...unknown];
  return { ok: true, survey: surveyGroups(metadata, loadOrder), hasNamed: unknown.length === 0, diagnostics };
}

/** Captures the load order, with its gaps and findings, for use without the game. */
export function runSnapshot(situation: Situation): Listing<{ readonly snapshot: Snapshot }> {
  const { metadata, loadOrder } = situation;
  const read = [...inputProblems(situation), ...(loadOrder?.namesOnly ? [NAMES_ONLY] : [])];
  if (!loadOrder || hasErrors(read)) return { ok: false, diagnostics: read };
  const { snapshot, diagnostics } = createSnapshot(metadata, loadOrder);
  return { ok: true, snapshot, diagnostics: [...read, ...diagnostics] };
}

/**
 * What changed from an old masterlist to the situation's own, both read in full, and what that does to the userlists
 * and the order. It `passes` unless the change brings an error, or with `strict` a warning.
 */
export function runDiff(
  situation: Situation,
  old: Layer,
  { strict = false }: { readonly strict?: boolean } = {},
): Listing<MasterlistReview & { readonly passes: boolean }> {
  const { metadata, loadOrder } = situation;
  const faults = [...old.diagnostics, ...metadata.diagnostics].filter(({ severity }) => severity === 'error');
  const read = [...(situation.diagnostics ?? []), ...faults];
  // What was skipped for an error would look like a change.
  if (!metadata.masterlist || hasErrors(read)) return { ok: false, diagnostics: read };
  const review = reviewMasterlist(old, metadata.masterlist, { userlists: metadata.userlists, loadOrder });
  const passes = !review.diagnostics.some(({ severity }) => severity === 'error' || (strict && severity === 'warning'));
  return { ...review, ok: true, passes, diagnostics: [...read, ...review.diagnostics] };
}
