import { type ChangeSummary, type MasterlistReview, type Succession, summariseChanges } from '@loadstone/core';
import { compareNames, type Diagnostic, escapeMarkdown } from '@loadstone/model';
import { formatMove } from './format-moves.js';
import type { Style } from './style.js';
import { count, indented, listOf, place, plain, quoted } from './text.js';

/** A line of plain text, and those under it. */
type Item = readonly [line: string, ...details: string[]];

interface Section {
  readonly title: string;
  readonly items: readonly Item[];
}

const MOST_PLUGINS = 5;
const LONGEST_TEXT = 300;
/** GitHub takes a comment of 65,536 characters. */
const MOST_MARKDOWN_ITEMS = 100;
const SIGNS = { added: '+', removed: '-', changed: '~' };
const NO_CHANGE = 'The two masterlists say the same.';

export function formatSuccession(succession: Succession): string {
  const basis =
    succession.basis === 'members'
      ? `${succession.moved} of its ${count(succession.of, 'member')} went there`
      : 'going by its neighbours';
  return `${quoted(succession.removed)} became ${quoted(succession.successor)} (${basis})`;
}

function brief(text: string): string {
  const line = text.replace(/\s+/g, ' ').trim();
  return plain(line.length > LONGEST_TEXT ? `${line.slice(0, LONGEST_TEXT)}...` : line);
}

/** The changes to one entry, or to one set of entries, stand together. */
function entryItems(summaries: readonly ChangeSummary[]): Item[] {
  const bySubject = new Map<string, [string, ...string[]]>();
  for (const { plugins, key, change, text, details } of summaries) {
    const subject = JSON.stringify(plugins);
    const item = bySubject.get(subject) ?? [listOf(plugins.map(plain), MOST_PLUGINS) || 'In general'];
    bySubject.set(subject, item);
    item.push(`${SIGNS[change]} ${key}: ${brief(text)}${details.map((each) => `; ${brief(each)}`).join('')}`);
  }
  return [...bySubject.values()];
}

function sectionsOf(review: MasterlistReview, style: Style): Section[] {
  const { added, removed, relinked, redescribed, regrouped, changes, moves = [] } = review;
  const after = (words: string, names: readonly string[]): string[] =>
    names.length === 0 ? [] : [`${words} ${names.map(quoted).join(' and ')}`];
  const patterns = regrouped.filter(({ pattern }) => pattern).sort((a, b) => compareNames(a.name, b.name));
  const told = new Set(regrouped.map(({ name }) => name));
  const isUntold = ({ key, plugins }: ChangeSummary): boolean =>
    key !== 'group' || plugins.some((name) => !told.has(name));
  const lines: Record<string, readonly (string | Item)[]> = {
    'Groups added': added.map((group) => [quoted(group.name), ...after('after', group.after)].join(', ')),
    'Groups removed': removed.map(formatSuccession),
    'Groups relinked': relinked.map(
      ({ name, gained, lost }) =>
        `${quoted(name)}: ${[...after('now after', gained), ...after('no longer after', lost)].join(', ')}`,
    ),
    'Groups described anew': redescribed.map(({ name, to }) => `${quoted(name)}: ${brief(to) || 'no description'}`),
    'Plugins regrouped': regrouped.flatMap(({ name, from, to, pattern }) =>
      pattern ? [] : `${plain(name)}: ${quoted(from)} -> ${quoted(to)}`,
    ),
    'Patterns added and removed': patterns.map(({ name, from, to, pattern }) =>
      pattern === 'added' ? `+ ${plain(name)} in ${quoted(to)}` : `- ${plain(name)} in ${quoted(from)}`,
    ),
    'Entries changed': entryItems(summariseChanges(changes).filter(isUntold)),
    'Plugins that would move': moves.map((move) => formatMove(move, style)),
  };
  return Object.entries(lines)
    .map(([title, items]) => ({ title, items: items.map((item): Item => (typeof item === 'string' ? [item] : item)) }))
    .filter(({ items }) => items.length > 0);
}

function closingLines({ moves }: MasterlistReview, sections: readonly Section[]): string[] {
  return [
    ...(sections.length === 0 ? [NO_CHANGE, ''] : []),
    ...(moves?.length === 0 ? ['No plugin would move.', ''] : []),
  ];
}

export function formatDiff(review: MasterlistReview, style: Style): string[] {
  const sections = sectionsOf(review, style);
  const lines = sections.flatMap(({ title, items }) => [
    style.bold(`${title} (${items.length})`),
    ...indented(items.flatMap(([line, ...details]) => [line, ...indented(details)])),
    '',
  ]);
  return [...lines, ...closingLines(review, sections)].slice(0, -1);
}

function problemItem(diagnostic: Diagnostic): Item {
  const { severity, code, message, file, help } = diagnostic;
  const where = file === undefined ? '' : ` at ${place(diagnostic)}`;
  return [`${severity} ${code}${where}: ${plain(message)}`, ...(help === undefined ? [] : [brief(help)])];
}

/** For a pull request. Nothing in a masterlist can become markup, or mention someone. `style` must have no colours. */
export function formatDiffAsMarkdown(
  review: MasterlistReview | undefined,
  problems: readonly Diagnostic[],
  style: Style,
): string[] {
  const text = (line: string): string => escapeMarkdown(line).replaceAll('@', '@&#8203;');
  const changes = review ? sectionsOf(review, style) : [];
  const sections =
    problems.length > 0 ? [{ title: 'Problems', items: problems.map(problemItem) }, ...changes] : changes;
  const lines = sections.flatMap(({ title, items }) => [
    `### ${title} (${items.length})`,
    '',
    ...items
      .slice(0, MOST_MARKDOWN_ITEMS)
      .flatMap(([line, ...details]) => [`- ${text(line)}`, ...details.map((detail) => `  - ${text(detail)}`)]),
    ...(items.length > MOST_MARKDOWN_ITEMS ? [`- and ${items.length - MOST_MARKDOWN_ITEMS} more`] : []),
    '',
  ]);
  return [...lines, ...(review ? closingLines(review, changes) : [])].slice(0, -1);
}
