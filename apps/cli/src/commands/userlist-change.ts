import type { Edited } from '@loadstone/setup';
import type { Invocation } from '../invocation.js';
import type { Style } from '../output/style.js';
import { plain } from '../output/text.js';
import { unifiedDiff } from '../output/unified-diff.js';

/** A userlist's new text, saved or only proposed. */
export interface UserlistChange {
  readonly isChanged: boolean;
  readonly json: () => object;
  readonly diff: (style: Style) => string[];
  /** What became of the file, if it was to be saved. */
  readonly remarks: readonly string[];
}

export function changeUserlist(
  invocation: Invocation,
  { userlist: file, before, text, committed: saved }: Extract<Edited | Edited<'freeze'>, { ok: true }>,
): UserlistChange {
  const isChanged = text !== before;
  if (isChanged) invocation.showText(file.path, text);
  const written = saved?.written ?? false;
  const backup = saved?.backup;
  return {
    isChanged,
    json: () => ({
      changed: isChanged,
      written,
      ...(backup && { backup }),
      diff: unifiedDiff(file.path, before, text)
        .map((line) => `${line}\n`)
        .join(''),
    }),
    diff: (style) =>
      unifiedDiff(file.path, before, text).map((line) => {
        const shown = line.replace(/\r$/, '').split('\t').map(plain).join('\t');
        return line.startsWith('+') ? style.green(shown) : line.startsWith('-') ? style.red(shown) : shown;
      }),
    remarks: written
      ? [plain(backup ? `Changed ${file.path}. Its old text is in ${backup}.` : `Created ${file.path}.`)]
      : [],
  };
}
