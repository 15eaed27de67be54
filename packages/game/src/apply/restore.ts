import fs from 'node:fs';
import { unghost } from '@loadstone/model';
import { modifiedTime, setModifiedTime } from '../disk/file-times.js';
import { tryStat } from '../disk/locate-path.js';
import { replaceFile } from '../disk/replace-file.js';
import { readIfPresent, sameBytes } from '../disk/text-files.js';
import type { Backup, SavedFile } from './backup.js';

/** Where a plugin's file is now, as it may have been ghosted or unghosted since. */
export function findPluginFile(file: string): { path: string; modified: number } | undefined {
  for (const path of [file, unghost(file), `${file}.ghost`]) {
    const stats = tryStat(path);
    if (stats) return { path, modified: modifiedTime(stats) };
  }
  return undefined;
}

function restoreFile({ path, before }: SavedFile): void {
  if (!before) {
    if (fs.existsSync(path)) fs.rmSync(path);
    return;
  }
  if (!sameBytes(readIfPresent(path), before.content)) replaceFile(path, before.content);
  if (modifiedTime(fs.statSync(path)) !== before.modified) setModifiedTime(path, before.modified);
}

/**
 * Puts back what a backup holds. It touches only what differs, so it can follow a partial write and can be repeated.
 * One failure does not stop the rest; the first is thrown at the end.
 */
export function restore({ files, manifest }: Backup): void {
  const failures: unknown[] = [];
  const attempt = (step: () => void): void => {
    try {
      step();
    } catch (error) {
      failures.push(error);
    }
  };
  for (const file of files) attempt(() => restoreFile(file));
  for (const { path, before } of manifest.times) {
    const found = findPluginFile(path);
    if (found && found.modified !== before) attempt(() => setModifiedTime(found.path, before));
  }
  for (const folder of manifest.createdFolders) {
    attempt(() => fs.existsSync(folder) && fs.readdirSync(folder).length === 0 && fs.rmdirSync(folder));
  }
  if (failures.length > 0) throw failures[0];
}
