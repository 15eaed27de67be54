import { existsSync, readFileSync } from 'node:fs';
import type { LoadOrder } from '@loadstone/core';
import { isSamePath, locatePath, readMo2Instance } from '@loadstone/game';
import { type Diagnostic, decodeText, foldName, splitLines } from '@loadstone/model';
import type { SetupChoice } from '@loadstone/setup';

/**
 * The mods are laid over the game from the profile's own list, since Node cannot be relied on to see them through
 * Mod Organizer 2's virtual file system. A folder without that list is read as the original does: as a local folder.
 */
export function chooseProfile(folder: string, managerFolders: readonly string[]): SetupChoice {
  if (!existsSync(locatePath(folder, 'modlist.txt'))) return { localPath: folder };
  // Nothing leads from a profile to a portable instance whose base folder was moved.
  const mo2Instance = managerFolders.find((manager) => {
    const instance = readMo2Instance(manager);
    return instance && isSamePath(instance.profilesFolder, locatePath(folder, '..'));
  });
  return { mo2Profile: folder, mo2Instance };
}

/** Mod Organizer 2 has just listed every plugin that it sees. Warns of those that were not found. */
export function findUnseen(listPath: string, { plugins }: LoadOrder): Diagnostic[] {
  const found = new Set(plugins.map(({ name }) => foldName(name)));
  const lines = existsSync(listPath) ? splitLines(decodeText(readFileSync(listPath)).text) : [];
  return lines
    .map((line) => line.trim())
    .filter((name) => name && !name.startsWith('#') && !found.has(foldName(name)))
    .map((name) => ({
      severity: 'warning',
      code: 'missing-plugin',
      message: `"${name}" is in the profile's list, but in no enabled mod and not in the game's folder, so it is left out`,
    }));
}
