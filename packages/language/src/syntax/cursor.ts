import { parseLeniently } from '@loadstone/yaml/internal';
import type { FileIndex } from './file-index.js';
import { type Visit, walk } from './slots.js';

/** What is being typed. The offsets of its nodes count from `base`. */
export interface Cursor extends Visit {
  readonly base: number;
}

/** Stands for the next character, so that there is a node at the cursor even where nothing is typed yet. */
const STAND_IN = 'x';

/** What follows the cursor in its piece is left out, since it may be what does not parse. */
function probe(index: FileIndex, offset: number, ending: string): Cursor | undefined {
  const { start: base, slot } = index.pieceAt(offset);
  const root = parseLeniently(index.text.slice(base, offset) + ending);
  let found: Cursor | undefined;
  if (!root) return undefined;
  walk({ node: root, slot, inFlow: false }, (at) => {
    const { kind, start, end } = at.node;
    if ((kind === 'scalar' || kind === 'alias') && start <= offset - base && offset - base < end)
      found = { ...at, base };
  });
  return found;
}

function isKey({ node, owner }: Visit): boolean {
  return owner?.pair.key === node;
}

/** The scalar or alias that the cursor is in, if it is in a value. */
export function valueAt(index: FileIndex, offset: number): Cursor | undefined {
  const cursor = probe(index, offset, STAND_IN);
  return cursor && !isKey(cursor) ? cursor : undefined;
}

/** The key that the cursor would be in if a colon followed. */
export function keyAt(index: FileIndex, offset: number): Cursor | undefined {
  const cursor = probe(index, offset, `${STAND_IN}: ${STAND_IN}`);
  if (!cursor?.owner || !isKey(cursor)) return undefined;
  const { flow, start } = cursor.owner.map;
  const before = index.text.slice(index.text.lastIndexOf('\n', offset - 1) + 1, cursor.base + cursor.node.start);
  // The parser also makes a map of `[ a: b ]` and of `a: b: c`, which nobody means.
  const isMeant = flow ? index.text[cursor.base + start] === '{' : /^[ -]*$/.test(before);
  return isMeant ? cursor : undefined;
}
