import path from 'node:path';
import { isFolder } from '../../disk/locate-path.js';
import type { InstallOptions } from '../../locate/game-folders/install-options.js';
import type { BackupFilter } from '../backups/list-backups.js';
import { changesContent, noteReadOnly, type WriteOptions } from '../change/disk-change.js';
import { lockFiles, lockFolders } from '../change/lock.js';
import { describeOrder, openOwner } from './backup-order.js';
import { changeWithBackup } from './change-with-backup.js';
import { findLostFolder, findWayTo, openBackup } from './open-backup.js';
import type { UndoneLoadOrder } from './undo-load-order.js';
import { beforeWriting } from './write-error.js';

/** What restoring a backup put back, or why it was refused. */
export type RestoredBackup =
  /** `replaced` is the folder of the new backup, and is absent if nothing had to change. */
  | (Extract<UndoneLoadOrder, { ok: true }> & { readonly replaced: string | undefined })
  | Extract<UndoneLoadOrder, { ok: false }>;

type RestoreOptions = WriteOptions & Pick<InstallOptions, 'machine'>;

function restore(backupsFolder: string, number: number, filter: BackupFilter, options: RestoreOptions): RestoredBackup {
  const opened = openBackup(backupsFolder, number, filter);
  if ('code' in opened) return { ok: false, diagnostics: [opened] };
  const { place, manifest, layers } = opened;
  const { created, game, gamePath, localPath, mo2Profile } = manifest;
  const lists = layers.flatMap(({ files, unchangedFiles }) => [...files, ...unchangedFiles]);
  const folders = lists.flatMap((file) => (file.before ? path.dirname(file.path) : []));
  const lost = findLostFolder([gamePath, ...folders], manifest);
  if (lost) return { ok: false, diagnostics: [lost] };

  const paths = lists.map((file) => file.path).filter((file) => isFolder(path.dirname(file)));
  return lockFiles(paths, () => {
    const change = findWayTo(layers);
    const install = openOwner(manifest, options.machine);
    const order = install && describeOrder(install);
    const heading = { game, gamePath, localPath, mo2Profile, restoreOf: number, order, createdFolders: [] };
    const replaced = changeWithBackup(backupsFolder, heading, change, options);
    const files = change.files.filter(changesContent).map((file) => file.path);
    const timeCount = change.times.filter(({ before, after }) => before !== after).length;
    const diagnostics = noteReadOnly(change.files);
    return { ok: true, backup: place.folder, replaced, created, game, gamePath, files, timeCount, diagnostics };
  });
}

/**
 * Brings back the load order that an install had when a backup was made, whatever was applied or undone since.
 * What that replaces becomes a new backup, so undoing takes it back. A failed write throws a `LoadOrderWriteError`.
 */
export function restoreBackup(
  backupsFolder: string,
  number: number,
  filter: BackupFilter = {},
  options: RestoreOptions = {},
): RestoredBackup {
  return beforeWriting(undefined, () =>
    lockFolders([backupsFolder], () => restore(backupsFolder, number, filter, options)),
  );
}
