import type { Game } from '@loadstone/model';
import { readIndexed } from './indexed-forms.js';
import { readKeyed } from './keyed-forms.js';
import { type Entry, isEntry, type Line, markedBy, type Rows } from './list-form.js';
import { findMarker } from './markers.js';
import { isOfficial, mentionsPlugin, splitAfterNames } from './plugin-names.js';
import { nameIn, shorten, unwrap } from './strip-markup.js';
import { joinBrokenColumns, splitIntoCells } from './table-cells.js';
import { readTable } from './table-form.js';

const isComment = ({ text }: Line): boolean => /^\s*#/.test(text);

/** A `plugins.txt` or `loadorder.txt`. If any name has a star, only those that do are active. */
function readNames(lines: readonly Line[]): Rows {
  const rows = lines.map(({ text, line }): Entry | 'layout' | undefined => {
    const content = unwrap(text);
    if (content === '*') return 'layout';
    const name = nameIn(content.replace(/^\*/, ''));
    return name ? { name, line, active: content.startsWith('*') } : undefined;
  });
  const hasStars = rows.some((row) => isEntry(row) && row.active);
  return {
    form: 'names',
    lines,
    rows: hasStars ? rows : rows.map((row) => (isEntry(row) ? { name: row.name, line: row.line } : row)),
  };
}

function readColumns(lines: readonly Line[], comments: readonly Line[], game: Game | undefined): Rows {
  const broken = joinBrokenColumns(lines);
  if (broken) return readTable('broken-columns', broken);
  const cells = splitIntoCells([...comments, ...lines]);
  if (cells) return readTable('table', cells.slice(comments.length), cells.slice(0, comments.length));
  return readIndexed(lines, game) ?? readNames(lines);
}

/** A crash log names plugins all through. Its list runs from this heading to the next. */
function findCrashSection(lines: readonly Line[]): readonly Line[] | undefined {
  const start = lines.findIndex(({ text }) => /^\s*(?:PLUGINS:|Game plugins \(\d+\))$/.test(text));
  const rest = start < 0 ? [] : lines.slice(start + 1);
  const end = rest.findIndex(({ text }) => /^\s*(?:\}|[A-Z][A-Z\d ]+:)$/.test(text));
  const section = rest.slice(0, end < 0 ? undefined : end);
  return section.slice(0, 3).some(({ text }) => /^\s*\[/.test(text)) ? section : undefined;
}

/** Markdown joins lines into a paragraph. Only a game's own plugin in front shows where the first name starts. */
function splitParagraph(lines: readonly Line[]): Line[] | undefined {
  const [only, ...others] = lines.filter(({ text }) => mentionsPlugin(text));
  const parts = only && others.length === 0 ? splitAfterNames(only.text) : [];
  const firstName = parts[0]?.split(/[\s*]/).at(-1) ?? '';
  if (!only || parts.length < 2 || !(isOfficial(firstName) || parts[0]?.startsWith('*'))) return undefined;
  return lines.flatMap((line) => (line === only ? parts.map((text) => ({ ...line, text })) : line));
}

/** Finds the one form in which the whole file is written, and reads each line by it. */
export function chooseForm(all: readonly Line[], game: Game | undefined): Rows {
  const uncommented = all.filter((line) => !isComment(line));
  const paragraph = splitParagraph(uncommented);
  const lines = (paragraph ?? uncommented).map(shorten);
  const keyed = readKeyed(lines);
  if (keyed) return keyed;

  const section = findCrashSection(lines);
  const crashed = section && readIndexed(section, game);
  if (crashed) return { ...crashed, form: 'crash-log' };

  const comments = all.filter((line) => isComment(line) && !mentionsPlugin(line.text)).map(shorten);
  const marker = findMarker(lines);
  if (!marker) {
    const read = readColumns(lines, comments, game);
    return paragraph && read.form === 'names' ? { ...read, form: 'one-line' } : read;
  }
  // What follows a bullet may have a form of its own, as Wrye Bash's log does.
  const inner = readColumns(
    lines.map((line) => ({ ...line, text: line.text.replace(marker.pattern, '') })),
    [],
    game,
  );
  if (inner.form !== 'names') return inner;
  return { form: marker.form, lines, rows: inner.rows, isMarked: markedBy(marker.pattern, lines) };
}
