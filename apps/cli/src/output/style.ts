import picocolors from 'picocolors';
import type { Host, OutputStream } from '../host.js';

interface Wrapping {
  /** Breaks a line of prose between words to fit a terminal. Further lines keep its indent, or get `hang` spaces. */
  readonly wrap: (line: string, hang?: number) => string;
  /** Keeps a name or a command from being broken. The line that it goes in must pass through `wrap`. */
  readonly whole: (name: string) => string;
}

export type Style = ReturnType<typeof picocolors.createColors> & Wrapping & { readonly isTerminal: boolean };

const NARROWEST = 20;
/** A character for private use, which stands in for the spaces of a name while its line is broken. */
const GLUE = '\uF8F0';

const NO_WRAPPING: Wrapping = { wrap: (line) => line, whole: (name) => name };

/** For text that a program will read. */
export const PLAIN_STYLE: Style = { ...picocolors.createColors(false), ...NO_WRAPPING, isTerminal: false };

async function createWrapping(columns: number): Promise<Wrapping> {
  const { default: wrapAnsi } = await import('wrap-ansi');
  const breakLine = (line: string, margin: number): string[] => {
    // The first line may start left of the margin, as a label or a bullet does.
    const [first = '', ...rest] = wrapAnsi(line, columns - 1, { trim: false }).split('\n');
    if (rest.length === 0) return [line];
    const others = wrapAnsi(rest.join(''), Math.max(columns - 1 - margin, NARROWEST))
      .split('\n')
      .filter(Boolean);
    const head = first.trim() === '' ? first + (others.shift() ?? '') : first.trimEnd();
    return [head, ...others.map((other) => ' '.repeat(margin) + other)];
  };
  return {
    wrap: (line, hang = line.length - line.trimStart().length) =>
      breakLine(line, hang).join('\n').replaceAll(GLUE, ' '),
    whole: (name) => name.replaceAll(' ', GLUE),
  };
}

export async function styleFor(stream: OutputStream, { env }: Host): Promise<Style> {
  const isTerminal = Boolean(stream.isTTY);
  return {
    ...picocolors.createColors(isTerminal && !env.NO_COLOR && env.TERM !== 'dumb'),
    ...(isTerminal && stream.columns ? await createWrapping(stream.columns) : NO_WRAPPING),
    isTerminal,
  };
}
