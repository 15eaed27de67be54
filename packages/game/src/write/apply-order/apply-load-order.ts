import { dirname, resolve } from 'node:path';
import type { Diagnostic } from '@loadstone/model';
import { modifiedTime } from '../../disk/file-times.js';
import { locatePath, tryStat } from '../../disk/locate-path.js';
import { readIfPresent, sameBytes } from '../../disk/text-files.js';
import { DataFolders } from '../../locate/game-folders/data-folders.js';
import { findCandidates } from '../../locate/game-folders/scan-plugins.js';
import type { Install } from '../../read/install/install.js';
import { ownerOf } from '../backups/manifest.js';
import { changedSinceRead, checkEdits, type FileEdit } from '../change/change-files.js';
import { type DiskChange, type FileChange, noteReadOnly, readFileState } from '../change/disk-change.js';
import { findMissingFolders, lockFiles, lockFolders } from '../change/lock.js';
import { followLinks } from '../change/put-file.js';
import type { LoadOrderPlan } from '../plan-order/plan-load-order.js';
import { describeOrder } from './backup-order.js';
import { changeWithBackup } from './change-with-backup.js';
import { beforeWriting } from './write-error.js';

/** Where the old order was backed up, or why nothing was written. */
export type AppliedLoadOrder =
  /** `backup` is the backup's folder, and is absent if nothing had to change. `notes` name read-only files. */
  | { readonly ok: true; readonly backup: string | undefined; readonly notes?: readonly Diagnostic[] }
  | { readonly ok: false; readonly diagnostics: Diagnostic[] };

/** What may go with an order. */
export interface ApplyOptions {
  /** Files to write in the same change, such as a userlist. Undoing takes each back, unless it has changed since. */
  readonly texts?: readonly (FileEdit & { readonly content: Uint8Array })[] | undefined;
  /** What this write is, for the list of backups. */
  readonly label?: string | undefined;
}

/** The files that hold the order and have changed since the install was read. */
export function findChangedFiles({ game, internal }: Install): string[] {
  const { texts, files, layout } = internal;
  const changed = [...texts]
    .filter(([file, bytes]) => !sameBytes(readIfPresent(locatePath(file)), bytes))
    .map(([file]) => file);

  const candidates = findCandidates(new DataFolders(layout), game);
  for (const key of new Set([...files.candidates.keys(), ...candidates.keys()])) {
    const [then, now] = [files.candidates, candidates].map((found) => found.get(key)?.entry.paths[0]);
    const plugin = files.valid.get(key);
    const stats = plugin && tryStat(now);
    const isEdited = plugin && (stats?.size !== plugin.size || modifiedTime(stats) !== plugin.modified);
    if (then !== now || isEdited) changed.push(now ?? then ?? key);
  }
  return changed;
}

/** The plan's changes, with the rest of what gives the order, so that the backup can be restored at any later time. */
function describeChange({ install, files, times }: LoadOrderPlan): DiskChange {
  const written = files.map(({ path, content }): FileChange => {
    const before = readFileState(path);
    return { path: before ? path : followLinks(path), before, after: { content } };
  });
  const otherLists = install.listFiles
    .filter((path) => !files.some((file) => file.path === path))
    .map((path) => ({ path, before: readFileState(path) }))
    .map((file) => ({ ...file, after: file.before }));
  const redated = new Set(times.map(({ path }) => path));
  const isOrderedByTime = install.game.mechanism === 'timestamps' && !install.mo2Profile;
  const otherTimes = (isOrderedByTime ? [...install.internal.files.valid.values()] : [])
    .filter(({ path }) => !redated.has(path))
    .map(({ path, modified }) => ({ path, before: modified, after: modified }));
  return { files: [...written, ...otherLists], times: [...times, ...otherTimes] };
}

function refuseChanged(file: string): Diagnostic {
  return {
    ...changedSinceRead(file),
    message: 'this file was changed, added or removed after the load order was read, so nothing was written',
    help: 'close the game, its launcher and any mod manager, and sort again',
  };
}

/**
 * Carries out a plan, after saving what it replaces in a new folder under `backupsFolder`.
 * It refuses if the install changed since it was opened.
 * If writing fails, it puts the old order back and throws a `LoadOrderWriteError`.
 */
export function applyLoadOrder(
  plan: LoadOrderPlan,
  backupsFolder: string,
  options: ApplyOptions = {},
): AppliedLoadOrder {
  const { install } = plan;
  const write = (edits: readonly FileEdit[], createdFolders: readonly string[]): AppliedLoadOrder => {
    const changed = findChangedFiles(install).map(refuseChanged);
    const { changes: texts, stale } = checkEdits(edits);
    const diagnostics = [...changed, ...stale.map(changedSinceRead)];
    if (diagnostics.length > 0) return { ok: false, diagnostics };

    const change = { ...describeChange(plan), texts };
    const heading = { ...ownerOf(install), label: options.label, order: describeOrder(install), createdFolders };
    const backup = changeWithBackup(backupsFolder, heading, change, { cache: install.internal.cache?.options });
    const notes = noteReadOnly([...texts, ...change.files]);
    return { ok: true, backup, ...(notes.length > 0 && { notes }) };
  };
  return beforeWriting(undefined, () => {
    // Undoing a new file must remove the file, and not a link to it.
    const edits = (options.texts ?? []).map((edit) => ({
      ...edit,
      path: (edit.read ? resolve : followLinks)(edit.path),
    }));
    const written = [...edits, ...plan.files].map(({ path }) => followLinks(path));
    if (written.length === 0 && plan.times.length === 0) return write([], []);
    const created = [...new Set(written.flatMap((file) => findMissingFolders(dirname(file))))];
    created.sort((a, b) => b.length - a.length);
    return lockFolders([backupsFolder], () =>
      lockFiles([...written, ...install.listFiles], () => write(edits, created)),
    );
  });
}
