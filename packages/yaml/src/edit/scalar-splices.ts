import { lineEnd, nextLineStart } from '../syntax/lines.js';
import type { Scalar } from '../syntax/nodes.js';
import { formatScalar, needsEscapes } from '../write/format-scalar.js';
import type { Place } from './outline.js';
import { erase, type Splice } from './splice.js';
import type { Style } from './style.js';

export function isInFlow({ parent }: Place): boolean {
  return parent !== undefined && parent.value.kind !== 'scalar' && parent.value.flow;
}

/** Puts finished text in the place of a value, supplying what a key with no value lacks. */
export function overwrite({ node, pair }: Place, written: string): Splice {
  const { start, end } = node;
  const lead = start < end ? '' : pair?.key.end === start ? ': ' : ' ';
  return { start, end, text: lead + written };
}

/** An alias can have no anchor or tag, so those of the old value go too. */
export function replaceWithAlias(at: Place, anchor: string): Splice {
  const { outerStart, start, end } = at.node;
  return outerStart < start ? { start: outerStart, end, text: `*${anchor}` } : overwrite(at, `*${anchor}`);
}

/** Stays a block scalar, at the same indentation, unless the text needs escapes or starts or ends with space. */
function replaceBlockScalar(text: string, { start, end }: Scalar, value: string, eol: string): Splice[] {
  const header = /^[|>][-+\d]*/.exec(text.slice(start, start + 3))?.[0] ?? '';
  const bodyStart = Math.min(end, lineEnd(text, start));
  const setHeader = (written: string): Splice => ({ start, end: start + header.length, text: written });
  const indent = /^ +(?=\S)/m.exec(text.slice(nextLineStart(text, start), end))?.[0];
  const lines = value.replace(/\n$/, '').split('\n');
  if (
    !indent ||
    /\d/.test(header) ||
    !/^\S/.test(value) ||
    /\s$|^$/.test(lines.at(-1) ?? '') ||
    lines.some(needsEscapes)
  ) {
    return [setHeader(formatScalar(value, 'single')), erase(bodyStart, end)];
  }
  const kind = lines.length === 1 ? header.charAt(0) : '|';
  const body = lines.map((line) => eol + (line && indent + line)).join('');
  return [setHeader(kind + (value.endsWith('\n') ? '' : '-')), { start: bodyStart, end, text: body }];
}

/** Keeps the quoting of the old text where the new text allows. */
export function replaceScalar(text: string, at: Place, value: string, style: Style): Splice[] {
  const old = at.value as Scalar;
  if (at.node === old && old.style === 'block') return replaceBlockScalar(text, old, value, style.eol);
  return [overwrite(at, formatScalar(value, old.type === 'null' ? style.names : old.style, isInFlow(at)))];
}
