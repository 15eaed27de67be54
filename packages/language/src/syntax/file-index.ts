import type { Span, TextFile } from '../text.js';
import { findMarks, type Mark } from './marks.js';
import { cutIntoPieces, type Piece } from './pieces.js';
import type { Slot } from './slots.js';

interface Reading {
  readonly text: string;
  readonly slot: Slot;
  readonly marks: readonly Mark[];
}

function read(text: string, slot: Slot): Reading {
  return { text, slot, marks: findMarks(text, slot) };
}

function moved({ start, end }: Span, by: number): Span {
  return { start: start + by, end: end + by };
}

/** The names in a file and their places, whether or not the file parses. */
export class FileIndex {
  readonly name: string;
  /** A lone CR and a byte order mark are line feeds here, which leaves every offset as it is. */
  readonly text: string;
  readonly pieces: readonly Piece[];
  /** For each piece, with offsets from its start. */
  readonly #marks: readonly (readonly Mark[])[];
  readonly #byText = new Map<string, Reading>();

  /** Only the pieces that `earlier` lacks are parsed. */
  constructor({ name, content }: TextFile, earlier?: FileIndex) {
    this.name = name;
    this.text = content.replace(/^\uFEFF|\r(?!\n)/g, '\n');
    this.pieces = cutIntoPieces(this.text);
    this.#marks = this.pieces.map(({ start, end, slot }) => {
      const text = this.text.slice(start, end);
      const known = earlier === undefined ? undefined : earlier.#byText.get(text);
      // A slice, and every name cut from it, would keep its whole version of the file in memory.
      const own = known?.slot === slot ? known : read(structuredClone(text), slot);
      this.#byText.set(own.text, own);
      return own.marks;
    });
  }

  /** The piece that text typed at the offset would be in. */
  pieceAt(offset: number): Piece {
    return this.pieces.findLast(({ start }) => start <= offset) ?? (this.pieces[0] as Piece);
  }

  /** In the order of the text. */
  marks(isWanted: (mark: Mark, piece: Piece) => unknown): Mark[] {
    const found: Mark[] = [];
    this.pieces.forEach((piece, index) => {
      for (const mark of this.#marks[index] ?? []) {
        if (!isWanted(mark, piece)) continue;
        const [defines, names] = [mark.defines, mark.names].map((span) => span && moved(span, piece.start));
        found.push({ ...mark, ...moved(mark, piece.start), defines, names });
      }
    });
    return found;
  }

  /** The names of one kind as they are written, but for one at the offset. It is quicker than `marks`. */
  names(kind: Mark['kind'], except = -1): string[] {
    const names: string[] = [];
    this.pieces.forEach(({ start }, index) => {
      for (const mark of this.#marks[index] ?? []) {
        if (mark.kind === kind && (except < start + mark.start || except > start + mark.end)) names.push(mark.name);
      }
    });
    return names;
  }

  markAt(offset: number): Mark | undefined {
    return this.marks(({ start, end }, piece) => piece.start + start <= offset && offset <= piece.start + end).at(-1);
  }
}
