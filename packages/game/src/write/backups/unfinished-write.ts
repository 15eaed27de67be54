import fs from 'node:fs';
import path from 'node:path';
import { isSameTime } from '../../disk/file-times.js';
import { listNames } from '../../disk/locate-path.js';
import { succeeds } from '../../disk/system-errors.js';
import { readIfPresent } from '../../disk/text-files.js';
import type { Step } from '../change/disk-change.js';
import { changesContent, type DiskChange, type FileState, findPluginFile, takeSteps } from '../change/disk-change.js';
import { flushFolder, isPaddedFrom, putFile } from '../change/put-file.js';
import type { TimeChange } from '../plan-order/plan-load-order.js';
import { type BackupFolder, listBackupFolders } from './backup-folders.js';
import { type BackupOwner, checksumOf, haveSameOwner, readManifest } from './manifest.js';

const JOURNAL = /^(\d+)\.\d+\.unfinished$/;

/** Null for a file that does not exist. */
type Fingerprint = { readonly size: number; readonly sha256: string } | null;

/** Both ends of a write. It lies beside the backup that mends it, from before the first step until after the last. */
interface Journal {
  readonly files: readonly { readonly path: string; readonly before: Fingerprint; readonly after: Fingerprint }[];
  readonly times: readonly TimeChange[];
}

/** A write that never said that it had ended. */
export interface UnfinishedWrite {
  readonly journal: string;
  readonly backup: BackupFolder;
  readonly owner: BackupOwner;
}

type Progress = 'old' | 'new' | 'torn' | 'rewritten' | 'other';

function describe({ texts = [], files, times }: DiskChange): Journal {
  const fingerprint = (state: FileState | undefined): Fingerprint =>
    state ? { size: state.content.length, sha256: checksumOf(state.content) } : null;
  return {
    files: [...texts, ...files]
      .filter(changesContent)
      .map((file) => ({ path: file.path, before: fingerprint(file.before), after: fingerprint(file.after) })),
    times: times.filter(({ before, after }) => !isSameTime(before, after)),
  };
}

function progressOfFile({ path: file, before, after }: Journal['files'][number]): Progress {
  const content = readIfPresent(file);
  const checksum = content && checksumOf(content);
  if (checksum === before?.sha256) return 'old';
  if (checksum === after?.sha256) return 'new';
  if (!content || !after || content.length !== before?.size || !isPaddedFrom(content, after.size)) return 'other';
  return checksumOf(content.subarray(0, after.size)) === after.sha256 ? 'torn' : 'other';
}

function progressOfTime({ path: file, before, after }: TimeChange, _: number, all: readonly TimeChange[]): Progress {
  const now = findPluginFile(file)?.modified;
  if (now === undefined) return 'other';
  if (isSameTime(now, before)) return 'old';
  if (isSameTime(now, after)) return 'new';
  // Sorters deal the plugins' own times out again. A mod that was updated has a new time, and mends nothing.
  return all.some((time) => isSameTime(now, time.before) || isSameTime(now, time.after)) ? 'rewritten' : 'other';
}

/** Whether it has left some files old and others new, and no other program has written an order since. */
export function isMixed({ journal }: UnfinishedWrite): boolean {
  try {
    const { files, times }: Journal = JSON.parse(fs.readFileSync(journal, 'utf8'));
    const found = new Set([...files.map(progressOfFile), ...times.map(progressOfTime)]);
    return !found.has('rewritten') && (found.has('torn') || (found.has('old') && found.has('new')));
  } catch {
    // If it has gone, its write has just ended. If it or a list cannot be read, nothing shows that the order is whole.
    return fs.existsSync(journal);
  }
}

/** Those whose backup can still be undone. It changes nothing, and with none it only lists one folder. */
export function listUnfinishedWrites(backupsFolder: string): UnfinishedWrite[] {
  const names = listNames(backupsFolder).filter((name) => JOURNAL.test(name));
  const backups = names.length > 0 ? listBackupFolders(backupsFolder) : [];
  return names.flatMap((name) => {
    const backup = backups.find(({ number, undone }) => !undone && number === Number.parseInt(name, 10));
    const read = backup && readManifest(backup.folder);
    if (!backup || !read || 'code' in read) return [];
    return { journal: path.join(backupsFolder, name), backup, owner: read.manifest };
  });
}

/** Once an install's order is whole, its earlier journals no longer matter, nor do any whose backup has gone. */
function clearJournals(backupsFolder: string, owner: BackupOwner): void {
  const others = listUnfinishedWrites(backupsFolder).filter((write) => !haveSameOwner(write.owner, owner));
  for (const name of listNames(backupsFolder).filter((each) => JOURNAL.test(each))) {
    const journal = path.join(backupsFolder, name);
    if (!others.some((write) => write.journal === journal)) succeeds(() => fs.rmSync(journal));
  }
}

/** Like `takeSteps`, for those of a change that undoing the backup in `folder` would mend. */
export function takeJournaledSteps(
  { folder, owner }: { readonly folder: string; readonly owner: BackupOwner },
  change: DiskChange,
  steps: readonly Step[],
): ReturnType<typeof takeSteps> {
  // An earlier journal stays, since what is old to this write may be what that one left mixed.
  let attempt = 1;
  while (fs.existsSync(`${folder}.${attempt}.unfinished`)) attempt++;
  const journal = `${folder}.${attempt}.unfinished`;
  const begin = (): void => {
    putFile(journal, JSON.stringify(describe(change)), { mode: 0o600 });
    for (const each of [folder, path.dirname(folder)]) flushFolder(each);
  };
  const failure = takeSteps([{ take: begin }, ...steps]);
  if (!failure) clearJournals(path.dirname(folder), owner);
  else if (failure.isTakenBack) succeeds(() => fs.rmSync(journal, { force: true }));
  return failure;
}
