import type { Game } from '@loadstone/model';
import { type Entry, isEntry, type Line, markedBy, type Rows } from '../list-form.js';
import { isOfficial, mentionsPlugin, pluginNamed, splitAfterNames } from '../plugin-names.js';
import { nameIn, shorten, unwrap } from '../text/strip-markup.js';
import { readIndexed } from './indexed-forms.js';
import { readKeyed } from './keyed-forms.js';
import { findMarker } from './markers.js';
import { joinBrokenColumns, splitIntoCells } from './table-cells.js';
import { readTable } from './table-form.js';

/** A `#` starts a comment, unless it numbers most of the plugins or is a spreadsheet's error in the first column. */
function findComments(lines: readonly Line[]): Set<Line> {
  const mentions = lines.filter(({ text }) => mentionsPlugin(text));
  const isNumbered = mentions.filter(({ text }) => /^\s*#\d/.test(text)).length > mentions.length / 2;
  const isRow = ({ text }: Line): boolean => /^#[A-Z/0]+[!?]?[,;\t]/.test(text) || (isNumbered && /^\s*#\d/.test(text));
  return new Set(lines.filter((line) => /^\s*#/.test(line.text) && !(isRow(line) && mentionsPlugin(line.text))));
}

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

const CRASH_HEADING = /^\s*(?:game )?plugins(?: \(\d+\))?:?$/i;
const CRASH_ROW = /^\s*\[[\dA-F: ]{1,8}\]/;

/** A crash log names plugins all through. Its list runs from a heading to the next, and no row of it stands elsewhere. */
function findCrashSection(lines: readonly Line[]): readonly Line[] | undefined {
  const isRow = ({ text }: Line): boolean => CRASH_ROW.test(text) && nameIn(text.replace(CRASH_ROW, '')) !== undefined;
  const [first, last] = [lines.findIndex(isRow), lines.findLastIndex(isRow)];
  const heading = lines.slice(0, Math.max(first, 0)).findLastIndex(({ text }) => CRASH_HEADING.test(text));
  if (heading < 0 || first - heading > 3) return undefined;
  const end = lines.findIndex(({ text }, i) => i > last && /^\s*(?:\}|[A-Z][A-Z\d ]+:)$/.test(text));
  return lines.slice(heading + 1, end < 0 ? undefined : end);
}

/** What a game or a mod manager wrote: nothing but names, and the first is starred or the game's own. */
function isGameWritten(lines: readonly Line[]): boolean {
  const first = lines[0]?.text ?? '';
  return (/^\*\S/.test(first) || isOfficial(first)) && lines.every(({ text }) => pluginNamed(text.replace(/^\*/, '')));
}

/** Markdown joins lines into a paragraph. Only a game's own plugin in front shows where the first name starts. */
function splitParagraph(lines: readonly Line[]): Line[] | undefined {
  const [only, ...others] = lines.filter(({ text }) => mentionsPlugin(text));
  const parts = only && others.length === 0 ? splitAfterNames(only.text) : [];
  const lead = /^[^:]*[a-z]:\s/.exec(parts[0] ?? '')?.[0];
  const first = parts[0]?.slice(lead?.length).trim() ?? '';
  if (!only || parts.length < 2 || !(isOfficial(first.replace(/^[\d\s.)[\]*-]+/, '')) || first.startsWith('*')))
    return undefined;
  parts.splice(0, 1, ...(lead ? [lead.trim(), first] : [first]));
  return lines.flatMap((line) => (line === only ? parts.map((text) => ({ ...line, text })) : line));
}

/** Finds the one form in which the whole file is written, and reads each line by it. */
export function chooseForm(all: readonly Line[], game: Game | undefined): Rows {
  const commented = findComments(all);
  const uncommented = all.filter((line) => !commented.has(line));
  const paragraph = splitParagraph(uncommented);
  const lines = (paragraph ?? uncommented).map(shorten);
  const keyed = readKeyed(lines);
  if (keyed) return keyed;

  const section = findCrashSection(lines);
  const crashed = section && readIndexed(section, game);
  if (crashed) return { ...crashed, form: 'crash-log' };

  const comments = [...commented].filter(({ text }) => !mentionsPlugin(text)).map(shorten);
  const marker = findMarker(lines);
  if (!marker) {
    const read = isGameWritten(lines) ? readNames(lines) : readColumns(lines, comments, game);
    return paragraph && read.form === 'names' ? { ...read, form: 'one-line' } : read;
  }
  // What follows a bullet may have a form of its own, as Wrye Bash's log does.
  const inner = readColumns(
    lines.map((line) => ({ ...line, text: line.text.replace(marker.pattern, '') })),
    [],
    game,
  );
  if (inner.form !== 'names') return inner;
  const isMarked = markedBy(marker.pattern, lines);
  // A number that is not written like the others would end up in the name.
  const rows = inner.rows.map((row, i) => (!isMarked(i) && /^\s*\d/.test(lines[i]?.text ?? '') ? undefined : row));
  return { form: marker.form, lines, rows, isMarked };
}
