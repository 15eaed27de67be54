import { DEFAULT_GROUP_NAME, type Diagnostic, hasErrors } from '@loadstone/model';
import { reportFreezing, type SortFailure, type SortSuccess, sortPlugins } from '@loadstone/sorter';
import type { Metadata } from '../load/load-metadata.js';
import type { LoadOrder } from '../load/load-order.js';
import { addGuessedMasters } from './add-guessed-masters.js';
import { ConditionLog } from './condition-log.js';
import { isIdle, withIdlePlugins } from './idle-plugins.js';
import { prepareSort } from './prepare-sort.js';
import { reportSortProblem } from './report-sort-problem.js';

/** The sorter's result, with what the metadata added to it. */
export interface SortedLoadOrder extends SortSuccess {
  /** Each plugin's group, by the plugin's name as in `order`. */
  readonly groupOf: ReadonlyMap<string, string>;
  /** How many rules were left out because only the game's files could answer their conditions. */
  readonly unansweredRules: number;
}

export function unansweredNote(count: number, things: string): Diagnostic[] {
  if (count === 0) return [];
  const subject =
    count === 1
      ? `1 ${things} was left out because its condition needs`
      : `${count} ${things}s were left out because their conditions need`;
  return [{ severity: 'info', code: 'unanswered-conditions', message: `${subject} the game's files` }];
}

export const PREVIEW_NOTE: Diagnostic = {
  severity: 'info',
  code: 'names-only',
  message: "this is a preview, not an order to play with: names do not tell the plugins' masters and overlaps",
  help: 'for an order to play with, sort the installed game or a snapshot of it',
};

/** Sorts by the metadata. It fails, with no diagnostics of its own, if `metadata.diagnostics` has errors. */
export function sortLoadOrder(
  metadata: Metadata,
  loadOrder: LoadOrder,
  options: { readonly fewestMoves?: boolean } = {},
): SortedLoadOrder | SortFailure {
  if (hasErrors(metadata.diagnostics)) return { ok: false, problems: [], diagnostics: [] };
  const conditions = new ConditionLog(loadOrder);
  const prepared = prepareSort(metadata, loadOrder, conditions);
  const result = sortPlugins({
    ...addGuessedMasters(prepared.input, loadOrder.guesses),
    fewestMoves: options.fewestMoves,
  });
  const diagnostics = [
    ...conditions.diagnostics,
    ...prepared.diagnostics,
    ...result.problems.map((problem) => reportSortProblem(problem, loadOrder)),
    ...(result.ok && result.freezing ? reportFreezing(result.freezing) : []),
    ...(loadOrder.namesOnly ? [PREVIEW_NOTE] : []),
    ...unansweredNote(conditions.unanswered, 'rule'),
  ];
  if (!result.ok || hasErrors(diagnostics)) return { ok: false, problems: result.problems, diagnostics };
  const groupOf = new Map(prepared.input.plugins.map(({ name, group }) => [name, group ?? DEFAULT_GROUP_NAME]));
  for (const { name } of loadOrder.plugins.filter((plugin) => isIdle(loadOrder, plugin)))
    groupOf.set(name, metadata.merged.orderingOf(name).group ?? DEFAULT_GROUP_NAME);
  return {
    ...withIdlePlugins(result, metadata, loadOrder),
    diagnostics,
    groupOf,
    unansweredRules: conditions.unanswered,
  };
}
