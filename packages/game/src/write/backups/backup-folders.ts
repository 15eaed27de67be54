import fs from 'node:fs';
import path from 'node:path';
import { listNames } from '../../disk/locate-path.js';
import { succeeds } from '../../disk/system-errors.js';
import { isTemporary } from '../change/put-file.js';
import { MANIFEST } from './manifest.js';

export const UNDONE = '.undone';

export interface BackupFolder {
  /** Backups are numbered rather than dated, so that a clock set back cannot reorder them. */
  readonly number: number;
  readonly folder: string;
  readonly undone: boolean;
}

function listNumbered(backupsFolder: string): BackupFolder[] {
  return listNames(backupsFolder)
    .filter((name) => /^\d{1,15}(?:\.undone)?$/.test(name))
    .map((name) => ({
      number: Number.parseInt(name, 10),
      folder: path.resolve(backupsFolder, name),
      undone: name.endsWith(UNDONE),
    }))
    .sort((a, b) => b.number - a.number);
}

/** Newest first. A folder without a manifest is an interrupted backup, after which nothing was applied. */
export function listBackupFolders(backupsFolder: string): BackupFolder[] {
  return listNumbered(backupsFolder).filter(({ folder }) => fs.existsSync(path.join(folder, MANIFEST)));
}

/** Whether a folder holds only the first copies of a backup that a kill cut short. */
function isAbandoned({ folder, undone }: BackupFolder): boolean {
  const isCopy = (name: string): boolean => /^\d+\.(?:text\.)?(?:before|after|unchanged)$/.test(name);
  return !undone && listNames(folder).every((name) => isCopy(name) || isTemporary(name));
}

/** Only its owner may enter it, as the folder of an original may be closed to others too. The caller holds the lock. */
export function createBackupFolder(backupsFolder: string): string {
  fs.mkdirSync(backupsFolder, { recursive: true });
  const [newest] = listNumbered(backupsFolder);
  if (newest && isAbandoned(newest)) succeeds(() => fs.rmSync(newest.folder, { recursive: true }));
  for (let number = (listNumbered(backupsFolder)[0]?.number ?? 0) + 1; ; number++) {
    const folder = path.resolve(backupsFolder, String(number).padStart(6, '0'));
    try {
      fs.mkdirSync(folder, 0o700);
      return folder;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
  }
}

/** The manifest goes first, so that what a failure leaves is not taken for a backup. */
export function removeBackupFolder(folder: string): void {
  fs.rmSync(path.join(folder, MANIFEST), { force: true });
  fs.rmSync(folder, { recursive: true, force: true });
}
