import { decodeText, type SourceLocation, splitLines } from '@loadstone/model';
import type { SourceFile } from '@loadstone/yaml';
import type { Style } from './style.js';
import { UNPRINTABLE } from './text.js';

const WIDEST = 140;

/** Draws the lines around a place. Each file is decoded once, and only if a frame needs it. */
export class CodeFrames {
  readonly #sources: ReadonlyMap<string, SourceFile['content']>;
  readonly #lines = new Map<string, readonly string[]>();

  constructor(sources: ReadonlyMap<string, SourceFile['content']>) {
    this.#sources = sources;
  }

  draw(
    { file, line, column, length = 1 }: Partial<SourceLocation>,
    mark: (text: string) => string,
    style: Style,
  ): string[] {
    if (file === undefined || line === undefined || column === undefined) return [];
    const lines = this.#linesOf(file);
    const text = lines[line - 1];
    if (text === undefined || text.includes('\0')) return [];

    const start = column > WIDEST - 40 ? column - 41 : 0;
    // One stand-in per character keeps the underline in its column.
    const clip = (source: string): string =>
      source
        .slice(start, start + WIDEST)
        .replaceAll('\t', '→')
        .replace(UNPRINTABLE, '\uFFFD');
    const gutter = (label: number | ''): string => style.dim(`${String(label).padStart(String(line).length)} |`);
    const indent = column - 1 - start;
    const width = Math.max(1, Math.min(length, clip(text).length - indent));
    const previous = clip(lines[line - 2] ?? '');
    return [
      ...(previous.trim() ? [`${gutter(line - 1)} ${previous}`] : []),
      `${gutter(line)} ${clip(text)}`,
      `${gutter('')} ${' '.repeat(indent)}${mark('^'.repeat(width))}`,
    ];
  }

  #linesOf(file: string): readonly string[] {
    let lines = this.#lines.get(file);
    if (!lines) {
      const content = this.#sources.get(file);
      lines = content === undefined ? [] : splitLines(typeof content === 'string' ? content : decodeText(content).text);
      this.#lines.set(file, lines);
    }
    return lines;
  }
}
