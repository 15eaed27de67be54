import { diffMasterlists, type MasterlistDiff, type Succession } from '@loadstone/core';
import { compareNames } from '@loadstone/model';
import { Failure } from '@loadstone/setup';
import { loadPlugins } from '../inputs/load-plugins.js';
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
  if (invocation.options.masterlist !== undefined)
    throw new Failure('usage', 'diff takes its two masterlists as arguments, not as --masterlist');
  const setup = await openInputs(invocation, 'nothing', { masterlist: newPath });
  const oldMasterlist = setup.readOldMasterlist(oldPath);
  const { masterlist: newMasterlist, userlists } = setup.readMetadata('ordering');
  if (!oldMasterlist || !newMasterlist) return {};
  const loadOrder = loadPlugins(invocation, setup, 'contents')?.loadOrder;
  invocation.report(oldMasterlist.diagnostics.filter(({ severity }) => severity === 'error'));
  invocation.report([newMasterlist, ...userlists].flatMap(({ diagnostics }) => diagnostics));
  if (invocation.hasErrors) return {};

  const result = diffMasterlists(oldMasterlist, newMasterlist, { userlists, loadOrder });
  const { diagnostics, moves, ...changes } = result;
  invocation.report(diagnostics);
  return { json: () => ({ ...changes, moves: moves?.map(moveToJson) }), text: (style) => formatDiff(result, style) };
}
