import { lineEnd, lineStart } from '../syntax/lines.js';
import { childrenOf, type Node, type Span } from '../syntax/nodes.js';
import { insert, type Splice } from './splice.js';
import { lineBreakOf } from './style.js';

/** Where a `#` is only text, in text order. A block scalar's first line is left out, since it may end in a comment. */
function scalarSpans(text: string, node: Node | undefined, spans: Span[] = []): Span[] {
  if (node?.kind === 'scalar') {
    const start = node.style === 'block' ? Math.min(node.end, lineEnd(text, node.start)) : node.start;
    spans.push({ start, end: node.end });
  } else if (node) for (const child of childrenOf(node)) scalarSpans(text, child, spans);
  return spans;
}

/** Spans in text order, with those that overlap joined. */
function joined(spans: readonly Span[]): Span[] {
  const result: { start: number; end: number }[] = [];
  for (const { start, end } of spans.toSorted((a, b) => a.start - b.start)) {
    const last = result.at(-1);
    if (last && start < last.end) last.end = Math.max(last.end, end);
    else if (start < end) result.push({ start, end });
  }
  return result;
}

/** The one of these ordered, separate spans that holds the character at `offset`. */
function spanAt(spans: readonly Span[], offset: number): Span | undefined {
  let [low, high] = [0, spans.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((spans[middle] as Span).end <= offset) low = middle + 1;
    else high = middle;
  }
  const span = spans[low];
  return span && span.start <= offset ? span : undefined;
}

function commentsWithin(text: string, { start, end }: Span, scalars: readonly Span[]): string[] {
  const comments: string[] = [];
  for (let at = start; at < end; at++) {
    if (text[at] !== '#' || !/\s/.test(text[at - 1] ?? '\n') || spanAt(scalars, at)) continue;
    comments.push(text.slice(at, lineEnd(text, at)));
    at = lineEnd(text, at);
  }
  return comments;
}

/** The nearest start of a line, at or above `offset`, that is in the middle of none of the spans. */
function lineAbove(text: string, offset: number, unbroken: readonly Span[]): number {
  let start = lineStart(text, offset);
  for (let span = spanAt(unbroken, start); span && span.start < start; span = spanAt(unbroken, start))
    start = lineStart(text, span.start);
  return start;
}

/** Adds to the splices what puts back each comment that they would take away, on a line of its own at that place. */
export function keepingComments(text: string, root: Node | undefined, splices: readonly Splice[]): readonly Splice[] {
  const erased = joined(splices.filter(({ start, end }) => text.slice(start, end).includes('#')));
  if (erased.length === 0) return splices;
  const scalars = joined(scalarSpans(text, root));
  const unbroken = joined([...scalars, ...splices]);
  const eol = lineBreakOf(text);
  const opening = /(?:[ \t]*(?:\r\n|\r|\n))*( *)/y;
  const restored = erased.flatMap((span) => {
    const comments = commentsWithin(text, span, scalars);
    if (comments.length === 0) return [];
    const at = lineAbove(text, span.start, unbroken);
    opening.lastIndex = at;
    // Indented no further than the line that was there, so that a block scalar above cannot take them in.
    const [lead = '', indent = ''] = opening.exec(text) ?? [];
    const gap = lead !== indent ? eol : '';
    return insert(at, gap + comments.map((comment) => indent + comment + eol).join(''));
  });
  return [...splices, ...restored];
}
