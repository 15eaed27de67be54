import path from 'node:path';
import type { Game } from '@loadstone/model';
import { findPath, isFolder, isSamePath, locatePath } from '../disk/locate-path.js';
import { findVdfValues } from '../formats/vdf.js';
import { asFolder, readHint } from '../machine/hints.js';
import { flatpakFolder, isWindows, type Machine, userDataFolder, variable } from '../machine/machine.js';
import { type RegistryValue, readRegistryFolders } from '../machine/registry.js';
import type { Candidate } from './candidate.js';
import { listingOf } from './store-listings.js';

/** The `steamapps` folders of one copy of Steam. A machine may have several, such as a Flatpak and a Snap. */
export type SteamLibraries = readonly string[];

const ROOT_VALUES: readonly RegistryValue[] = [
  { branch: { hive: 'HKLM', key: 'Valve\\Steam', isCommon: true }, name: 'InstallPath' },
  { branch: { hive: 'HKCU', key: 'Valve\\Steam' }, name: 'SteamPath' },
];

function findRegisteredRoot(machine: Machine): string | undefined {
  for (const value of ROOT_VALUES) {
    for (const folder of readRegistryFolders(machine, value)) if (isFolder(folder)) return folder;
  }
  return undefined;
}

function listRoots(machine: Machine): (string | undefined)[] {
  if (isWindows(machine)) {
    const usual = ['ProgramFiles(x86)', 'ProgramFiles'].map((name) => variable(machine, name));
    return [findRegisteredRoot(machine), ...usual.map((parent) => parent && findPath(parent, 'Steam'))];
  }
  return [
    userDataFolder(machine),
    path.join(machine.home, '.steam'),
    flatpakFolder(machine, 'com.valvesoftware.Steam', '.local/share'),
    path.join(machine.home, 'snap/steam/common/.local/share'),
  ].map((parent) => findPath(parent, 'Steam'));
}

function distinct(folders: readonly (string | undefined)[]): string[] {
  const known = folders.filter((folder) => folder !== undefined);
  return known.filter((folder, index) => !known.slice(0, index).some((earlier) => isSamePath(earlier, folder)));
}

export function findSteamLibraries(machine: Machine): SteamLibraries[] {
  return distinct(listRoots(machine)).map((root) => {
    const lists = ['config', 'steamapps'].map((folder) => readHint(locatePath(root, folder, 'libraryfolders.vdf')));
    const listed = lists.flatMap((text) => findVdfValues(text, 'path')).flatMap((value) => asFolder(value) ?? []);
    return distinct([...listed, root].map((library) => findPath(library, 'steamapps')));
  });
}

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
