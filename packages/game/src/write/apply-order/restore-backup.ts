import path from 'node:path';
import type { Diagnostic } from '@loadstone/model';
import { isSameTime } from '../../disk/file-times.js';
import { isFolder } from '../../disk/locate-path.js';
import { type Backup, changeWithBackup, readBackup } from './backup.js';
import { type BackupFolder, listBackupFolders } from './backup-folders.js';
import { changesContent, type DiskChange, type FileChange, findPluginFile, readFileState } from './disk-change.js';
import { type BackupFilter, haveSameOwner, matches, noBackup } from './list-backups.js';
import { readManifest } from './manifest.js';
import type { UndoneLoadOrder } from './undo-load-order.js';
import { beforeWriting } from './write-error.js';

export type RestoredBackup =
  /** `replaced` is the folder of the new backup, and is absent if nothing had to change. */
  | (Extract<UndoneLoadOrder, { ok: true }> & { readonly replaced: string | undefined })
  | Extract<UndoneLoadOrder, { ok: false }>;

/** A backup that holds only what its own apply changed is completed by the later ones, oldest first. */
function readLayers(chosen: Backup, later: readonly BackupFolder[]): Backup[] | Diagnostic {
  const layers = [chosen];
  for (const { folder } of chosen.manifest.unchanged ? [] : later) {
    const read = readManifest(folder);
    if ('code' in read) return read;
    if (!haveSameOwner(read.manifest, chosen.manifest)) continue;
    const backup = readBackup(folder, read.manifest);
    if ('code' in backup) return backup;
    layers.push(backup);
  }
  return layers;
}

/** Of the layers that know a file, the first wins. */
function findWayTo(layers: readonly Backup[]): DiskChange {
  const files = new Map<string, FileChange['before']>();
  const times = new Map<string, DiskChange['times'][number]>();
  const noteTime = (file: string, time: number | null): void => {
    const found = findPluginFile(file);
    if (!found || time === null) return;
    times.set(found.path, { path: found.path, before: found.modified, after: time });
  };
  for (const { manifest, ...saved } of layers.toReversed()) {
    for (const { path: file, before } of [...saved.files, ...saved.unchangedFiles]) files.set(file, before);
    for (const { path: file, before } of manifest.times) noteTime(file, before);
    for (const { path: file, modified } of manifest.unchanged?.times ?? []) noteTime(file, modified);
  }
  const datings = [...times.values()];
  const areInPlace = datings.every(({ before, after }) => isSameTime(before, after));
  return {
    files: [...files].map(([file, state]) => ({ path: file, before: readFileState(file), after: state })),
    times: areInPlace ? datings.map((time) => ({ ...time, after: time.before })) : datings,
  };
}

function findLostFolder({ manifest }: Backup, { files }: DiskChange): Diagnostic | undefined {
  const folders = [manifest.gamePath, ...files.flatMap((file) => (file.after ? [path.dirname(file.path)] : []))];
  const lost = folders.find((folder) => !isFolder(folder));
  if (!lost) return undefined;
  const message = `this backup belongs in ${lost}, which no longer exists, so nothing was written`;
  return { severity: 'error', code: 'missing-folder', message, help: 'connect its drive, or move the folder back' };
}

/**
 * Brings back the load order that an install had when a backup was made, whatever was applied or undone since.
 * What that replaces becomes a new backup, so undoing takes it back. A failed write throws a `LoadOrderWriteError`.
 */
export function restoreBackup(backupsFolder: string, number: number, filter: BackupFilter = {}): RestoredBackup {
  const refuse = (problem: Diagnostic): RestoredBackup => ({ ok: false, diagnostics: [problem] });
  const folders = listBackupFolders(backupsFolder).reverse();
  const folder = folders.find((place) => place.number === number)?.folder;
  if (!folder) return refuse(noBackup(backupsFolder, {}, number));
  const read = readManifest(folder);
  if ('code' in read) return refuse(read);
  if (!matches(read.manifest, filter)) return refuse(noBackup(backupsFolder, filter, number));
  const chosen = beforeWriting(folder, () => readBackup(folder, read.manifest));
  if ('code' in chosen) return refuse(chosen);

  const later = folders.filter((place) => place.number > number);
  const layers = beforeWriting(folder, () => readLayers(chosen, later));
  if ('code' in layers) return refuse(layers);
  const change = beforeWriting(folder, () => findWayTo(layers));
  const lost = findLostFolder(chosen, change);
  if (lost) return refuse(lost);

  const { created, game, gamePath, localPath, mo2Profile } = read.manifest;
  const heading = { game, gamePath, localPath, mo2Profile, restoreOf: number };
  const replaced = changeWithBackup(backupsFolder, heading, change);
  const files = change.files.filter(changesContent).map((file) => file.path);
  const timeCount = change.times.filter(({ before, after }) => before !== after).length;
  return { ok: true, backup: folder, replaced, created, game, gamePath, files, timeCount, diagnostics: [] };
}
