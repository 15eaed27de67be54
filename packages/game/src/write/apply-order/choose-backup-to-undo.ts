import type { Diagnostic } from '@loadstone/model';
import { type BackupFolder, listBackupFolders } from '../backups/backup-folders.js';
import { type BackupFilter, matches, noBackup } from '../backups/list-backups.js';
import { type BackupOwner, haveSameOwner, type Manifest, readManifest } from '../backups/manifest.js';
import { isMixed, listUnfinishedWrites } from '../backups/unfinished-write.js';

type Chosen = BackupFolder & { readonly manifest: Manifest };

/** It does not pass over one that cannot be read, as that may be the one that is meant. */
function findFirst(
  places: readonly BackupFolder[],
  fits: (owner: BackupOwner) => boolean,
): Chosen | Diagnostic | undefined {
  for (const place of places) {
    const read = readManifest(place.folder);
    if ('code' in read) return read;
    if (fits(read.manifest)) return { ...place, ...read };
  }
  return undefined;
}

/** The backup that an undo means. One that was named may be undone already. */
export function chooseBackupToUndo(backupsFolder: string, filter: BackupFilter, number?: number): Chosen | Diagnostic {
  const places = listBackupFolders(backupsFolder);
  const inForce = places.filter(({ undone }) => !undone);
  const isMatch = (owner: BackupOwner): boolean => matches(owner, filter);
  if (number === undefined) {
    const mixed = listUnfinishedWrites(backupsFolder).findLast((write) => isMatch(write.owner) && isMixed(write));
    const fits = mixed ? (owner: BackupOwner): boolean => haveSameOwner(owner, mixed.owner) : isMatch;
    return findFirst(inForce, fits) ?? noBackup(backupsFolder, filter);
  }

  const withNumber = places.filter((place) => place.number === number);
  const named = findFirst(withNumber, isMatch) ?? noBackup(backupsFolder, filter, number);
  if ('code' in named || named.undone) return named;
  const later = findFirst(
    inForce.filter((place) => place.number > number),
    (owner) => haveSameOwner(owner, named.manifest),
  );
  if (!later || 'code' in later) return later ?? named;
  return {
    severity: 'error',
    code: 'changed-since-read',
    message: `another order was written after backup ${number} was made, so nothing was undone`,
    help: `undo backup ${later.number} first, or restore backup ${number}`,
  };
}
