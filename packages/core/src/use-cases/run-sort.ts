import { foldName, hasErrors } from '@loadstone/model';
import type { ExplainedMove, SortFailure } from '@loadstone/sorter';
import type { LoadOrder } from '../load/load-order.js';
import { type SortedLoadOrder, sortLoadOrder } from '../sort/sort-load-order.js';
import { refuseGaps } from './gaps.js';
import { inputProblems, type Situation } from './situation.js';
import { warnOfLocks } from './warn-of-locks.js';

/** How to sort. */
export interface SortRequest {
  readonly fewestMoves?: boolean;
  /** The plugins to sort, in their current order, from a caller that knows them better than the game's list does. */
  readonly names?: readonly string[];
  /** Set by a mod manager, which writes the order itself. A gap then fails the sort, as it would refuse an apply. */
  readonly willBeWritten?: boolean;
}

/** A sorted order, with all that its reader should know. */
export interface SortAnswer extends SortedLoadOrder {
  /** What was sorted. */
  readonly loadOrder: LoadOrder;
  readonly moves: readonly ExplainedMove[];
  /** Whether the game loads in this order already: nothing moves, and its files agree on that. */
  readonly isInOrder: boolean;
}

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

/** Sorts, unless an input has errors. The diagnostics include those of the inputs, and the advice. */
export function runSort(given: Situation, request: SortRequest = {}): SortAnswer | SortFailure {
  const situation = request.names ? withNamedPlugins(given, request.names) : given;
  const { metadata, loadOrder, advice = [] } = situation;
  const before = [...inputProblems(situation), ...(request.willBeWritten ? refuseGaps(loadOrder?.gaps, 'apply') : [])];
  if (!loadOrder || hasErrors(before)) return { ok: false, problems: [], diagnostics: before };
  const result = sortLoadOrder(metadata, loadOrder, request);
  const diagnostics = [...before, ...result.diagnostics];
  if (!result.ok) return { ...result, diagnostics };
  const moves = result.explain.moves();
  const isInOrder = moves.length === 0 && !loadOrder.isAmbiguous;
  return {
    ...result,
    loadOrder,
    moves,
    isInOrder,
    diagnostics: [...diagnostics, ...warnOfLocks(moves, loadOrder), ...advice],
  };
}
