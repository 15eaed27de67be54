import type { Diagnostic, SourceLocation } from '@loadstone/model';
import type { Span } from '../syntax/nodes.js';
import type { Problem } from '../syntax/problem.js';

/** A run of lines that came from one file. */
interface Segment {
  readonly file: string;
  /** Where it starts in the combined text. */
  readonly start: number;
  /** The number that its first line has in its own file. */
  readonly firstLine: number;
  /** How many spaces were put before each line. */
  readonly indent: number;
}

interface NamedText {
  readonly name: string;
  readonly text: string;
}

const PRELUDE_KEY = 'prelude:';
const PRELUDE_INDENT = '  ';

function lineStartsOf(text: string): number[] {
  const starts = [0];
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts.push(at + 1);
  return starts;
}

/** The text to parse, which is a masterlist with any prelude pasted in, and the way back to the files' lines. */
export class Source {
  readonly text: string;
  /** The masterlist's own `prelude` section, if a prelude replaced it. */
  readonly replaced?: { readonly text: string; readonly by: string };
  private readonly segments: Segment[];
  private readonly lineStarts: number[];

  constructor({ name, text }: NamedText, prelude?: NamedText) {
    this.text = text;
    this.segments = [{ file: name, start: 0, firstLine: 1, indent: 0 }];
    const key = prelude ? text.search(/(?<=^|\n)prelude:/) : -1;
    if (prelude && key >= 0) {
      const from = key + PRELUDE_KEY.length;
      const length = text.slice(from).search(/\n[^ #\r\n]/);
      const to = length < 0 ? text.length : from + length + 1;
      const head = `${text.slice(0, from)}\n`;
      const pasted = `${PRELUDE_INDENT}${prelude.text.replaceAll('\n', `\n${PRELUDE_INDENT}`)}\n`;
      const firstLine = lineStartsOf(text.slice(0, to)).length;
      this.text = head + pasted + text.slice(to);
      this.replaced = { text: text.slice(from, to), by: prelude.name };
      this.segments.push(
        { file: prelude.name, start: head.length, firstLine: 1, indent: PRELUDE_INDENT.length },
        { file: name, start: head.length + pasted.length, firstLine, indent: 0 },
      );
    }
    this.lineStarts = lineStartsOf(this.text);
  }

  /** The length stops at the end of the span's first line. */
  locate({ start, end }: Span): SourceLocation {
    let index = this.segments.length - 1;
    while (index > 0 && (this.segments[index] as Segment).start > start) index--;
    const segment = this.segments[index] as Segment;
    const line = this.lineAt(start);
    let lineEnd = (this.lineStarts[line + 1] ?? this.text.length + 1) - 1;
    if (end > lineEnd) while (lineEnd > start && ' \t\r'.includes(this.text.charAt(lineEnd - 1))) lineEnd--;
    else if (this.text[lineEnd - 1] === '\r') lineEnd--;
    return {
      file: segment.file,
      line: segment.firstLine + line - (index === 0 ? 0 : this.lineAt(segment.start)),
      column: Math.max(1, start - (this.lineStarts[line] ?? 0) - segment.indent + 1),
      length: Math.max(1, Math.min(end, lineEnd) - start),
    };
  }

  /** In the order of the text, and each once however often an alias led to it. */
  diagnose(problems: readonly Problem[]): Diagnostic[] {
    const distinct = new Map(problems.map((problem) => [`${problem.at.start} ${problem.message}`, problem]));
    return [...distinct.values()]
      .sort((a, b) => a.at.start - b.at.start)
      .map(({ at, related, ...rest }) => ({
        ...rest,
        ...this.locate(at),
        ...(related && { related: [{ message: related.message, ...this.locate(related.at) }] }),
      }));
  }

  private lineAt(offset: number): number {
    let low = 0;
    let high = this.lineStarts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((this.lineStarts[middle] as number) <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
