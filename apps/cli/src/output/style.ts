import type { Host, OutputStream } from '../host.js';

interface Wrapping {
  /** Breaks a line of prose between words to fit a terminal. Further lines keep its indent, or get `hang` spaces. */
  readonly wrap: (line: string, hang?: number) => string;
  /** Keeps a name or a command from being broken. The line that it goes in must pass through `wrap`. */
  readonly whole: (name: string) => string;
}

const LOOKS = ['bold', 'dim', 'italic', 'underline', 'strikethrough', 'red', 'green', 'yellow', 'cyan'] as const;
type Looks = Readonly<Record<(typeof LOOKS)[number], (text: string | number | undefined) => string>>;

export type Style = Looks & Wrapping & { readonly isTerminal: boolean };

const NARROWEST = 20;
/** A character for private use, which stands in for the spaces of a name while its line is broken. */
const GLUE = '\uF8F0';

const NO_WRAPPING: Wrapping = { wrap: (line) => line, whole: (name) => name };

const NO_LOOKS = Object.fromEntries(LOOKS.map((look) => [look, String])) as Record<keyof Looks, typeof String>;

/** For text that a program will read. */
export const PLAIN_STYLE: Style = { ...NO_LOOKS, ...NO_WRAPPING, isTerminal: false };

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
  const isColoured = isTerminal && !env.NO_COLOR && env.TERM !== 'dumb';
  return {
    // As it loads, it opens `process.stdout`, which is slow for a pipe.
    ...(isColoured ? (await import('picocolors')).default.createColors(true) : NO_LOOKS),
    ...(isTerminal && stream.columns ? await createWrapping(stream.columns) : NO_WRAPPING),
    isTerminal,
  };
}
