import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { replaceFile } from '@loadstone/game';
import {
  listNames,
  lockFolders,
  pathExists,
  putFile,
  retryWhileHeld,
  type Step,
  takeSteps,
  temporaryIn,
} from '@loadstone/game/internal';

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

/** If an update was killed after it had retired the current pair, that pair stays in use. */
export function findDownloads(folder: string, age: 'current' | 'previous'): Download<string> | undefined {
  const { masterlist, prelude } = downloadedPair(folder, age);
  if (pathExists(masterlist)) return { masterlist, prelude: pathExists(prelude) ? prelude : undefined };
  return age === 'current' ? findDownloads(folder, 'previous') : undefined;
}

function move(from: string, to: string): Step {
  return {
    take: () => retryWhileHeld(() => renameSync(from, to)),
    takeBack: () => retryWhileHeld(() => renameSync(to, from)),
  };
}

/** Whole folders are swapped, so that a masterlist is never seen with another's prelude. */
function swapIn(folder: string, bytes: Download<Uint8Array>): void {
  const [current, previous] = [join(folder, 'current'), join(folder, 'previous')];
  const [incoming, outgoing] = [temporaryIn(folder), temporaryIn(folder)];
  const fill = (): void => {
    mkdirSync(incoming);
    putFile(pairIn(incoming).masterlist, bytes.masterlist);
    if (bytes.prelude) putFile(pairIn(incoming).prelude, bytes.prelude);
  };
  const retire = existsSync(pairIn(current).masterlist)
    ? [...(existsSync(previous) ? [move(previous, outgoing)] : []), move(current, previous)]
    : [current].filter(existsSync).map((empty) => move(empty, outgoing));
  const failure = takeSteps([{ take: fill }, ...retire, move(incoming, current)]);
  // Earlier releases left folders of the second kind when they were killed.
  const left = listNames(folder).filter((name) => name.startsWith('incoming-'));
  for (const each of [incoming, outgoing, ...left.map((name) => join(folder, name))])
    rmSync(each, { recursive: true, force: true });
  if (failure) throw failure.error;
}

/** Stores a downloaded pair, and says which file was new. */
export function storeDownload(folder: string, bytes: Download<Uint8Array>): 'masterlist' | 'prelude' | 'nothing' {
  const paths = downloadedPair(folder, 'current');
  const holds = (path: string, content: Uint8Array): boolean => existsSync(path) && readFileSync(path).equals(content);
  return lockFolders([folder], () => {
    // `previous` must stay the last different masterlist, or a second update would leave nothing to migrate from.
    if (!holds(paths.masterlist, bytes.masterlist)) {
      swapIn(folder, bytes);
      return 'masterlist';
    }
    // Its age is counted from when it was last known to be the newest.
    utimesSync(paths.masterlist, new Date(), new Date());
    if (!bytes.prelude || holds(paths.prelude, bytes.prelude)) return 'nothing';
    replaceFile(paths.prelude, bytes.prelude);
    return 'prelude';
  });
}
