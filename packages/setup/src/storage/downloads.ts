import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, utimesSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { replaceFile } from '@loadstone/game';

/** A masterlist and the prelude that it was downloaded with. */
export interface Pair<T> {
  readonly masterlist: T;
  readonly prelude: T;
}

function pairIn(folder: string): Pair<string> {
  return { masterlist: join(folder, 'masterlist.yaml'), prelude: join(folder, 'prelude.yaml') };
}

export function downloadedPair(folder: string, age: 'current' | 'previous'): Pair<string> {
  return pairIn(join(folder, age));
}

/** Makes every rename, or undoes those it made. */
function renameAll(renames: readonly (readonly [from: string, to: string])[]): void {
  const made: (readonly [string, string])[] = [];
  try {
    for (const [from, to] of renames) {
      if (!existsSync(from)) continue;
      renameSync(from, to);
      made.unshift([from, to]);
    }
  } catch (error) {
    for (const [from, to] of made) renameSync(to, from);
    throw error;
  }
}

/** Stores a downloaded pair, and says which file was new. */
export function storeDownload(folder: string, bytes: Pair<Uint8Array>): 'masterlist' | 'prelude' | 'nothing' {
  const paths = downloadedPair(folder, 'current');
  const isSame = (role: keyof Pair<string>): boolean =>
    existsSync(paths[role]) && readFileSync(paths[role]).equals(bytes[role]);
  // `previous` must stay the last different masterlist, or a second update would leave nothing to migrate from.
  if (isSame('masterlist')) {
    // Its age is counted from when it was last known to be the newest.
    utimesSync(paths.masterlist, new Date(), new Date());
    if (isSame('prelude')) return 'nothing';
    replaceFile(paths.prelude, bytes.prelude);
    return 'prelude';
  }

  // Whole folders are swapped, so that a masterlist is never seen with another's prelude.
  const current = dirname(paths.masterlist);
  const previous = dirname(downloadedPair(folder, 'previous').masterlist);
  mkdirSync(dirname(current), { recursive: true });
  const scratch = mkdtempSync(join(dirname(current), 'incoming-'));
  try {
    const incoming = join(scratch, 'new');
    mkdirSync(incoming);
    replaceFile(pairIn(incoming).masterlist, bytes.masterlist);
    replaceFile(pairIn(incoming).prelude, bytes.prelude);
    const retire = existsSync(current)
      ? ([
          [previous, join(scratch, 'old')],
          [current, previous],
        ] as const)
      : [];
    renameAll([...retire, [incoming, current]]);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
  return 'masterlist';
}
