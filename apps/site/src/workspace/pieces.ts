import type { TextFile } from './workspace.js';

/** Shorter texts are not worth cutting. */
const LEAST_CUT = 2 ** 15;
/** On average. */
const LINES_IN_A_PIECE = 64;
/** For a text whose lines are too much alike to end one. */
const LONGEST_PIECE = 2 ** 14;
const FNV_PRIME = 0x01000193;

/** A file whose text is held in pieces, which its other versions share. */
export interface CutFile extends Omit<TextFile, 'text'> {
  readonly pieces: readonly string[];
}

const cuts = new WeakMap<TextFile, CutFile>();
const shelved = new WeakMap<CutFile, TextFile>();

/** The lines themselves decide where a piece ends, so an edit changes its own piece and shifts no other. */
function cutText(text: string): string[] {
  const pieces: string[] = [];
  let start = 0;
  let hash = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    hash = Math.imul(hash ^ code, FNV_PRIME);
    if (code !== 10 && code !== 13) continue;
    if ((hash >>> 12) % LINES_IN_A_PIECE === 1 || at - start > LONGEST_PIECE) {
      pieces.push(text.slice(start, at + 1));
      start = at + 1;
    }
    hash = 0;
  }
  return [...pieces, text.slice(start)];
}

/** Cuts a file, reusing the pieces of `like`, another version of it. */
export function cutFile(file: TextFile, like?: TextFile): CutFile {
  const known = cuts.get(file);
  if (known) return known;
  const { text, ...rest } = file;
  const shared = new Map(like && cutFile(like).pieces.map((piece) => [piece, piece]));
  // A slice would keep the whole text that it came from in memory.
  const pieces =
    text.length < LEAST_CUT ? [text] : cutText(text).map((piece) => shared.get(piece) ?? structuredClone(piece));
  const cut = { ...rest, pieces };
  cuts.set(file, cut);
  return cut;
}

/** A file that takes no room beyond its pieces, as it joins them whenever its text is read. */
export function shelveFile(cut: CutFile): TextFile {
  const { pieces, ...rest } = cut;
  const file = shelved.get(cut) ?? {
    ...rest,
    get text(): string {
      return pieces.join('');
    },
  };
  shelved.set(cut, file);
  cuts.set(file, cut);
  return file;
}

/** A plain file again, to work with. That is `held` itself if it is the same version. */
export function unshelveFile(file: TextFile, held?: TextFile): TextFile {
  const cut = cutFile(file);
  if (held && cuts.get(held) === cut) return held;
  const plain = { ...file };
  cuts.set(plain, cut);
  return plain;
}
