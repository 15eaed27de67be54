import { groupDiagnostics } from '@loadstone/core';
import { openInputs } from '../inputs/open-inputs.js';
import { orderSourceOf } from '../inputs/order-source.js';
import type { Invocation, Outcome } from '../invocation.js';
import { moveToJson } from '../output/format-moves.js';
import { presentSort } from '../output/format-sort.js';
import { formatWinners } from '../output/format-winners.js';
import type { Style } from '../output/style.js';
import { applyOrder } from './apply.js';

export interface SortOptions {
  readonly fewestMoves?: boolean;
  readonly like?: string;
  readonly winners?: boolean;
  readonly check?: boolean;
  readonly apply?: boolean;
  readonly force?: boolean;
  readonly all?: boolean;
}

const MOST_WINNERS = 10;
const FREEZING_OFFER =
  'That is more than a quarter of them. If someone arranged this order, as in a published list, run loadstone freeze: a sort then places only the plugins that you add.';

/** What was printed first may have scrolled out of sight. */
function recallWarnings({ diagnostics, host }: Invocation, style: Style): string[] {
  const { length } = groupDiagnostics(diagnostics.filter(({ hidden }) => !hidden)).filter(
    ({ severity }) => severity === 'warning',
  );
  return host.stderr.isTTY && length > 0
    ? [style.yellow(`See the ${length === 1 ? 'warning' : `${length} warnings`} above.`)]
    : [];
}

export async function sort(invocation: Invocation, options: SortOptions): Promise<Outcome> {
  const listsAll = options.all === true;
  const setup = await openInputs(invocation, 'plugins');
  const like = options.like === undefined ? undefined : await orderSourceOf(invocation, options.like);
  const { fewestMoves, winners } = options;
  const result = invocation.ask((progress) => setup.sort({ ...progress, fewestMoves, like, winners }));
  const { ms } = result;
  if (!result.ok) return { listsAll, json: () => ({ problems: result.problems, ms }) };

  const { order, moves, isInOrder, loadOrder, droppedGroupRules, unansweredRules } = result;
  const applied = options.apply
    ? applyOrder(invocation, setup, order, { ...options, hasMoves: !isInOrder })
    : undefined;
  const canApply = setup.lastInstall && !options.apply && !isInOrder;
  const { text, remarks } = presentSort(invocation.host, {
    result,
    moves,
    loadOrder,
    all: listsAll,
    isApplied: applied !== undefined && !invocation.hasErrors,
  });
  return {
    fails: options.check && !isInOrder,
    json: () => ({
      order,
      moves: moves.map(moveToJson),
      frozen: result.freezing?.frozen.length,
      winners: result.winners,
      decisive: result.decisive,
      droppedGroupRules,
      unansweredRules,
      preview: Boolean(loadOrder.namesOnly),
      ...applied?.json,
      ms,
    }),
    listsAll,
    text,
    remarks: (style) => [
      ...remarks(style),
      ...(result.movesMany && canApply ? [style.wrap(FREEZING_OFFER)] : []),
      ...formatWinners(result, invocation.host.stderr.isTTY && !listsAll ? MOST_WINNERS : Infinity, style),
      ...recallWarnings(invocation, style),
      ...(applied ? [applied.remark] : []),
      ...(canApply ? ['Nothing was written. Add --apply to make this the load order.'] : []),
    ],
  };
}
