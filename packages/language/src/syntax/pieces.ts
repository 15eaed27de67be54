import type { Span } from '../text.js';
import { type Slot, slotUnder } from './slots.js';

/** Lines that parse by themselves: one item of a section's list, or what else a section holds. */
export interface Piece extends Span {
  readonly slot: Slot;
  /** The key at the top level that it is under. */
  readonly section: string | undefined;
}

/** A key at the margin, or else a line's indentation and what follows, unless that is a comment. */
const LINE_OPENING = /^(?:['"]?(\w[^\r\n:'"]*)['"]?:(?!\S)|( *)(-(?!\S)|[^\s#]))/gm;

/** Cuts a file by its indentation alone, so that a fault spoils one piece and a keystroke changes one. */
export function cutIntoPieces(text: string): Piece[] {
  const pieces: Piece[] = [];
  let open: Omit<Piece, 'end'> = { start: 0, slot: 'root', section: undefined };
  /** Where the section's items have their dashes. It is -1 in a section that is no list. */
  let column: number | undefined;
  const cut = (start: number, slot: Slot, section: string | undefined): void => {
    pieces.push({ start: open.start, end: start, slot: open.slot, section: open.section });
    open = { start, slot, section };
  };
  for (const line of text.matchAll(LINE_OPENING)) {
    const [, key, indent = '', first] = line;
    const { index } = line;
    if (key !== undefined) {
      cut(index, 'root', key);
      column = /^[^\r\n#]*[[{]/.test(text.slice(index, index + 200)) ? -1 : undefined;
      continue;
    }
    column ??= first === '-' ? indent.length : -1;
    if (first === '-' && indent.length <= column) cut(index, slotUnder('root', open.section), open.section);
  }
  pieces.push({ ...open, end: text.length });
  return pieces;
}
