import type { Diagnostic } from '@loadstone/model';
import { modifiedTime } from '../../disk/file-times.js';
import { locatePath, tryStat } from '../../disk/locate-path.js';
import { followLinks } from '../../disk/replace-file.js';
import { readIfPresent, sameBytes } from '../../disk/text-files.js';
import { DataFolders } from '../../locate/game-folders/data-folders.js';
import { findCandidates } from '../../locate/game-folders/scan-plugins.js';
import type { Install } from '../../read/install/install.js';
import type { LoadOrderPlan } from '../plan-order/plan-load-order.js';
import { changeWithBackup } from './backup.js';
import { type DiskChange, type FileChange, readFileState } from './disk-change.js';
import { beforeWriting } from './write-error.js';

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

/**
 * Carries out a plan, after saving what it replaces in a new folder under `backupsFolder`.
 * It refuses if the install changed since it was opened.
 * If writing fails, it puts the old order back and throws a `LoadOrderWriteError`.
 */
export function applyLoadOrder(plan: LoadOrderPlan, backupsFolder: string): AppliedLoadOrder {
  const diagnostics = beforeWriting(undefined, () => findChangedFiles(plan.install)).map(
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

  const { game, gamePath, localPath, mo2Profile } = plan.install;
  const change = beforeWriting(undefined, () => describeChange(plan));
  return {
    ok: true,
    backup: changeWithBackup(backupsFolder, { game: game.id, gamePath, localPath, mo2Profile }, change),
  };
}
