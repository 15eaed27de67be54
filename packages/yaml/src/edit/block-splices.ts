import { lineEnd, lineStart, nextLineStart } from '../syntax/lines.js';
import type { List, Mapping, Node, Pair, Span } from '../syntax/nodes.js';
import type { Data } from './data.js';
import { erase, insert, isBlankLine, type Splice, skipSpaces, skipSpacesBack, startsLine } from './splice.js';
import { blockText, columnOf, dashOf, type Style } from './style.js';

/** The start of the line before the one that starts here, if that line is blank. */
function blankLineAbove(text: string, start: number): number | undefined {
  if (start === 0) return undefined;
  const above = lineStart(text, start - (text.endsWith('\r\n', start) ? 2 : 1));
  return isBlankLine(text, above) ? above : undefined;
}

/** The end of a member's last line, past the comments that are indented as a part of it. */
function endOfMember(text: string, offset: number, column: number): number {
  let end = lineEnd(text, offset);
  for (;;) {
    const next = nextLineStart(text, end);
    const first = skipSpaces(text, next);
    if (text[first] !== '#' || first - next <= column) return end;
    end = lineEnd(text, first);
  }
}

/** An empty line to put before a new member, if the last one has one. */
function gapLike(text: string, starts: readonly number[], style: Style): string {
  const last = starts.length > 1 ? starts.at(-1) : undefined;
  return last !== undefined && blankLineAbove(text, lineStart(text, last)) !== undefined ? style.eol : '';
}

export function appendBlockItems(text: string, list: List, items: readonly Data[], style: Style): Splice {
  const column = columnOf(text, list.start);
  const gap = gapLike(text, list.dashes, style);
  const local = { ...style, indentation: { ...style.indentation, dash: dashOf(text, list) } };
  return insert(
    endOfMember(text, list.end, column),
    items.map((item) => gap + blockText([item], local, column)).join(''),
  );
}

export function insertBlockPair(text: string, map: Mapping, after: Pair, pair: Data, style: Style): Splice {
  const column = columnOf(text, map.start);
  const gap =
    column === 0
      ? gapLike(
          text,
          map.pairs.map(({ start }) => start),
          style,
        )
      : '';
  return insert(endOfMember(text, after.end, column), gap + blockText(pair, style, column));
}

/** Puts a list under a key whose value is null or `[]`. */
export function fillBlockValue(text: string, pair: Pair, items: readonly Data[], style: Style): Splice[] {
  const { start, end } = pair.value;
  const column = columnOf(text, pair.start) + style.indentation.list;
  return [erase(skipSpacesBack(text, start), end), insert(lineEnd(text, end), blockText(items, style, column))];
}

/** Takes one of the blank lines around the member too, so that gaps do not pile up. */
function eraseLines(text: string, span: Span, isFirstOfSeveral: boolean): Splice {
  const [start, end] = [lineStart(text, span.start), nextLineStart(text, span.end)];
  if (!isBlankLine(text, end)) return erase(start, end);
  const above = blankLineAbove(text, start);
  if (above !== undefined) return erase(above, end);
  return erase(start, isFirstOfSeveral ? nextLineStart(text, end) : end);
}

export function removeBlockItems(text: string, { items, dashes }: List, doomed: ReadonlySet<Node | Pair>): Splice[] {
  return items.flatMap((item, index) => {
    if (!doomed.has(item)) return [];
    return eraseLines(
      text,
      { start: dashes[index] as number, end: item.end },
      index === 0 && doomed.size < items.length,
    );
  });
}

export function removeBlockPairs(text: string, { pairs }: Mapping, doomed: ReadonlySet<Node | Pair>): Splice[] {
  return pairs.flatMap((pair, index) => {
    if (!doomed.has(pair)) return [];
    if (startsLine(text, pair.start)) return eraseLines(text, pair, index === 0);
    // The pair shares its line with a dash, which the next pair takes over unless a comment is in the way.
    const next = pairs[index + 1];
    const end = lineEnd(text, pair.end);
    if (next && !doomed.has(next) && text.slice(end, next.start).trim() === '') return erase(pair.start, next.start);
    return erase(skipSpacesBack(text, pair.start), end);
  });
}
