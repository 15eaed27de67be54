import { type AroundRetiming, keepAcrossRetiming } from '../../cache/keep-across-retiming.js';
import { succeeds } from '../../disk/system-errors.js';
import { type Heading, writeBackup } from '../backups/backup.js';
import { createBackupFolder, removeBackupFolder } from '../backups/backup-folders.js';
import { takeJournaledSteps } from '../backups/unfinished-write.js';
import { changesContent, type DiskChange, stepsFor, takeSteps, type WriteOptions } from '../change/disk-change.js';
import { LoadOrderWriteError } from './write-error.js';

/**
 * Saves what a change replaces, makes the change, and gives the backup's folder, or nothing if nothing differs.
 * The caller holds the locks.
 */
export function changeWithBackup(
  backupsFolder: string,
  heading: Heading,
  change: DiskChange,
  options: WriteOptions,
): string | undefined {
  return keepAcrossRetiming(options.cache, heading, (around) => write(backupsFolder, heading, change, around));
}

function write(
  backupsFolder: string,
  heading: Heading,
  change: DiskChange,
  around: AroundRetiming,
): string | undefined {
  const steps = stepsFor({ ...change, files: change.files.filter(changesContent) }, around);
  if (steps.length === 0) return undefined;

  const folder = createBackupFolder(backupsFolder);
  const failure =
    takeSteps([{ take: () => writeBackup(folder, heading, change) }]) ??
    takeJournaledSteps({ folder, owner: heading }, change, steps);
  if (!failure) return folder;
  if (!failure.isTakenBack) throw new LoadOrderWriteError(failure.error, { orderIsUnchanged: false, backup: folder });
  // Left in place, it would be what the next undo restores, to no effect.
  succeeds(() => removeBackupFolder(folder));
  throw new LoadOrderWriteError(failure.error, { orderIsUnchanged: true, backup: undefined });
}
