import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, utimesSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { replaceFile } from '@loadstone/game';

/** A masterlist and the prelude that it was downloaded with. */
export interface Pair<T> {
  readonly masterlist: T;
  readonly prelude: T;
}

/** A masterlist loads without a prelude too. */
export type Download<T> = Pick<Pair<T>, 'masterlist'> & Partial<Pair<T>>;

function pairIn(folder: string): Pair<string> {
  return { masterlist: join(folder, 'masterlist.yaml'), prelude: join(folder, 'prelude.yaml') };
}

export function downloadedPair(folder: string, age: 'current' | 'previous'): Pair<string> {
  return pairIn(join(folder, age));
}

export function findDownloads(folder: string, age: 'current' | 'previous'): Download<string> | undefined {
  const { masterlist, prelude } = downloadedPair(folder, age);
  return existsSync(masterlist) ? { masterlist, prelude: existsSync(prelude) ? prelude : undefined } : undefined;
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
export function storeDownload(folder: string, bytes: Download<Uint8Array>): 'masterlist' | 'prelude' | 'nothing' {
  const paths = downloadedPair(folder, 'current');
  const holds = (path: string, content: Uint8Array): boolean => existsSync(path) && readFileSync(path).equals(content);
  // `previous` must stay the last different masterlist, or a second update would leave nothing to migrate from.
  if (holds(paths.masterlist, bytes.masterlist)) {
    // Its age is counted from when it was last known to be the newest.
    utimesSync(paths.masterlist, new Date(), new Date());
    if (!bytes.prelude || holds(paths.prelude, bytes.prelude)) return 'nothing';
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
    if (bytes.prelude) replaceFile(pairIn(incoming).prelude, bytes.prelude);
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
