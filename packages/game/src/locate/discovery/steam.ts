import path from 'node:path';
import type { Game } from '@loadstone/model';
import { findPath, isFolder, locatePath } from '../../disk/locate-path.js';
import { findVdfValues } from '../../formats/vdf.js';
import { readHint } from '../machine/hints.js';
import type { SteamLibraries } from '../machine/steam-libraries.js';
import type { Candidate } from './candidate.js';
import { listingOf } from './store-listings.js';

/** The library that a folder would be in if Steam had installed it there, whether or not Steam is found. */
export function findLibraryAround(game: Game, gamePath: string): string {
  const isNested = path.basename(gamePath).toLowerCase() === listingOf(game).steamSubfolder?.toLowerCase();
  return path.resolve(gamePath, isNested ? '../../..' : '../..');
}

/** Proton gives each app a prefix of its own, normally in the app's library. */
export function findProtonPrefix(ids: readonly number[], libraries: SteamLibraries): string | undefined {
  return libraries
    .flatMap((library) => ids.map((id) => path.join(library, `compatdata/${id}/pfx`)))
    .find((prefix) => isFolder(path.join(prefix, 'drive_c')));
}

export function steamFolderOf(game: Game, installed: string): string {
  return findPath(installed, listingOf(game).steamSubfolder ?? '') ?? installed;
}

export function* findSteamCopies(game: Game, libraries: SteamLibraries): Generator<Candidate> {
  for (const library of libraries) {
    for (const id of game.steamIds) {
      const [name] = findVdfValues(readHint(path.join(library, `appmanifest_${id}.acf`)), 'installdir');
      if (!name) continue;
      const folder = steamFolderOf(game, locatePath(library, 'common', name));
      yield { folder, store: 'steam', prefix: findProtonPrefix([id], [library, ...libraries]) };
    }
  }
}
