import fs from 'node:fs';
import path from 'node:path';
import type { Diagnostic } from '@loadstone/model';
import { isSameTime } from '../../disk/file-times.js';
import { replaceFile } from '../../disk/replace-file.js';
import { retryWhileHeld } from '../../disk/system-errors.js';
import { sameBytes } from '../../disk/text-files.js';
import { type Backup, readBackup } from './backup.js';
import { listBackupFolders, UNDONE } from './backup-folders.js';
import {
  type DiskChange,
  findPluginFile,
  readFileState,
  removeEmptyFolders,
  stepsFor,
  takeSteps,
} from './disk-change.js';
import { type BackupFilter, matches, noBackup } from './list-backups.js';
import { readManifest } from './manifest.js';
import { beforeWriting, LoadOrderWriteError } from './write-error.js';

export type UndoneLoadOrder =
  | {
      readonly ok: true;
      /** The backup's folder, under the name that marks it as undone. */
      readonly backup: string;
      /** When the order was applied, in ISO 8601. */
      readonly created: string;
      readonly game: string;
      readonly gamePath: string;
      /** The files put back or removed. */
      readonly files: readonly string[];
      /** How many plugins' times the backup held. */
      readonly timeCount: number;
      readonly diagnostics: Diagnostic[];
    }
  | { readonly ok: false; readonly diagnostics: Diagnostic[] };

function findBackup(backupsFolder: string, filter: BackupFilter): Backup | Diagnostic {
  for (const { folder } of listBackupFolders(backupsFolder).filter(({ undone }) => !undone)) {
    const read = readManifest(folder);
    if ('code' in read) return read;
    if (matches(read.manifest, filter)) return beforeWriting(folder, () => readBackup(folder, read.manifest));
  }
  return noBackup(backupsFolder, filter);
}

/** It starts from what is on disk, so it can follow a half-written order too. */
function findWayBack({ files, manifest }: Backup): DiskChange {
  return {
    files: files.map(({ path: file, before }) => ({ path: file, before: readFileState(file), after: before })),
    times: manifest.times.flatMap(({ path: file, before }) => {
      const found = findPluginFile(file);
      return found ? [{ path: found.path, before: found.modified, after: before }] : [];
    }),
  };
}

/** Copies what was changed after the order was applied into the backup's folder, since undoing overwrites it. */
function keepLaterChanges({ folder, files, manifest }: Backup, wayBack: DiskChange): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  const keep = (name: string, content: Uint8Array | string, what: Pick<Diagnostic, 'message' | 'file'>): void => {
    replaceFile(path.join(folder, name), content);
    const help = `what was overwritten is kept in ${path.join(folder + UNDONE, name)}`;
    diagnostics.push({ severity: 'warning', code: 'changed-since-apply', ...what, help });
  };
  files.forEach(({ path: file, before, after }, index) => {
    const content = wayBack.files[index]?.before?.content;
    if (!content || [before, after].some((state) => sameBytes(content, state?.content))) return;
    keep(`${index}.overwritten`, content, { message: 'this file was changed after the order was applied', file });
  });
  const redated = manifest.times.flatMap(({ path: file, before, after }) => {
    const found = findPluginFile(file);
    return found && ![before, after].some((time) => isSameTime(time, found.modified)) ? [found] : [];
  });
  if (redated.length > 0) {
    const message = `the times of ${redated.length} of the plugins were changed after the order was applied`;
    keep('times.overwritten.json', `${JSON.stringify(redated, undefined, 2)}\n`, { message });
  }
  return diagnostics;
}

/**
 * Restores the newest matching backup that has not been undone. The install need not be readable.
 * If writing fails, it takes back what it wrote and throws a `LoadOrderWriteError`.
 */
export function undoLoadOrder(backupsFolder: string, filter: BackupFilter = {}): UndoneLoadOrder {
  const backup = findBackup(backupsFolder, filter);
  if ('code' in backup) return { ok: false, diagnostics: [backup] };
  const { folder, manifest } = backup;
  const wayBack = beforeWriting(folder, () => findWayBack(backup));
  const diagnostics = beforeWriting(folder, () => keepLaterChanges(backup, wayBack));
  const markAsUndone = (): void => retryWhileHeld(() => fs.renameSync(folder, folder + UNDONE));
  const failure = takeSteps([...stepsFor(wayBack), { take: markAsUndone }]);
  if (failure) throw new LoadOrderWriteError(failure.error, { orderIsUnchanged: failure.isTakenBack, backup: folder });
  removeEmptyFolders(manifest.createdFolders);

  const { created, game, gamePath, files, times } = manifest;
  const restored = { files: files.map((file) => file.path), timeCount: times.length };
  return { ok: true, backup: folder + UNDONE, created, game, gamePath, ...restored, diagnostics };
}
