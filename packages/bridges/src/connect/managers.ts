import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { locatePath } from '@loadstone/game';

/** A mod manager whose Sort button Loadstone can stand behind. */
export type Manager = 'mo2' | 'vortex';

/** Each manager's name as its users know it. */
export const MANAGER_NAMES: Record<Manager, string> = { mo2: 'Mod Organizer 2', vortex: 'Vortex' };

const VORTEX_EXTENSION = 'gamebryo-plugin-management';
/** The extension lies in `resources/app.asar.unpacked/bundledPlugins`. */
const VORTEX_DEPTH = 4;

/** Where a manager's own file is kept while Loadstone's is in its place. */
export const originalOf = (file: string): string => `${file}.original`;

const has = (folder: string, name: string): boolean => existsSync(locatePath(folder, name));

function ifPresent(file: string): string[] {
  return existsSync(file) || existsSync(originalOf(file)) ? [file] : [];
}

function findLootcli(folder: string): string[] {
  const loot = has(folder, 'loot') ? locatePath(folder, 'loot') : folder;
  const isMo2 = has(join(loot, '..'), 'ModOrganizer.exe') || has(loot, 'libloot.dll');
  return isMo2 ? ifPresent(locatePath(loot, 'lootcli.exe')) : [];
}

/** Many libraries have an `async.js`, so it must be seen to be the `loot` module's. */
function isLootWorker(folder: string, file: string): boolean {
  if (basename(folder) === VORTEX_EXTENSION || has(folder, 'node-loot.node')) return true;
  return has(folder, 'index.cjs') && existsSync(file) && readFileSync(file).includes('loot-ipc-');
}

function findWorker(folder: string, depth = VORTEX_DEPTH): string[] {
  const here = ifPresent(join(folder, 'async.js')).filter((file) => isLootWorker(folder, file));
  if (here.length > 0 || depth === 0) return here;
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isDirectory() && entry.name !== 'node_modules')
      .flatMap(({ name }) => findWorker(join(folder, name), depth - 1));
  } catch {
    return [];
  }
}

/** The files under `folder` that the manager runs to sort. There is one, if it is that manager's folder. */
export function findSorters(manager: Manager, folder: string): string[] {
  return manager === 'mo2' ? findLootcli(folder) : findWorker(folder);
}
