import type { Diagnostic } from '@loadstone/model';
import { isFolder } from '../../disk/locate-path.js';
import { describeSystemError, isSystemError } from '../../disk/system-errors.js';
import { lockFolders } from '../change/lock.js';
import { removeBackupFolder } from './backup-folders.js';
import { type BackupFilter, type BackupSummary, listBackups } from './list-backups.js';
import { haveSameOwner } from './manifest.js';
import { isMixed, listUnfinishedWrites } from './unfinished-write.js';

/** Which backups to delete. */
export interface PruneOptions {
  /** How many backups each install or profile keeps. Those that were undone never crowd out one that was not. */
  readonly keep: number;
  /** Say what would be removed, and remove nothing. */
  readonly dryRun?: boolean | undefined;
}

/** Which backups were deleted, and how many are left. */
export interface PrunedBackups {
  /** Newest first. */
  readonly removed: BackupSummary[];
  readonly kept: number;
  readonly diagnostics: Diagnostic[];
}

function chooseOld(backups: readonly BackupSummary[], keep: number): BackupSummary[] {
  const tallies: { readonly owner: BackupSummary; all: number; undoable: number }[] = [];
  return backups.filter((backup) => {
    const tally = tallies.find(({ owner }) => haveSameOwner(owner, backup)) ?? { owner: backup, all: 0, undoable: 0 };
    if (tally.all++ === 0) tallies.push(tally);
    return (backup.undone ? tally.all : ++tally.undoable) > keep;
  });
}

function removeOld(backupsFolder: string, { keep, dryRun }: PruneOptions, filter: BackupFilter): PrunedBackups {
  const { backups, diagnostics } = listBackups(backupsFolder, filter);
  const mixed = listUnfinishedWrites(backupsFolder).filter(isMixed);
  const removed = chooseOld(backups, keep).filter(({ folder }) => {
    if (mixed.some(({ backup }) => backup.folder === folder)) return false;
    try {
      if (!dryRun) removeBackupFolder(folder);
      return true;
    } catch (error) {
      if (!isSystemError(error)) throw error;
      const message = `this backup could not be removed: ${describeSystemError(error, 'written')}`;
      diagnostics.push({ severity: 'error', code: 'io', message, file: folder });
      return false;
    }
  });
  return { removed, kept: backups.length - removed.length, diagnostics };
}

/**
 * Deletes old backups for good, but not one that must mend an interrupted write.
 * One that cannot be read is reported and left, as a later release may have made it.
 */
export function pruneBackups(backupsFolder: string, options: PruneOptions, filter: BackupFilter = {}): PrunedBackups {
  if (!Number.isInteger(options.keep) || options.keep < 0) throw new RangeError(`cannot keep ${options.keep} backups`);
  const folders = options.dryRun || !isFolder(backupsFolder) ? [] : [backupsFolder];
  return lockFolders(folders, () => removeOld(backupsFolder, options, filter));
}
