import type { SourceLocation } from '@loadstone/model';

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

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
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
