import type { UserlistFile } from '@loadstone/setup';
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

function unifiedDiff({ path, text: before }: Pick<UserlistFile, 'path' | 'text'>, after: string): string[] {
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
  file: UserlistFile,
  text: string,
  shouldWrite: boolean,
): UserlistChange {
  const before = { path: file.path, text: file.text };
  const isChanged = text !== file.text;
  if (isChanged) invocation.showText(file.path, text);
  const saved = shouldWrite && isChanged ? file.save(text) : undefined;
  invocation.report(saved?.diagnostics ?? []);
  const written = saved?.diagnostics.length === 0;
  const backup = saved?.backup;
  return {
    isChanged,
    json: () => ({
      changed: isChanged,
      written,
      ...(backup && { backup }),
      diff: unifiedDiff(before, text)
        .map((line) => `${line}\n`)
        .join(''),
    }),
    diff: (style) =>
      unifiedDiff(before, text).map((line) => {
        const shown = line.replace(/\r$/, '').split('\t').map(plain).join('\t');
        return line.startsWith('+') ? style.green(shown) : line.startsWith('-') ? style.red(shown) : shown;
      }),
    remarks: written
      ? [plain(backup ? `Changed ${file.path}. Its old text is in ${backup}.` : `Created ${file.path}.`)]
      : [],
  };
}
