import type { Edited } from '@loadstone/setup';
import { structuredPatch } from 'diff';
import type { Invocation } from '../invocation.js';
import type { Style } from '../output/style.js';
import { plain } from '../output/text.js';

/** A userlist's new text, saved or only proposed. */
export interface UserlistChange {
  readonly isChanged: boolean;
  readonly json: () => object;
  readonly diff: (style: Style) => string[];
  /** What became of the file, if it was to be saved. */
  readonly remarks: readonly string[];
}

function unifiedDiff(path: string, before: string, after: string): string[] {
  const { hunks } = structuredPatch(path, path, before, after, undefined, undefined, { context: 3 });
  const range = (start: number, lines: number): string => `${lines === 0 ? start - 1 : start},${lines}`;
  const body = hunks.flatMap((hunk) => [
    `@@ -${range(hunk.oldStart, hunk.oldLines)} +${range(hunk.newStart, hunk.newLines)} @@`,
    ...hunk.lines,
  ]);
  return body.length > 0 ? [`--- ${path}`, `+++ ${path}`, ...body] : [];
}

export function changeUserlist(
  invocation: Invocation,
  { userlist: file, before, text, committed: saved }: Extract<Edited, { ok: true }>,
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
