import fs from 'node:fs';
import path from 'node:path';
import type { Diagnostic } from '@loadstone/model';
import { replaceFile } from '../../disk/replace-file.js';
import { readIfPresent } from '../../disk/text-files.js';
import { createBackupFolder, removeBackupFolder } from './backup-folders.js';
import {
  changesContent,
  type DiskChange,
  type FileChange,
  removeEmptyFolders,
  stepsFor,
  succeeds,
  takeSteps,
} from './disk-change.js';
import { type BackupOwner, type DatedFile, invalidBackup, MANIFEST, type Manifest, VERSION } from './manifest.js';
import { beforeWriting, LoadOrderWriteError } from './write-error.js';

/** A backup with its copies read. */
export interface Backup {
  readonly folder: string;
  readonly manifest: Manifest;
  readonly files: readonly FileChange[];
  readonly unchangedFiles: readonly FileChange[];
}

type Heading = BackupOwner & Pick<Manifest, 'restoreOf'>;

function findMissingParents(file: string): string[] {
  const parent = path.dirname(file);
  return parent === file || fs.existsSync(parent) ? [] : [parent, ...findMissingParents(parent)];
}

function writeBackup(folder: string, heading: Heading, change: DiskChange): Manifest {
  const files = change.files.filter(changesContent);
  const sameFiles = change.files.filter((file) => !changesContent(file));
  const sameTimes = change.times.filter(({ before, after }) => before === after);
  const dated = ({ path: file, before }: FileChange): DatedFile => ({ path: file, modified: before?.modified ?? null });
  const manifest: Manifest = {
    version: VERSION,
    created: new Date().toISOString(),
    ...heading,
    files: files.map(dated),
    times: change.times.filter(({ before, after }) => before !== after),
    createdFolders: [...new Set(files.flatMap((file) => findMissingParents(file.path)))],
    unchanged: {
      files: sameFiles.map(dated),
      times: sameTimes.map(({ path: file, before }) => ({ path: file, modified: before })),
    },
  };
  files.forEach(({ before, after }, index) => {
    if (before) replaceFile(path.join(folder, `${index}.before`), before.content);
    replaceFile(path.join(folder, `${index}.after`), after?.content ?? '');
  });
  sameFiles.forEach(({ before }, index) => {
    if (before) replaceFile(path.join(folder, `${index}.unchanged`), before.content);
  });
  // Written last, as it is what makes the folder a backup.
  replaceFile(path.join(folder, MANIFEST), `${JSON.stringify(manifest, undefined, 2)}\n`);
  return manifest;
}

/** Saves what a change replaces, makes the change, and gives the backup's folder, or nothing if nothing differs. */
export function changeWithBackup(backupsFolder: string, heading: Heading, change: DiskChange): string | undefined {
  const files = change.files.filter(changesContent);
  const steps = stepsFor({ files, times: change.times });
  if (steps.length === 0) return undefined;

  const folder = beforeWriting(undefined, () => createBackupFolder(backupsFolder));
  let createdFolders: readonly string[] = [];
  const save = (): void => {
    ({ createdFolders } = writeBackup(folder, heading, change));
  };
  const failure = takeSteps([{ take: save }, ...steps]);
  if (!failure) return folder;
  if (!failure.isTakenBack) throw new LoadOrderWriteError(failure.error, { orderIsUnchanged: false, backup: folder });
  removeEmptyFolders(createdFolders);
  // Left in place, it would be what the next undo restores, to no effect.
  succeeds(() => removeBackupFolder(folder));
  throw new LoadOrderWriteError(failure.error, { orderIsUnchanged: true, backup: undefined });
}

export function readBackup(folder: string, manifest: Manifest): Backup | Diagnostic {
  const missing: string[] = [];
  const read = (list: readonly DatedFile[], beforeName: string, afterName?: string): FileChange[] =>
    list.map(({ path: file, modified }, index) => {
      const readCopy = (name: string): Uint8Array => {
        const content = readIfPresent(path.join(folder, `${index}.${name}`));
        if (!content) missing.push(file);
        return content ?? new Uint8Array();
      };
      const before = modified === null ? undefined : { content: readCopy(beforeName), modified };
      return { path: file, before, after: afterName ? { content: readCopy(afterName) } : before };
    });
  const files = read(manifest.files, 'before', 'after');
  const unchangedFiles = read(manifest.unchanged?.files ?? [], 'unchanged');
  if (missing.length > 0) return invalidBackup(folder, `its copy of ${missing[0]} is missing`);
  return { folder, manifest, files, unchangedFiles };
}
