import { groupDiagnostics, type SortedLoadOrder, sortLoadOrder } from '@loadstone/core';
import { Failure } from '@loadstone/setup';
import type { ExplainedMove } from '@loadstone/sorter';
import { loadMetadata } from '../inputs/load-metadata.js';
import { requirePlugins } from '../inputs/load-plugins.js';
import { openInputs } from '../inputs/open-inputs.js';
import type { Invocation, Outcome } from '../invocation.js';
import { formatMove, moveToJson } from '../output/format-moves.js';
import { fitsScreen, formatDigest, formatMoves, formatTable, LONGEST_TABLE } from '../output/format-sort.js';
import type { Style } from '../output/style.js';
import { count, listOf, plain } from '../output/text.js';
import { applyOrder } from './apply.js';

export interface SortOptions {
  readonly fewestMoves?: boolean;
  readonly check?: boolean;
  readonly apply?: boolean;
  readonly force?: boolean;
  readonly all?: boolean;
}

const PREVIEW_REMARK = 'This is a preview from names alone. Do not play with this order: sort the game itself.';

function timed<T>(work: () => T): [result: T, milliseconds: number] {
  const started = performance.now();
  const result = work();
  return [result, Math.round((performance.now() - started) * 10) / 10];
}

function summarise(
  { order, droppedGroupRules }: SortedLoadOrder,
  moves: readonly ExplainedMove[],
  { isBrief, isApplied }: { readonly isBrief: boolean; readonly isApplied: boolean },
): string {
  const moved = moves.length === 0 ? 'already in order' : `${moves.length} ${isApplied ? 'moved' : 'would move'}`;
  const dropped =
    droppedGroupRules > 0 && !isBrief
      ? `, ${count(droppedGroupRules, 'group rule')} dropped in favour of stronger rules`
      : '';
  return `${count(order.length, 'plugin')}, ${moved}${dropped}.`;
}

/** A terminal gets a screen or two unless all is asked for. A file or a pipe gets everything, a line for each. */
function present(
  { host }: Invocation,
  result: SortedLoadOrder,
  moves: readonly ExplainedMove[],
  { all, isApplied }: { readonly all: boolean; readonly isApplied: boolean },
): Required<Pick<Outcome, 'text' | 'remarks'>> {
  const isBrief = Boolean(host.stderr.isTTY) && !all;
  const hidesOrder = Boolean(host.stdout.isTTY) && !all && result.order.length > LONGEST_TABLE;
  const hidesMoves = isBrief && !fitsScreen(moves);
  const hidden = [...(hidesMoves ? ['every move'] : []), ...(hidesOrder ? ['the whole order'] : [])];
  const listMoves = (style: Style): string[] => {
    if (!host.stderr.isTTY) return moves.map((move) => formatMove(move, style));
    if (hidesMoves) return formatDigest(moves, style);
    return moves.length > 0 ? [...formatMoves(moves, style), ''] : [];
  };
  return {
    text: (style) => {
      if (!host.stdout.isTTY) return result.order.map(plain);
      return hidesOrder ? [] : [...formatTable(result, moves, style), ''];
    },
    remarks: (style) => [
      ...listMoves(style),
      style.wrap(
        style.bold(summarise(result, moves, { isBrief, isApplied })) +
          (hidden.length > 0 ? ` Add --all to see ${listOf(hidden)}.` : ''),
      ),
      ...(hidesMoves ? ['To ask about one plugin, run: loadstone why PLUGIN'] : []),
    ],
  };
}

/** What was printed first may have scrolled out of sight. */
function recallWarnings({ diagnostics, host }: Invocation, style: Style): string[] {
  const { length } = groupDiagnostics(diagnostics).filter(({ severity }) => severity === 'warning');
  return host.stderr.isTTY && length > 0
    ? [style.yellow(`See the ${length === 1 ? 'warning' : `${length} warnings`} above.`)]
    : [];
}

export async function sort(invocation: Invocation, options: SortOptions): Promise<Outcome> {
  if (options.apply && invocation.options.plugins !== undefined) {
    const message =
      'a list of names gives only a preview, and a snapshot has no game behind it, so neither can be applied';
    throw new Failure('usage', message, 'sort the install itself: leave out --plugins and give --game');
  }
  const listsAll = options.all === true;
  const setup = await openInputs(invocation, 'plugins');
  const [plugins, pluginsMs] = timed(() => requirePlugins(invocation, setup, 'contents'));
  const [metadata, metadataMs] = timed(() => loadMetadata(invocation, setup, 'ordering'));
  if (!plugins || invocation.hasErrors) return { listsAll };

  const [result, sortMs] = timed(() => sortLoadOrder(metadata, plugins.loadOrder, options));
  const ms = { metadata: metadataMs, plugins: pluginsMs, sort: sortMs };
  invocation.report(result.diagnostics);
  if (!result.ok) return { listsAll, json: () => ({ problems: result.problems, ms }) };

  const moves = result.explain.moves();
  const { order, droppedGroupRules, unansweredRules } = result;
  const { install, loadOrder } = plugins;
  invocation.report(setup.advise(moves));
  const applied = options.apply
    ? applyOrder(invocation, setup, order, { ...options, hasMoves: moves.length > 0 })
    : undefined;
  const canApply = install && !options.apply && moves.length > 0;
  const { text, remarks } = present(invocation, result, moves, {
    all: listsAll,
    isApplied: applied !== undefined && !invocation.hasErrors,
  });
  return {
    fails: options.check && moves.length > 0,
    json: () => ({
      order,
      moves: moves.map(moveToJson),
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
      ...recallWarnings(invocation, style),
      ...(applied ? [applied.remark] : []),
      ...(canApply ? ['Nothing was written. Add --apply to make this the load order.'] : []),
      ...(loadOrder.namesOnly ? [style.wrap(style.yellow(PREVIEW_REMARK))] : []),
    ],
  };
}
