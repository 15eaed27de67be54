import fs from 'node:fs';
import path from 'node:path';
import type { Diagnostic } from '@loadstone/model';
import { isSamePath } from '../disk/locate-path.js';
import { replaceFile } from '../disk/replace-file.js';
import { readIfPresent, sameBytes } from '../disk/text-files.js';
import type { InstallOptions } from '../install/install-options.js';
import { type Backup, listBackups, type Manifest, readBackup, readManifest } from './backup.js';
import { findPluginFile, restore } from './restore.js';

/** Narrows undoing to the backups of one install. What is left out matches any. */
export type BackupFilter = Partial<Omit<InstallOptions, 'myGamesPath'>>;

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

function matches(manifest: Manifest, filter: BackupFilter): boolean {
  const agrees = (saved: string | undefined, wanted: string | undefined): boolean =>
    wanted === undefined || (saved !== undefined && isSamePath(saved, wanted));
  // A game that needs no local folder, or keeps its list elsewhere, was saved without the one asked for.
  const localAgrees =
    [undefined, manifest.gamePath].includes(manifest.localPath) || agrees(manifest.localPath, filter.localPath);
  return (
    (filter.game === undefined || filter.game.id === manifest.game) &&
    agrees(manifest.gamePath, filter.gamePath) &&
    agrees(manifest.mo2Profile, filter.mo2Profile) &&
    localAgrees
  );
}

function findBackup(backupsFolder: string, filter: BackupFilter): Backup | Diagnostic {
  for (const folder of listBackups(backupsFolder)) {
    const read = readManifest(folder);
    if ('code' in read) return read;
    if (matches(read.manifest, filter)) return readBackup(folder, read.manifest);
  }
  const scope = Object.values(filter).some(Boolean) ? ' of this install' : '';
  return { severity: 'error', code: 'no-backup', message: `there is no backup${scope} to restore in ${backupsFolder}` };
}

/** Copies what was changed after the order was applied into the backup's folder, since undoing overwrites it. */
function keepLaterChanges({ folder, files, manifest }: Backup, finalFolder: string): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  const keep = (name: string, content: Uint8Array | string, what: Pick<Diagnostic, 'message' | 'file'>): void => {
    replaceFile(path.join(folder, name), content);
    const help = `what was overwritten is kept in ${path.join(finalFolder, name)}`;
    diagnostics.push({ severity: 'warning', code: 'changed-since-apply', ...what, help });
  };
  files.forEach(({ path: file, before, after }, index) => {
    const content = readIfPresent(file);
    if (!content || sameBytes(content, after) || sameBytes(content, before?.content)) return;
    keep(`${index}.overwritten`, content, { message: 'this file was changed after the order was applied', file });
  });
  const redated = manifest.times.flatMap(({ path: file, before, after }) => {
    const found = findPluginFile(file);
    return found && found.modified !== before && found.modified !== after ? [found] : [];
  });
  if (redated.length > 0) {
    const message = `the times of ${redated.length} of the plugins were changed after the order was applied`;
    keep('times.overwritten.json', `${JSON.stringify(redated, undefined, 2)}\n`, { message });
  }
  return diagnostics;
}

/** Restores the newest matching backup that has not been undone. The install need not be readable. */
export function undoLoadOrder(backupsFolder: string, filter: BackupFilter = {}): UndoneLoadOrder {
  const backup = findBackup(backupsFolder, filter);
  if ('code' in backup) return { ok: false, diagnostics: [backup] };
  const finalFolder = `${backup.folder}.undone`;
  const diagnostics = keepLaterChanges(backup, finalFolder);
  restore(backup);
  fs.renameSync(backup.folder, finalFolder);

  const { created, game, gamePath, files, times } = backup.manifest;
  const restored = { files: files.map((file) => file.path), timeCount: times.length };
  return { ok: true, backup: finalFolder, created, game, gamePath, ...restored, diagnostics };
}
