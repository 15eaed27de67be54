import path from 'node:path';
import { findPath, isFolder, listNames, locatePath } from '../../disk/locate-path.js';
import { type Machine, userDataFolder, variable } from './machine.js';
import { type RegistryValue, readRegistryFolders } from './registry.js';

/** The folders of the Windows user as whom a game runs, on Windows itself or in a Wine prefix. */
export interface WindowsUser {
  readonly localAppData: string;
  /** Likeliest first. A function, as it may have to run `reg.exe`. */
  readonly documents: () => readonly string[];
}

const DOCUMENTS_VALUES: readonly RegistryValue[] = ['User Shell Folders', 'Shell Folders'].map((key) => ({
  branch: { hive: 'HKCU', key: `Microsoft\\Windows\\CurrentVersion\\Explorer\\${key}`, isCommon: true },
  name: 'Personal',
}));

/** Documents may have been moved to OneDrive or to another drive, and an old one may linger where it was. */
function findDocuments(machine: Machine): string[] {
  for (const value of DOCUMENTS_VALUES) {
    for (const folder of readRegistryFolders(machine, value)) if (isFolder(folder)) return [folder];
  }
  return [variable(machine, 'OneDrive') ?? [], machine.home].flat().map((parent) => path.join(parent, 'Documents'));
}

export function findWindowsUser(machine: Machine): WindowsUser {
  return { localAppData: userDataFolder(machine), documents: () => findDocuments(machine) };
}

/** Older releases of Wine name these folders as Windows XP did. */
function describeWineUser(folder: string): WindowsUser {
  const usual = locatePath(folder, 'AppData/Local');
  return {
    localAppData: isFolder(usual) ? usual : (findPath(folder, 'Local Settings/Application Data') ?? usual),
    documents: () => ['Documents', 'My Documents'].map((name) => locatePath(folder, name)),
  };
}

/** Takes Wine's own prefix, or Proton's folder around one. Of several users, one who has run the game wins. */
export function findWineUser({ env }: Machine, prefix: string, localFolder: string): WindowsUser | undefined {
  const users = findPath(prefix, 'pfx/drive_c/users') ?? findPath(prefix, 'drive_c/users');
  if (!users) return undefined;
  const names = new Set(['steamuser', ...(env.USER ? [env.USER] : []), ...listNames(users).sort()]);
  const found = [...names]
    .filter((name) => name !== 'Public' && isFolder(path.join(users, name)))
    .map((name) => describeWineUser(path.join(users, name)));
  return found.find(({ localAppData }) => findPath(localAppData, localFolder)) ?? found[0];
}

/** The Wine prefix that a folder is inside. */
export function findPrefixAround(folder: string): string | undefined {
  const parent = path.dirname(folder);
  if (parent === folder) return undefined;
  return path.basename(folder) === 'drive_c' ? parent : findPrefixAround(parent);
}
