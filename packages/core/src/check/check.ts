import { type Diagnostic, hasErrors } from '@loadstone/model';
import { findSortProblems, type SortProblem } from '@loadstone/sorter';
import type { Metadata } from '../load/load-metadata.js';
import type { LoadOrder } from '../load/load-order.js';
import { ConditionLog } from '../sort/condition-log.js';
import { prepareSort } from '../sort/prepare-sort.js';
import { reportSortProblem } from '../sort/report-sort-problem.js';
import { PREVIEW_NOTE, unansweredNote } from '../sort/sort-load-order.js';
import { checkMasterGroups } from './check-master-groups.js';
import { findMasterMisfit } from './check-masters.js';
import { checkMetadata } from './check-metadata.js';
import { checkPlugins } from './check-plugins.js';
import type { InstallFacts } from './install-facts.js';

/** What to check beside the metadata itself. */
export interface CheckOptions {
  /** Adds the checks that need plugins. */
  readonly loadOrder?: LoadOrder;
  /** For the metadata's messages, as `ll` or `ll_CC`. English unless given. */
  readonly language?: string;
  /** Adds the checks that need an install: header versions and BashTags files. */
  readonly facts?: InstallFacts;
  /** Whether the masterlist is checked as closely as the userlists. Unless given, it is if there is no load order. */
  readonly isAuthor?: boolean;
}

/** A cycle that is only a plugin's misfit master is told as that, and so once. */
function reportToPlayer(problem: SortProblem, loadOrder: LoadOrder): Diagnostic {
  const { plugins, namesOnly } = loadOrder;
  const diagnostic = reportSortProblem(problem, loadOrder);
  if (problem.kind !== 'cycle' || namesOnly) return diagnostic;
  const [link, ...others] = problem.links.filter(({ kind }) => kind !== 'tier');
  if (link?.kind !== 'master' || others.length > 0) return diagnostic;
  const [plugin, master] = [link.later, link.earlier].map((name) => plugins.find((each) => each.name === name));
  const misfit = plugin && master && findMasterMisfit(plugin, master);
  return misfit ? { ...diagnostic, plugin: misfit.plugin, cause: misfit.cause } : diagnostic;
}

function checkLoadOrder(
  metadata: Metadata,
  loadOrder: LoadOrder,
  { language = 'en', facts }: CheckOptions,
): Diagnostic[] {
  const conditions = new ConditionLog(loadOrder);
  const { input, diagnostics } = prepareSort(metadata, loadOrder, conditions);
  // Problems with groups are found without plugins, for every entry, and blueprint masters with the other masters.
  const problems = findSortProblems(input).filter((problem) =>
    problem.kind === 'cycle'
      ? problem.among !== 'groups'
      : !['undefined-group', 'blueprint-master'].includes(problem.kind),
  );
  const findings = [
    ...diagnostics,
    ...checkPlugins(metadata, loadOrder, conditions, language, facts),
    ...problems.map((problem) => reportToPlayer(problem, loadOrder)),
    ...checkMasterGroups(input),
  ];
  return [
    // A condition that does not parse has been reported where it stands.
    ...(hasErrors(metadata.diagnostics) ? [] : conditions.diagnostics),
    ...findings,
    ...(loadOrder.namesOnly ? [PREVIEW_NOTE] : []),
    ...unansweredNote(conditions.unanswered, 'check'),
  ];
}

/** Finds everything that is wrong beyond `metadata.diagnostics`, in one run. */
export function check(metadata: Metadata, options: CheckOptions = {}): Diagnostic[] {
  const { loadOrder, isAuthor } = options;
  return [
    ...checkMetadata(metadata, loadOrder, isAuthor),
    ...(loadOrder ? checkLoadOrder(metadata, loadOrder, options) : []),
  ];
}
