import type { Diagnostic, RelatedNote } from '@loadstone/model';

/** From a path's start to its last separator. No folder's name ends in a space or a colon, so it stops at the next path. */
const FOLDERS = /(?<=^|[\s"(])(?:[A-Za-z]:|~|\.{0,2})[\\/]+(?:[^\\/"]*[^\\/\s:"(][\\/])*/g;

const cut = (text: string): string => text.replace(FOLDERS, '');

function shorten<T extends RelatedNote>(note: T): T {
  return { ...note, message: cut(note.message), ...(note.file && { file: note.file.replace(/^.*[\\/](?=.)/, '') }) };
}

/** For passing on to others, as folders tend to hold the user's name. */
export function withoutFolders({ cause: _, remedies: __, ...diagnostic }: Diagnostic): Diagnostic {
  const { related, help } = diagnostic;
  return {
    ...shorten(diagnostic),
    ...(related && { related: related.map(shorten) }),
    ...(help && { help: cut(help) }),
  };
}
