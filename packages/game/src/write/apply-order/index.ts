export { type AppliedLoadOrder, applyLoadOrder } from './apply-load-order.js';
export { type BackupFilter, type BackupList, type BackupSummary, listBackups } from './list-backups.js';
export { type PrunedBackups, type PruneOptions, pruneBackups } from './prune-backups.js';
export { type RestoredBackup, restoreBackup } from './restore-backup.js';
export { type UndoneLoadOrder, undoLoadOrder } from './undo-load-order.js';
export { LoadOrderWriteError } from './write-error.js';
