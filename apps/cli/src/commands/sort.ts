import { groupDiagnostics, sortLoadOrder } from '@loadstone/core';
import { Failure } from '@loadstone/setup';
import { loadMetadata } from '../inputs/load-metadata.js';
import { requirePlugins } from '../inputs/load-plugins.js';
import { openInputs } from '../inputs/open-inputs.js';
import type { Invocation, Outcome } from '../invocation.js';
import { moveToJson } from '../output/format-moves.js';
import { presentSort } from '../output/format-sort.js';
import type { Style } from '../output/style.js';
import { applyOrder } from './apply.js';

export interface SortOptions {
  readonly fewestMoves?: boolean;
  readonly check?: boolean;
  readonly apply?: boolean;
  readonly force?: boolean;
  readonly all?: boolean;
}

function timed<T>(work: () => T): [result: T, milliseconds: number] {
  const started = performance.now();
  const result = work();
  return [result, Math.round((performance.now() - started) * 10) / 10];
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
  const { text, remarks } = presentSort(invocation.host, {
    result,
    moves,
    loadOrder,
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
    ],
  };
}
