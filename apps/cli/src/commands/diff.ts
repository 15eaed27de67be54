import type { MasterlistDiff, Succession } from '@loadstone/core';
import { compareNames } from '@loadstone/model';
import { openInputs } from '../inputs/open-inputs.js';
import type { Invocation, Outcome } from '../invocation.js';
import { formatMove, moveToJson } from '../output/format-moves.js';
import type { Style } from '../output/style.js';
import { count, plain, quoted } from '../output/text.js';

export function formatSuccession(succession: Succession): string {
  const basis =
    succession.basis === 'members'
      ? `${succession.moved} of its ${count(succession.of, 'member')} went there`
      : 'going by its neighbours';
  return `${quoted(succession.removed)} became ${quoted(succession.successor)} (${basis})`;
}

function formatDiff({ added, removed, relinked, regrouped, moves }: MasterlistDiff, style: Style): string[] {
  const section = (title: string, lines: readonly string[]): string[] =>
    lines.length === 0 ? [] : [style.bold(`${title} (${lines.length})`), ...lines.map((line) => `  ${line}`), ''];
  const after = (words: string, names: readonly string[]): string[] =>
    names.length === 0 ? [] : [`${words} ${names.map(quoted).join(' and ')}`];
  const lines = [
    ...section(
      'Groups added',
      added.map((group) => [quoted(group.name), ...after('after', group.after)].join(', ')),
    ),
    ...section('Groups removed', removed.map(formatSuccession)),
    ...section(
      'Groups relinked',
      relinked.map(
        ({ name, gained, lost }) =>
          `${quoted(name)}: ${[...after('now after', gained), ...after('no longer after', lost)].join(', ')}`,
      ),
    ),
    ...section(
      'Plugins regrouped',
      regrouped.flatMap(({ name, from, to, pattern }) =>
        pattern ? [] : `${plain(name)}: ${quoted(from)} -> ${quoted(to)}`,
      ),
    ),
    ...section(
      'Patterns added and removed',
      regrouped
        .filter(({ pattern }) => pattern)
        .sort((a, b) => compareNames(a.name, b.name))
        .map(({ name, from, to, pattern }) =>
          pattern === 'added' ? `+ ${plain(name)} in ${quoted(to)}` : `- ${plain(name)} in ${quoted(from)}`,
        ),
    ),
  ];
  return [
    ...(lines.length > 0 ? lines : ['The groups and their members are the same.', '']),
    ...(moves?.length === 0
      ? ['No plugin would move.', '']
      : section('Plugins that would move', moves?.map((move) => formatMove(move, style)) ?? [])),
  ].slice(0, -1);
}

export async function diff(invocation: Invocation, oldPath: string, newPath: string): Promise<Outcome> {
  const setup = await openInputs(invocation, 'nothing', { masterlist: newPath });
  const answer = invocation.ask((progress) => setup.diff(oldPath, progress));
  if (!answer.ok) return {};
  const { ok, diagnostics, moves, ...changes } = answer;
  return { json: () => ({ ...changes, moves: moves?.map(moveToJson) }), text: (style) => formatDiff(answer, style) };
}
