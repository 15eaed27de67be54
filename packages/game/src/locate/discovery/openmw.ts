import path from 'node:path';
import { findPath, tryStat } from '../../disk/locate-path.js';
import { flatpakFolder, hostFolder, isWindows, listDrives, type Machine } from '../machine/machine.js';
import { type Branch, listRegistrySubkeys, readRegistryFolders } from '../machine/registry.js';
import { findWindowsUser } from '../machine/windows-user.js';

const BRANCH: Branch = { hive: 'HKLM', key: 'OpenMW.org' };
const FLATPAK = 'flatpak/app/org.openmw.OpenMW/current/active/files/bin';

function listRegistered(machine: Machine): string[] {
  const digitsPadded = (name: string): string => name.replace(/\d+/g, (digits) => digits.padStart(6, '0'));
  return listRegistrySubkeys(machine, BRANCH)
    .sort((a, b) => Number(digitsPadded(a) < digitsPadded(b)) - Number(digitsPadded(a) > digitsPadded(b)))
    .flatMap((subkey) => [...readRegistryFolders(machine, { branch: BRANCH, subkey, name: '' })]);
}

function listUsualFolders(machine: Machine): string[] {
  const underRoot = (...folders: string[]): string[] =>
    listDrives(machine).flatMap((root) => folders.map((folder) => path.join(root, folder)));
  if (machine.platform === 'darwin') return underRoot('Applications/OpenMW.app/Contents/MacOS');
  return [...underRoot('usr/games', 'usr/bin', `var/lib/${FLATPAK}`), path.join(hostFolder(machine, 'DATA'), FLATPAK)];
}

export function holdsOpenMw(folder: string): boolean {
  return ['openmw', 'openmw.exe'].some((name) => tryStat(path.join(folder, name))?.isFile());
}

/** Where installers and package managers put OpenMW's program. On Windows the newest release comes first. */
export function listOpenMwFolders(machine: Machine): string[] {
  return isWindows(machine) ? listRegistered(machine) : listUsualFolders(machine);
}

/** The folders with a user's `openmw.cfg`, which is enough to sort by when the program itself is not found. */
export function listOpenMwConfigs(machine: Machine): string[] {
  const usual = (): string[] => {
    if (isWindows(machine))
      return findWindowsUser(machine)
        .documents()
        .map((folder) => path.join(folder, 'My Games/OpenMW'));
    if (machine.platform === 'darwin') return [path.join(machine.home, 'Library/Preferences/openmw')];
    return [hostFolder(machine, 'CONFIG'), flatpakFolder(machine, 'org.openmw.OpenMW', 'config')].map((folder) =>
      path.join(folder, 'openmw'),
    );
  };
  return usual()
    .flatMap((folder) => findPath(folder, 'openmw.cfg') ?? [])
    .map((file) => path.dirname(file));
}
