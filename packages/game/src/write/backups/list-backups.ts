import { type Diagnostic, findGame, type Game } from '@loadstone/model';
import { isSamePath } from '../../disk/locate-path.js';
import { detectVariant } from '../../locate/game-folders/layout.js';
import { type BackupFolder, listBackupFolders } from './backup-folders.js';
import { type BackupOwner, type Manifest, readManifest } from './manifest.js';

/** Narrows a search to the backups of one install. What is left out matches any. */
export interface BackupFilter {
  readonly game?: Game | undefined;
  readonly gamePath?: string | undefined;
  readonly localPath?: string | undefined;
  /** A profile's folder, or null for the backups that were made without a profile. */
  readonly mo2Profile?: string | null | undefined;
}

/** One backup, without its contents. */
export interface BackupSummary extends BackupFolder, BackupOwner {
  /** When the order was applied, in ISO 8601. */
  readonly created: string;
  /** Set if it was made by restoring the backup of this number, and holds what that replaced. */
  readonly restoreOf?: number | undefined;
  /** The files that were changed. */
  readonly files: readonly string[];
  /** The files that were changed with the order but do not give it, such as a userlist. */
  readonly texts?: readonly string[] | undefined;
  /** What the write was, in its caller's words. */
  readonly label?: string | undefined;
  /** How many plugins' times were changed. */
  readonly timeCount: number;
}

/** The backups that were found, and what is wrong with the others. */
export interface BackupList {
  /** Newest first, with those that were undone. */
  readonly backups: BackupSummary[];
  /** A warning for each backup that cannot be read. */
  readonly diagnostics: Diagnostic[];
}

/** A total conversion is saved under its own ID or its base game's, whichever it was opened by. */
function isOfGame(owner: BackupOwner, { game, gamePath }: BackupFilter): boolean {
  if (!game || owner.game === game.id) return true;
  const saved = findGame(owner.game);
  const wanted = gamePath ? detectVariant(game, gamePath) : game;
  return saved !== undefined && detectVariant(saved, owner.gamePath).lootFolder === wanted.lootFolder;
}

export function matches(owner: BackupOwner, filter: BackupFilter): boolean {
  const agrees = (saved: string | undefined, wanted: string | undefined): boolean =>
    wanted === undefined || (saved !== undefined && isSamePath(saved, wanted));
  // A game that needs no local folder, or keeps its list elsewhere, was saved without the one asked for.
  const localAgrees =
    [undefined, owner.gamePath].includes(owner.localPath) || agrees(owner.localPath, filter.localPath);
  return (
    isOfGame(owner, filter) &&
    agrees(owner.gamePath, filter.gamePath) &&
    (filter.mo2Profile === null ? !owner.mo2Profile : agrees(owner.mo2Profile, filter.mo2Profile)) &&
    localAgrees
  );
}

export function summarise(place: BackupFolder, manifest: Manifest): BackupSummary {
  const { created, game, gamePath, localPath, mo2Profile, restoreOf, label, files, texts, times } = manifest;
  const changed = {
    files: files.map((file) => file.path),
    texts: texts?.map((file) => file.path),
    timeCount: times.length,
  };
  return { ...place, created, game, gamePath, localPath, mo2Profile, restoreOf, label, ...changed };
}

export function noBackup(backupsFolder: string, filter: BackupFilter, number?: number): Diagnostic {
  const which = `${number === undefined ? '' : ` ${number}`}${Object.values(filter).some(Boolean) ? ' of this install' : ''}`;
  return { severity: 'error', code: 'no-backup', message: `there is no backup${which} to restore in ${backupsFolder}` };
}

/** Lists the backups in a folder that match the filter. */
export function listBackups(backupsFolder: string, filter: BackupFilter = {}): BackupList {
  const backups: BackupSummary[] = [];
  const diagnostics: Diagnostic[] = [];
  for (const place of listBackupFolders(backupsFolder)) {
    const read = readManifest(place.folder);
    if ('code' in read) diagnostics.push({ ...read, severity: 'warning' });
    else if (matches(read.manifest, filter)) backups.push(summarise(place, read.manifest));
  }
  return { backups, diagnostics };
}
