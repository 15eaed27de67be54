import { type CardFile, describeGuess, type Overlap, type PluginCard } from '@loadstone/core';
import type { PluginMetadata } from '@loadstone/model';
import { formatMembership } from './format-links.js';
import { renderMarkdown } from './markdown.js';
import type { Style } from './style.js';
import { count, listOf, place, plain, quoted } from './text.js';

export interface CardLayout {
  /** How many plugins there are. */
  readonly total: number;
  /** What a sort would give, if it succeeds. */
  readonly sortedOrder: readonly string[] | undefined;
  readonly all: boolean;
  readonly style: Style;
}

const LABEL_WIDTH = 14;
const MOST_NAMES = 8;
const MOST_OVERLAPS = 5;

const inline = (markdown: string, style: Style): string => renderMarkdown(markdown, style).join(' ');
const when = (condition: unknown, text: string): string[] => (condition ? [text] : []);

function describeKinds(card: PluginCard): string {
  const kinds = (['master', 'light', 'medium', 'update', 'blueprint', 'empty'] as const).filter((kind) => card[kind]);
  const guess = card.guessed ? ' (as far as a list of names shows)' : '';
  return (
    [
      card.active ? 'active' : 'inactive',
      ...(card.master ? [] : ['non-master']),
      ...kinds,
      ...when(card.loadsArchive, 'loads an archive'),
    ].join(', ') + guess
  );
}

function describePosition({ name, position, index }: PluginCard, { total, sortedOrder }: CardLayout): string {
  const sorted = sortedOrder?.indexOf(name) ?? position;
  return [
    `${position + 1} of ${total}`,
    ...when(index, `mod index ${index}`),
    ...when(sorted !== position, `a sort would put it at ${sorted + 1}`),
  ].join('; ');
}

function describeChecksum({ crc, clean = [], dirty = [] }: PluginCard, style: Style): string[] {
  const entry = dirty[0] ?? clean[0];
  const known = crc ?? entry?.crc;
  if (known === undefined) return [];
  const verdict = entry ? `, found ${dirty[0] ? 'dirty' : 'clean'} by ${inline(entry.util, style)}` : '';
  return [known.toString(16).toUpperCase().padStart(8, '0') + verdict];
}

/** Those that are not as they should be come first, so that a list cut short still has them. */
function describeFiles(files: readonly CardFile[], expected: CardFile['state'], { all, style }: CardLayout): string[] {
  const labels = files
    .toSorted((a, b) => Number(a.state === expected) - Number(b.state === expected))
    .map(({ name, display, state }) => {
      const label = display === undefined ? style.whole(plain(name)) : inline(display, style);
      return state === expected || state === 'unknown' ? label : `${label} ${style.yellow(`(${state})`)}`;
    });
  return when(labels.length, listOf([...new Set(labels)], all ? undefined : MOST_NAMES));
}

function describeOwn({ group, after, req, inc, msg, tag, dirty, clean, url }: PluginMetadata): string {
  const names = (verb: string, files: PluginMetadata['after']): string[] =>
    when(
      files.length,
      `${verb} ${listOf(files.map(({ name, condition }) => plain(condition ? `${name} if ${condition}` : name)))}`,
    );
  return [
    ...when(group !== undefined, `group ${quoted(group ?? '')}`),
    ...names('after', after),
    ...names('requires', req),
    ...names('incompatible with', inc),
    ...when(tag.length, `tags ${listOf(tag.map(({ name, add }) => plain(add ? name : `-${name}`)))}`),
    ...when(msg.length, count(msg.length, 'message')),
    ...when(dirty.length + clean.length, count(dirty.length + clean.length, 'cleaning record')),
    ...when(url.length, count(url.length, 'link')),
  ].join('; ');
}

function rowsOf(card: PluginCard, layout: CardLayout): Record<string, readonly string[]> {
  const { all, style } = layout;
  const { tags, overrides, assetCount } = card;
  // The masterlist names many mods that a player does not have.
  const relevant = (files: readonly CardFile[]): readonly CardFile[] =>
    all ? files : files.filter(({ state }) => state !== 'missing');
  const dependants = card.neededBy.map(({ name, active }) => style.whole(plain(active ? name : `${name} (inactive)`)));
  const tagList = (verb: string, names: readonly string[]): string[] =>
    when(names.length, `${verb} ${plain(names.join(', '))}`);
  return {
    Version: when(card.version, plain(card.version ?? '')),
    Kind: [describeKinds(card)],
    Position: [describePosition(card, layout)],
    Group: [formatMembership({ group: card.group, origin: card.groupOrigin }, style)],
    CRC: describeChecksum(card, style),
    Contents: when(
      overrides || assetCount,
      [
        `overrides ${count(overrides ?? 0, 'record')}`,
        ...when(assetCount, `loads ${count(assetCount ?? 0, 'asset')}`),
      ].join(', '),
    ),
    Masters: card.guessed ? [] : describeFiles(card.masters, 'present', layout),
    Guessed: card.guesses.map((guess) => plain(describeGuess(guess))),
    Requires: describeFiles(card.requirements, 'present', layout),
    'Loads after': describeFiles(relevant(card.after), 'present', layout),
    Incompatible: describeFiles(relevant(card.incompatibilities), 'missing', layout),
    'Needed by': when(dependants.length, listOf(dependants, all ? undefined : MOST_NAMES)),
    'Bash Tags': [...tagList('has', tags.current), ...tagList('add', tags.add), ...tagList('remove', tags.remove)],
    Links: card.links.map(({ name, link }) => plain(name ? `${name} (${link})` : link)),
    'Your rules': card.userMetadata.map(
      ({ file, metadata }) => `${describeOwn(metadata)} ${style.dim(`(${place(metadata.location ?? { file })})`)}`,
    ),
  };
}

function formatOverlaps(
  { name, position, active, guessed, masters, overlaps }: PluginCard,
  { sortedOrder, all, style }: CardLayout,
): string[] {
  if (!overlaps) {
    const reason = guessed
      ? 'This is a preview: names alone do not show its version, masters or overlaps.'
      : "The game's own master is not read for overlaps. Any plugin that changes it wins.";
    return [style.wrap(reason), ''];
  }
  if (overlaps.length === 0) return ['It shares no record or archived asset with another mod.', ''];
  const sortedAt = new Map(sortedOrder?.map((each, at) => [each, at]));
  const row = (other: Overlap): string => {
    const shared = [
      ...when(other.records, count(other.records, 'record')),
      ...when(other.assets, count(other.assets, 'asset')),
    ];
    const winsOnceSorted = (sortedAt.get(name) ?? position) > (sortedAt.get(other.name) ?? Number.NaN);
    const flips = sortedOrder && active && other.active && winsOnceSorted !== (other.winner === name);
    const kin = masters.some((master) => master.name === other.name) ? ', its master' : '';
    return style.wrap(
      `  ${plain(other.name)}${kin}: ${shared.join(', ')}${flips ? style.yellow(` ${style.whole('(until sorted)')}`) : ''}`,
      4,
    );
  };
  const section = (title: (plugins: string) => string, rows: readonly Overlap[]): string[] => {
    const shown = all || rows.length <= MOST_OVERLAPS + 1 ? rows : rows.slice(0, MOST_OVERLAPS);
    const more = when(shown.length < rows.length, `  and ${rows.length - shown.length} more, which --all lists`);
    return rows.length === 0 ? [] : [style.bold(title(count(rows.length, 'plugin'))), ...shown.map(row), ...more, ''];
  };
  if (!active) return section((plugins) => `If it were active, it would overlap ${plugins}:`, overlaps);
  return [
    ...section(
      (plugins) => `It wins over ${plugins} that it loads after:`,
      overlaps.filter((other) => other.active && other.winner === name),
    ),
    ...section(
      (plugins) => `It loses to ${plugins} that it loads before:`,
      overlaps.filter(({ winner }) => winner !== name),
    ),
    ...section(
      (plugins) => `It also overlaps ${plugins} that the game does not load:`,
      overlaps.filter((other) => !other.active),
    ),
  ];
}

export function formatCard(card: PluginCard, layout: CardLayout): string[] {
  const { style } = layout;
  const label = (text: string): string => `  ${style.dim(text.padEnd(LABEL_WIDTH))}`;
  const rows = Object.entries(rowsOf(card, layout)).flatMap(([title, values]) =>
    values.map((value, i) => style.wrap(label(i === 0 ? title : '') + value, LABEL_WIDTH + 2)),
  );
  return [
    style.bold(plain(card.name)),
    ...rows,
    ...when(card.path, label('File') + plain(card.path ?? '')),
    '',
    ...formatOverlaps(card, layout),
  ];
}
