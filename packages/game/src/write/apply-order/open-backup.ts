import path from 'node:path';
import type { Diagnostic } from '@loadstone/model';
import { isSameTime } from '../../disk/file-times.js';
import { isFolder } from '../../disk/locate-path.js';
import { type Backup, readBackup } from '../backups/backup.js';
import { type BackupFolder, listBackupFolders } from '../backups/backup-folders.js';
import { type BackupFilter, matches, noBackup } from '../backups/list-backups.js';
import { haveSameOwner, type Manifest, readManifest } from '../backups/manifest.js';
import { type DiskChange, type FileChange, findPluginFile, readFileState } from '../change/disk-change.js';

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

/** From what is on disk now to what they hold. Of the layers that know a file, the first wins. */
export function findWayTo(layers: readonly Backup[]): DiskChange {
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

/** The backup of a number, checked, with all that is needed to bring back its order. */
export function openBackup(
  backupsFolder: string,
  number: number,
  filter: BackupFilter,
): { place: BackupFolder; manifest: Manifest; layers: Backup[] } | Diagnostic {
  const folders = listBackupFolders(backupsFolder).reverse();
  const place = folders.find((each) => each.number === number);
  if (!place) return noBackup(backupsFolder, {}, number);
  const read = readManifest(place.folder);
  if ('code' in read) return read;
  if (!matches(read.manifest, filter)) return noBackup(backupsFolder, filter, number);
  const chosen = readBackup(place.folder, read.manifest);
  if ('code' in chosen) return chosen;
  const later = folders.filter((each) => each.number > number);
  const layers = readLayers(chosen, later);
  return 'code' in layers ? layers : { place, manifest: read.manifest, layers };
}

/** A refusal if one of the folders is missing, or all the plugins whose times changed: their drive may only be away. */
export function findLostFolder(folders: readonly string[], { times }: Manifest): Diagnostic | undefined {
  const plugins = times.some((time) => findPluginFile(time.path)) ? [] : times;
  const folder = [...folders, ...plugins.map((time) => path.dirname(time.path))].find((each) => !isFolder(each));
  if (!folder) return undefined;
  const message = `this backup belongs in ${folder}, which no longer exists, so nothing was written`;
  return { severity: 'error', code: 'missing-folder', message, help: 'connect its drive, or move the folder back' };
}
