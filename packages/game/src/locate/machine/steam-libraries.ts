import path from 'node:path';
import { findPath, isFolder, isSamePath, locatePath } from '../../disk/locate-path.js';
import { findVdfValues } from '../../formats/vdf.js';
import { asFolder, readHint } from './hints.js';
import { flatpakFolder, isWindows, type Machine, userDataFolder, variable } from './machine.js';
import { type RegistryValue, readRegistryFolders } from './registry.js';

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
