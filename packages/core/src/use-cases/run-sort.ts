import { type Diagnostic, foldName, hasErrors } from '@loadstone/model';
import type { ExplainedMove, SortFailure } from '@loadstone/sorter';
import { findWinners, type Winners } from '../curating/find-winners.js';
import { noteFrozenMoved } from '../curating/frozen-names.js';
import { frozenOrder, type NamedOrder } from '../curating/named-order.js';
import { differencesFrom, sortLike } from '../curating/sort-like.js';
import type { LoadOrder } from '../load/load-order.js';
import { isIdle } from '../sort/idle-plugins.js';
import { type SortedLoadOrder, sortLoadOrder } from '../sort/sort-load-order.js';
import { refuseGaps } from './gaps.js';
import { inputProblems, type Situation } from './situation.js';
import { warnOfLocks } from './warn-of-locks.js';
import { markHidden } from './with-curation.js';

/** How to sort. */
export interface SortRequest {
  readonly fewestMoves?: boolean;
  /** The plugins to sort, in their current order, from a caller that knows them better than the game's list does. */
  readonly names?: readonly string[];
  /** Set by a mod manager, which writes the order itself. A gap then fails the sort, as it would refuse an apply. */
  readonly willBeWritten?: boolean;
  /** Its plugins take its order, and are the only frozen ones. `frozen` is the order in which plugins were frozen. */
  readonly like?: NamedOrder | 'frozen';
  /** Also tell which plugins win other records and assets than before. */
  readonly winners?: boolean;
}

/** A sorted order, with all that its reader should know. */
export interface SortAnswer extends SortedLoadOrder, Partial<Winners> {
  /** What was sorted. */
  readonly loadOrder: LoadOrder;
  readonly moves: readonly ExplainedMove[];
  /** Whether the game loads in this order already: nothing moves, and its files agree on that. */
  readonly isInOrder: boolean;
  /** Whether so many plugins move that freezing is worth offering. */
  readonly movesMany: boolean;
}

const NO_WINNERS: Diagnostic = {
  severity: 'info',
  code: 'names-only',
  meaning: 'needs-contents',
  message: 'names do not tell which plugins win which records',
  help: 'use the game itself, or a snapshot of it',
};

const isStaleList = ({ meaning }: { readonly meaning?: string }): boolean => meaning === 'stale-list';

function withNamedPlugins(situation: Situation, names: readonly string[]): Situation {
  const { loadOrder, diagnostics } = situation;
  if (!loadOrder) return situation;
  const byName = new Map(loadOrder.plugins.map((plugin) => [foldName(plugin.name), plugin]));
  const plugins = names.flatMap((name) => byName.get(foldName(name)) ?? []);
  const unknown = names
    .filter((name) => !byName.has(foldName(name)))
    .map((name) => ({ severity: 'error', code: 'unknown-plugin', message: `${name} is not installed` }) as const);
  return {
    ...situation,
    loadOrder: { ...loadOrder, plugins, gaps: loadOrder.gaps?.filter((gap) => !isStaleList(gap)) },
    diagnostics: [...(diagnostics ?? []).filter((each) => !isStaleList(each)), ...unknown],
  };
}

/** Whether more than a quarter of the plugins move, which is more than the owner of an arranged order expects. */
export function movesMany(moves: readonly unknown[], { plugins }: LoadOrder): boolean {
  return moves.length > plugins.length / 4;
}

/** Says so if the frozen plugins have been rearranged since they were frozen. */
export function noteRearranging({ curationFile, loadOrder }: Situation): Diagnostic[] {
  if (!curationFile || !loadOrder) return [];
  const placed = loadOrder.plugins.filter((plugin) => !isIdle(loadOrder, plugin)).map(({ name }) => name);
  return noteFrozenMoved(curationFile, placed);
}

function winnersOf({ plugins, game }: LoadOrder, order: readonly string[], moves: readonly ExplainedMove[]): Winners {
  return findWinners(plugins, [plugins, order.map((name) => ({ name }))], moves, game);
}

function sortSituation(situation: Situation, request: SortRequest): SortAnswer | SortFailure {
  const { metadata, loadOrder, advice = [] } = situation;
  const { like, willBeWritten } = request;
  const before = [
    ...inputProblems(situation),
    ...(willBeWritten ? refuseGaps(loadOrder?.gaps, 'apply') : []),
    ...(loadOrder && typeof like === 'object' ? differencesFrom(like, loadOrder) : []),
  ];
  if (!loadOrder || hasErrors(before)) return { ok: false, problems: [], diagnostics: before };
  const list = like === 'frozen' ? frozenOrder('', loadOrder.curation?.frozen ?? []) : like;
  const result = list?.plugins.length
    ? sortLike(metadata, loadOrder, list, request)
    : sortLoadOrder(metadata, loadOrder, request);
  const diagnostics = [...before, ...result.diagnostics];
  if (!result.ok) return { ...result, diagnostics };
  const moves = result.explain.moves();
  const lacksContents = request.winners && loadOrder.namesOnly;
  return {
    ...result,
    loadOrder,
    moves,
    isInOrder: moves.length === 0 && !loadOrder.isAmbiguous,
    movesMany: !like && movesMany(moves, loadOrder),
    ...(request.winners && !lacksContents && winnersOf(loadOrder, result.order, moves)),
    diagnostics: [
      ...diagnostics,
      ...(lacksContents ? [NO_WINNERS] : []),
      ...(like ? [] : noteRearranging(situation)),
      ...warnOfLocks(moves, loadOrder),
      ...advice,
    ],
  };
}

/** Sorts, unless an input has errors. The diagnostics include those of the inputs, and the advice. */
export function runSort(given: Situation, request: SortRequest = {}): SortAnswer | SortFailure {
  const situation = request.names ? withNamedPlugins(given, request.names) : given;
  const answer = sortSituation(situation, request);
  return answer.ok ? { ...answer, diagnostics: markHidden(answer.diagnostics, situation) } : answer;
}
