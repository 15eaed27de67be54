import type { KeptOrder } from '@loadstone/core';
import type { AfterRule, ExplainedMove } from '@loadstone/sorter';
import { openInputs } from '../inputs/open-inputs.js';
import type { Invocation, Outcome } from '../invocation.js';
import { formatChain } from '../output/format-links.js';
import { moveToJson } from '../output/format-moves.js';
import type { Style } from '../output/style.js';
import { count, formatList, plain } from '../output/text.js';
import { changeUserlist } from './userlist-change.js';

/** Of each list, in a terminal. Piped output has everything. */
const MOST_SHOWN = 20;
/** Past this the rules are no longer a few exceptions, and do more harm than good as mods come and go. */
const MANY_RULES = 200;

function formatPlan(
  { added, removed, unkept, order }: KeptOrder,
  isDone: boolean,
  most: number,
  style: Style,
): string[] {
  const formatRule = ({ plugin, after }: AfterRule): string[] => [`${style.bold(plain(plugin))} after ${plain(after)}`];
  const formatUnkept = ({ name, to, chain }: ExplainedMove): string[] => [
    `${style.bold(plain(name))} will move to ${to > 0 ? `just after ${plain(order[to - 1] ?? '')}` : 'the top'}, because`,
    ...formatChain(chain, style),
  ];
  const [adds, removes] = isDone ? ['Added', 'Removed'] : ['Would add', 'Would remove'];
  return [
    ...formatList(`${adds} ${count(added.length, 'rule')}:`, added, most, formatRule),
    // The user wrote these, so none goes unmentioned.
    ...formatList(
      `${removes} ${count(removed.length, 'rule')} that this order contradicts:`,
      removed,
      Infinity,
      formatRule,
    ),
    ...formatList(`${count(unkept.length, 'plugin')} cannot be kept in place:`, unkept, most, formatUnkept),
  ];
}

function summarise({ added, unkept }: KeptOrder, isChanged: boolean, isDone: boolean): string[] {
  const moves = unkept.length === 0 ? 'leave this order as it is' : `move only ${count(unkept.length, 'plugin')}`;
  if (!isChanged) return [`No rule needs to change: a sort will ${moves}.`];
  return [
    isDone ? `A sort will now ${moves}.` : `Nothing was written. With these rules a sort would ${moves}.`,
    ...(added.length > MANY_RULES
      ? ['That is a lot of rules. Unless you also sort with LOOT, run loadstone freeze instead, which needs none.']
      : []),
  ];
}

interface KeepFlags {
  readonly dryRun?: boolean;
  readonly force?: boolean;
}

export async function keep(invocation: Invocation, { dryRun, force }: KeepFlags): Promise<Outcome> {
  const setup = await openInputs(invocation, 'plugins');
  const plan = invocation.ask((progress) =>
    setup.edit({ kind: 'keep', force: force || dryRun }, { ...progress, dryRun }),
  );
  if (!plan.ok) return { remarks: () => ['Nothing was changed.'] };

  const change = changeUserlist(invocation, plan);
  const isDone = !dryRun && !invocation.hasErrors;
  const most = invocation.host.stdout.isTTY ? MOST_SHOWN : Infinity;
  const lists = (style: Style): string[] => formatPlan(plan.kept, isDone, most, style);
  const { added, removed, unkept, order } = plan.kept;
  return {
    json: () => ({
      added,
      removed,
      unkept: unkept.map(({ name }) => name),
      moves: unkept.map(moveToJson),
      order,
      ...change.json(),
    }),
    text: dryRun ? change.diff : lists,
    remarks: (style) => [
      ...(dryRun ? lists(style) : []),
      ...change.remarks,
      ...summarise(plan.kept, change.isChanged, isDone),
    ],
  };
}
