import path from 'node:path';
import { findPath, isSamePath, listNames, locatePath } from '../../disk/locate-path.js';
import { isWindows, type Machine, userDataFolder, variable } from '../machine/machine.js';
import { findSteamLibraries } from '../machine/steam-libraries.js';
import { findPrefixAround } from '../machine/windows-user.js';
import { type Mo2Instance, readMo2Instance } from './instance.js';

function listInside(folder: string | undefined): string[] {
  return folder === undefined ? [] : listNames(folder).map((name) => path.join(folder, name));
}

function listPrefixes(machine: Machine): string[] {
  const proton = findSteamLibraries(machine)
    .flat()
    .flatMap((library) => listInside(path.join(library, 'compatdata')))
    .map((folder) => path.join(folder, 'pfx'));
  return [variable(machine, 'WINEPREFIX') ?? [], path.join(machine.home, '.wine'), proton].flat();
}

function findGlobalInstances(machine: Machine, ownPrefix?: string): Mo2Instance[] {
  const prefixes = isWindows(machine) ? [] : [ownPrefix ?? [], listPrefixes(machine)].flat();
  const wineFolders = prefixes
    .flatMap((prefix) => listInside(path.join(prefix, 'drive_c/users')))
    .map((user) => path.join(user, 'AppData/Local'));
  const parents = [userDataFolder(machine), ...wineFolders].flatMap((local) => findPath(local, 'ModOrganizer') ?? []);
  return parents
    .filter((parent, index) => !parents.slice(0, index).some((earlier) => isSamePath(earlier, parent)))
    .flatMap((parent) => listInside(parent).sort())
    .flatMap((folder) => readMo2Instance(folder) ?? []);
}

/** The global instances, which outside Windows are in Wine and Proton prefixes. Nothing records the portable ones. */
export function findMo2Instances(machine: Machine): Mo2Instance[] {
  return findGlobalInstances(machine);
}

/** The instance that a profile belongs to: one in a folder above it, or else a global one. */
export function findMo2InstanceOf(profile: string, machine: Machine): Mo2Instance | undefined {
  const profiles = path.dirname(locatePath(profile));
  const holdsIt = (instance: Mo2Instance | undefined): boolean =>
    instance !== undefined && isSamePath(instance.profilesFolder, profiles);
  const nearest = readMo2Instance(path.dirname(profiles));
  if (holdsIt(nearest)) return nearest;
  for (let folder = path.dirname(profiles); folder !== path.dirname(folder); folder = path.dirname(folder)) {
    const above = readMo2Instance(path.dirname(folder));
    if (holdsIt(above)) return above;
  }
  return findGlobalInstances(machine, findPrefixAround(profiles)).find(holdsIt) ?? nearest;
}
