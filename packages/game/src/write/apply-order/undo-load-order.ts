import fs from 'node:fs';
import path from 'node:path';
import type { Diagnostic } from '@loadstone/model';
import { keepAcrossRetiming } from '../../cache/keep-across-retiming.js';
import { isSameTime } from '../../disk/file-times.js';
import { isFolder } from '../../disk/locate-path.js';
import { retryWhileHeld } from '../../disk/system-errors.js';
import { sameBytes } from '../../disk/text-files.js';
import { type Backup, readBackup } from '../backups/backup.js';
import { UNDONE } from '../backups/backup-folders.js';
import type { BackupFilter } from '../backups/list-backups.js';
import { takeJournaledSteps } from '../backups/unfinished-write.js';
import {
  type DiskChange,
  type FileChange,
  findPluginFile,
  noteReadOnly,
  readFileState,
  stepsFor,
  type WriteOptions,
} from '../change/disk-change.js';
import { lockFiles, lockFolders, removeEmptyFolders } from '../change/lock.js';
import { accessForCopy, isPaddedFrom, putFile } from '../change/put-file.js';
import { chooseBackupToUndo } from './choose-backup-to-undo.js';
import { findLostFolder } from './open-backup.js';
import { beforeWriting, LoadOrderWriteError } from './write-error.js';

/** Which write to take back. */
export interface UndoOptions extends WriteOptions {
  /** The backup that is meant. Nothing is written if it is undone already, or if a later one of its install is not. */
  readonly number?: number | undefined;
}

/** What undoing put back, or why it was refused. */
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

/** Whether a file holds what the backup's write, or an attempt to undo it, left there. */
function isAsLeft(content: Uint8Array | undefined, { before, after }: FileChange): boolean {
  const sides = [before?.content, after?.content];
  const isTorn = (side: Uint8Array | undefined, index: number): boolean =>
    !!content &&
    !!side &&
    content.length === sides[1 - index]?.length &&
    isPaddedFrom(content, side.length) &&
    sameBytes(content.subarray(0, side.length), side);
  return sides.some((side) => sameBytes(content, side)) || sides.some(isTorn);
}

/** It starts from what is on disk, so it can follow a half-written order too. */
function findWayBack({ files, texts, manifest }: Backup): Required<DiskChange> {
  const reverse = ({ path: file, before }: FileChange): FileChange => ({
    path: file,
    before: readFileState(file),
    after: before,
  });
  return {
    texts: texts.flatMap((text) => [reverse(text)].filter(({ before }) => isAsLeft(before?.content, text))),
    files: files.map(reverse),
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
    putFile(path.join(folder, name), content, what.file ? accessForCopy(what.file) : undefined);
    const help = `what was overwritten is kept in ${path.join(folder + UNDONE, name)}`;
    diagnostics.push({ severity: 'warning', code: 'changed-since-apply', ...what, help });
  };
  files.forEach((change, index) => {
    const file = change.path;
    const content = wayBack.files[index]?.before?.content;
    if (!content || isAsLeft(content, change)) return;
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

function reportKeptTexts({ texts }: Backup, wayBack: Required<DiskChange>): Diagnostic[] {
  const message = 'this file was changed after the order was applied, so it is left as it is';
  return texts
    .filter((text) => !wayBack.texts.some((back) => back.path === text.path))
    .map(({ path: file }) => ({ severity: 'warning', code: 'changed-since-apply', message, file }));
}

function takeBack(backup: Backup, options: WriteOptions): UndoneLoadOrder {
  const { folder, manifest } = backup;
  const wayBack = findWayBack(backup);
  const diagnostics = [...keepLaterChanges(backup, wayBack), ...reportKeptTexts(backup, wayBack)];
  const markAsUndone = (): void => retryWhileHeld(() => fs.renameSync(folder, folder + UNDONE));
  const failure = keepAcrossRetiming(options.cache, manifest, (around) =>
    takeJournaledSteps({ folder, owner: manifest }, wayBack, [...stepsFor(wayBack, around), { take: markAsUndone }]),
  );
  if (failure) throw new LoadOrderWriteError(failure.error, { orderIsUnchanged: failure.isTakenBack, backup: folder });

  const { created, game, gamePath, times } = manifest;
  const written = [...wayBack.files, ...wayBack.texts];
  diagnostics.push(...noteReadOnly(written));
  const restored = { files: written.map((file) => file.path), timeCount: times.length };
  return { ok: true, backup: folder + UNDONE, created, game, gamePath, ...restored, diagnostics };
}

function undo(backupsFolder: string, filter: BackupFilter, options: UndoOptions): UndoneLoadOrder {
  const chosen = chooseBackupToUndo(backupsFolder, filter, options.number);
  if ('code' in chosen) return { ok: false, diagnostics: [chosen] };
  const { folder, undone, manifest } = chosen;
  const { created, game, gamePath, createdFolders } = manifest;
  if (undone) return { ok: true, backup: folder, created, game, gamePath, files: [], timeCount: 0, diagnostics: [] };

  return beforeWriting(folder, () => {
    const backup = readBackup(folder, manifest);
    if ('code' in backup) return { ok: false, diagnostics: [backup] };
    // A folder that the write made may be gone again, but not the one that it was made in.
    const isOlder = (each: string): boolean => !createdFolders.includes(each);
    const made = createdFolders.filter((each) => manifest.files.some((file) => file.path.startsWith(each)));
    const folders = [...manifest.files.map((file) => file.path), ...made].map((each) => path.dirname(each));
    const lost = findLostFolder(folders.filter(isOlder), manifest);
    if (lost) return { ok: false, diagnostics: [lost] };

    const files = [...backup.texts, ...backup.files, ...backup.unchangedFiles].map((file) => file.path);
    const result = lockFiles(
      files.filter((file) => isFolder(path.dirname(file))),
      () => takeBack(backup, options),
    );
    removeEmptyFolders(createdFolders);
    return result;
  });
}

/**
 * Takes back the newest matching write that has not been undone, or first one that was cut short. The install need not
 * be readable. If writing fails, it takes back what it wrote and throws a `LoadOrderWriteError`.
 */
export function undoLoadOrder(
  backupsFolder: string,
  filter: BackupFilter = {},
  options: UndoOptions = {},
): UndoneLoadOrder {
  return beforeWriting(undefined, () => {
    // Of two that start together, the second means the same write as the first, and must not go a step further back.
    const meant = chooseBackupToUndo(backupsFolder, filter, options.number);
    if ('code' in meant) return { ok: false, diagnostics: [meant] };
    return lockFolders([backupsFolder], () => undo(backupsFolder, filter, { ...options, number: meant.number }));
  });
}
