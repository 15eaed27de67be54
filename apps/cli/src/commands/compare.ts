import type { Move } from '@loadstone/sorter';
import { openInputs } from '../inputs/open-inputs.js';
import { orderSourceOf } from '../inputs/order-source.js';
import type { Invocation, Outcome } from '../invocation.js';
import { formatWinners } from '../output/format-winners.js';
import { count, formatList, plain } from '../output/text.js';

/** Of each list, in a terminal. Piped output has everything. */
const MOST_SHOWN = 15;

/** Shows what changed between two orders. */
export async function compare(
  invocation: Invocation,
  [old, next]: readonly [string, string | undefined],
  { all }: { readonly all?: boolean },
): Promise<Outcome> {
  const older = await orderSourceOf(invocation, old);
  const newer = next === undefined ? undefined : await orderSourceOf(invocation, next);
  const needsGame = !newer || 'backup' in older || 'backup' in newer;
  const setup = await openInputs(invocation, needsGame ? 'plugins' : 'nothing');
  const answer = invocation.ask((progress) => setup.compare(older, newer, progress));
  if (!answer.ok) return {};

  const { added, removed, activated, deactivated, moves, winners, decisive } = answer;
  const most = invocation.host.stdout.isTTY && !all ? MOST_SHOWN : Infinity;
  const names = Object.entries({ added, removed, activated, deactivated });
  const formatMove = ({ name, from, to }: Move): string[] => [
    `${plain(name)}, ${from === to ? `still at ${to + 1}, but past others` : `from ${from + 1} to ${to + 1}`}`,
  ];
  const counts = [...names, ['moved', moves] as const].flatMap(([verb, { length }]) =>
    length ? `${length} ${verb}` : [],
  );
  return {
    listsAll: all === true,
    json: () => ({ added, removed, activated, deactivated, moves, winners, decisive }),
    text: (style) => [
      ...names.flatMap(([verb, list]) =>
        formatList(`${count(list.length, 'plugin')} ${verb}:`, list, most, (name) => [plain(name)]),
      ),
      ...formatList(`${count(moves.length, 'plugin')} moved:`, moves, most, formatMove),
      ...(counts.length > 0 ? formatWinners(answer, most, style) : []),
    ],
    remarks: (style) => [style.bold(counts.length > 0 ? `${counts.join(', ')}.` : 'The two orders are the same.')],
  };
}
