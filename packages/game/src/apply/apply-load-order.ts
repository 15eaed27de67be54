import fs from 'node:fs';
import type { Diagnostic } from '@loadstone/model';
import { modifiedTime, setModifiedTime } from '../disk/file-times.js';
import { locatePath, tryStat } from '../disk/locate-path.js';
import { replaceFile } from '../disk/replace-file.js';
import { readIfPresent, sameBytes } from '../disk/text-files.js';
import { DataFolders } from '../install/data-folders.js';
import { findCandidates } from '../install/scan-plugins.js';
import type { Install } from '../open/install.js';
import type { LoadOrderPlan } from '../plan/plan-load-order.js';
import { type Backup, writeBackup } from './backup.js';
import { restore } from './restore.js';

export type AppliedLoadOrder =
  /** `backup` is the backup's folder, and is absent if nothing had to change. */
  | { readonly ok: true; readonly backup: string | undefined }
  | { readonly ok: false; readonly diagnostics: Diagnostic[] };

function findChangedFiles({ game, internal }: Install): string[] {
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

/** Undoes a partial write, and says in the error which order is now in force. */
function rollBack(backup: Backup, failure: Error): Error {
  try {
    restore(backup);
  } catch {
    failure.message += `; the old load order could not be put back either, but is saved in ${backup.folder}`;
    return failure;
  }
  fs.rmSync(backup.folder, { recursive: true, force: true });
  failure.message += '; the load order is as it was';
  return failure;
}

/**
 * Carries out a plan, after saving what it replaces in a new folder under `backupsFolder`.
 * It refuses if the install changed since it was opened. If writing fails, it puts the old order back and throws.
 */
export function applyLoadOrder(plan: LoadOrderPlan, backupsFolder: string): AppliedLoadOrder {
  const diagnostics = findChangedFiles(plan.install).map(
    (file): Diagnostic => ({
      severity: 'error',
      code: 'changed-since-read',
      message: 'this file was changed, added or removed after the load order was read, so nothing was written',
      file,
      help: 'close the game, its launcher and any mod manager, and sort again',
    }),
  );
  if (diagnostics.length > 0) return { ok: false, diagnostics };
  if (plan.files.length === 0 && plan.times.length === 0) return { ok: true, backup: undefined };

  const backup = writeBackup(plan, backupsFolder);
  try {
    for (const { path, content } of plan.files) replaceFile(path, content);
    for (const { path, after } of plan.times) setModifiedTime(path, after);
  } catch (error) {
    throw rollBack(backup, error as Error);
  }
  return { ok: true, backup: backup.folder };
}
