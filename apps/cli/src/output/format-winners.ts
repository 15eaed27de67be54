import type { Winners } from '@loadstone/core';
import type { Move, WinnerChange } from '@loadstone/sorter';
import type { Style } from './style.js';
import { count, formatList, plain } from './text.js';

function formatChange({ from, to, records, assets }: WinnerChange, style: Style): string[] {
  const amounts = [records > 0 && count(records, 'record'), assets > 0 && count(assets, 'archived file')];
  const [winner, loser] = [to, from].map((name) => style.whole(plain(name)));
  const line = `${style.bold(winner)} wins ${amounts.filter(Boolean).join(' and ')} from ${loser}`;
  return [style.wrap(`  ${line}`, 4).slice(2)];
}

/** How many moves change a winner, and the largest changes. Nothing if the winners were not worked out. */
export function formatWinners(
  { winners, decisive = [], moves }: Partial<Winners> & { readonly moves: readonly Move[] },
  most: number,
  style: Style,
): string[] {
  if (!winners) return [];
  if (winners.length === 0) return ['Every record and archived file keeps its winner.', ''];
  const which =
    moves.length === 1 && decisive.length === 1
      ? 'The moved plugin'
      : `${decisive.length} of the ${count(moves.length, 'moved plugin')}`;
  const share = `${which} ${decisive.length === 1 ? 'changes' : 'change'} a winner. `;
  const heading = `${moves.length > 0 ? share : ''}What changes hands, largest first:`;
  return formatList(style.wrap(style.yellow(heading)), winners, most, (change) => formatChange(change, style));
}
