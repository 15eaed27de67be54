import { type SortedLoadOrder, sortLoadOrder } from '@loadstone/core';
import { Failure } from '@loadstone/setup';
import type { ExplainedMove } from '@loadstone/sorter';
import { loadMetadata } from '../inputs/load-metadata.js';
import { requirePlugins } from '../inputs/load-plugins.js';
import { openInputs } from '../inputs/open-inputs.js';
import type { Invocation, Outcome } from '../invocation.js';
import { formatMove, moveToJson } from '../output/format-links.js';
import type { Style } from '../output/style.js';
import { columnWidth, count, plain } from '../output/text.js';
import { applyOrder } from './apply.js';

export interface SortOptions {
  readonly fewestMoves?: boolean;
  readonly check?: boolean;
  readonly apply?: boolean;
  readonly force?: boolean;
}

function timed<T>(work: () => T): [result: T, milliseconds: number] {
  const started = performance.now();
  const result = work();
  return [result, Math.round((performance.now() - started) * 10) / 10];
}

function formatTable({ order, groupOf }: SortedLoadOrder, moves: readonly ExplainedMove[], style: Style): string[] {
  const movedFrom = new Map(moves.map(({ from, to }) => [to, from]));
  const names = order.map(plain);
  const groups = order.map((name) => plain(groupOf.get(name) ?? ''));
  const [nameWidth, groupWidth] = [columnWidth(names), columnWidth(groups)];
  return names.map((name, to) => {
    const from = movedFrom.get(to);
    const number = style.dim(String(to + 1).padStart(String(order.length).length));
    if (from === undefined) return `${number}  ${name.padEnd(nameWidth)}  ${style.cyan(groups[to])}`;
    return `${number}  ${style.bold(name.padEnd(nameWidth))}  ${style.cyan(groups[to]?.padEnd(groupWidth))}  ${style.yellow(from === to ? 'moved' : `moved from ${from + 1}`)}`;
  });
}

function summarise({ order, droppedGroupRules }: SortedLoadOrder, moves: readonly ExplainedMove[]): string {
  const moved = moves.length === 0 ? 'already in order' : `${moves.length} moved`;
  const dropped = `${count(droppedGroupRules, 'group rule')} dropped`;
  return `${count(order.length, 'plugin')}, ${moved}, ${dropped}${droppedGroupRules > 0 ? ' in favour of stronger rules' : ''}.`;
}

export async function sort(invocation: Invocation, options: SortOptions): Promise<Outcome> {
  if (options.apply && invocation.options.plugins !== undefined) {
    const message =
      'a list of names gives only a preview, and a snapshot has no game behind it, so neither can be applied';
    throw new Failure('usage', message, 'sort the install itself: leave out --plugins and give --game');
  }
  const setup = await openInputs(invocation, 'plugins');
  const [plugins, pluginsMs] = timed(() => requirePlugins(invocation, setup, 'contents'));
  const [metadata, metadataMs] = timed(() => loadMetadata(invocation, setup, 'ordering'));
  if (!plugins || invocation.hasErrors) return {};

  const [result, sortMs] = timed(() => sortLoadOrder(metadata, plugins.loadOrder, options));
  const ms = { metadata: metadataMs, plugins: pluginsMs, sort: sortMs };
  invocation.report(result.diagnostics);
  if (!result.ok) return { json: () => ({ problems: result.problems, ms }) };

  const moves = result.explain.moves();
  const { order, droppedGroupRules, unansweredRules } = result;
  const { install, loadOrder } = plugins;
  invocation.report(setup.advise(moves));
  const applied = options.apply
    ? applyOrder(invocation, setup, order, { ...options, hasMoves: moves.length > 0 })
    : undefined;
  const canApply = install && !options.apply && moves.length > 0;
  const isTerminal = invocation.host.stdout.isTTY;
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
    text: (style) => (isTerminal ? formatTable(result, moves, style) : order.map(plain)),
    remarks: (style) => [
      ...(isTerminal ? [''] : []),
      ...moves.map((move) => formatMove(move, style)),
      ...(isTerminal && moves.length > 0 ? [''] : []),
      summarise(result, moves),
      ...(applied ? [applied.remark] : []),
      ...(canApply ? ['Nothing was written. Add --apply to make this the load order.'] : []),
    ],
  };
}
