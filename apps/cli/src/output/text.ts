import type { SourceLocation } from '@loadstone/model';

export { counted as count } from '@loadstone/model/internal';

/** Characters that would move the cursor, start a line or reverse the text instead of showing. */
export const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu;

export const unicodeEscape = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Makes users' text safe to print on one line. Everything that came from a file or an argument goes through it. */
export function plain(text: string): string {
  return text.replace(UNPRINTABLE, unicodeEscape);
}

/** For text that may rightly have several lines. */
export function plainLines(text: string): string[] {
  return text
    .trimEnd()
    .split(/\r?\n/)
    .map((line) => plain(line.replaceAll('\t', '    ')));
}

export function quoted(name: string): string {
  return `"${plain(name)}"`;
}

export function place({ file, line, column }: Partial<SourceLocation> = {}): string {
  return plain([file, line, column].filter((part) => part !== undefined).join(':'));
}

/** The width of a column that fits all but outlandishly long texts. */
export function columnWidth(texts: readonly string[]): number {
  return Math.min(
    texts.reduce((widest, { length }) => Math.max(widest, length), 0),
    60,
  );
}

/** Such as `A, B and 13 more`. It never says "and 1 more", as the name would take no more room. */
export function listOf(items: readonly string[], most: number = Number.POSITIVE_INFINITY): string {
  const shown = items.length > most + 1 ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown.join('');
}

export function indented(lines: readonly string[], by = 2): string[] {
  return lines.map((line) => ' '.repeat(by) + line);
}

/** A heading and its first items, with an empty line after. Nothing if there are no items. */
export function formatList<T>(
  heading: string,
  items: readonly T[],
  most: number,
  format: (item: T) => string[],
): string[] {
  if (items.length === 0) return [];
  const more = items.length > most ? [`... and ${items.length - most} more; send the output to a file to see all`] : [];
  return [heading, ...indented([...items.slice(0, most).flatMap(format), ...more]), ''];
}
