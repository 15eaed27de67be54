import { createHash } from 'node:crypto';
import path from 'node:path';
import { type Diagnostic, decodeText } from '@loadstone/model';
import { isSamePath } from '../../disk/locate-path.js';
import { describeSystemError, isSystemError } from '../../disk/system-errors.js';
import { readIfPresent } from '../../disk/text-files.js';
import type { Install } from '../../read/install/install.js';
import type { TimeChange } from '../plan-order/plan-load-order.js';

export const VERSION = 1;
export const MANIFEST = 'backup.json';

/** Whose load order a backup holds. */
export interface BackupOwner {
  /** The game's ID. */
  readonly game: string;
  readonly gamePath: string;
  readonly localPath?: string | undefined;
  readonly mo2Profile?: string | undefined;
}

/** The owner of the backups that an install makes. */
export function ownerOf({ game, gamePath, localPath, mo2Profile }: Install): BackupOwner {
  return { game: game.id, gamePath, localPath, mo2Profile };
}

/** Whether two backups hold one load order. A profile has its own, whichever local folder was known at the time. */
export function haveSameOwner(a: BackupOwner, b: BackupOwner): boolean {
  const agree = (x: string | undefined, y: string | undefined): boolean => x === y || (!!x && !!y && isSamePath(x, y));
  if (a.mo2Profile || b.mo2Profile) return agree(a.mo2Profile, b.mo2Profile);
  return agree(a.gamePath, b.gamePath) && agree(a.localPath, b.localPath);
}

/** A plugin's place in the order that a backup holds. */
export interface SavedPlugin {
  readonly name: string;
  readonly active: boolean;
}

/** As backups and journals record it. */
export const checksumOf = (content: Uint8Array): string => createHash('sha256').update(content).digest('hex');

/** `modified` is null for a file that did not exist. */
export interface DatedFile {
  readonly path: string;
  readonly modified: number | null;
}

/** The content of `backup.json`. The README describes it, as users keep these files. */
export interface Manifest extends BackupOwner {
  readonly version: typeof VERSION;
  readonly created: string;
  /** Set if it holds what restoring the backup of this number replaced. */
  readonly restoreOf?: number | undefined;
  readonly label?: string | undefined;
  /** The order from before the write. Absent if the game could not be read, and in older backups. */
  readonly order?: readonly SavedPlugin[] | undefined;
  readonly files: readonly DatedFile[];
  /** Files that changed with the order but do not give it. */
  readonly texts?: readonly DatedFile[];
  readonly times: readonly TimeChange[];
  /** Deepest first. */
  readonly createdFolders: readonly string[];
  /** The rest of what gave the order, which was left as it was. Older backups lack it. */
  readonly unchanged?: { readonly files: readonly DatedFile[]; readonly times: readonly DatedFile[] };
  /** Of each copy, by its name. Older backups lack it. */
  readonly checksums?: Readonly<Record<string, string>>;
}

function isManifest(value: Partial<Manifest>): value is Manifest {
  const isPath = (item: unknown): boolean => typeof item === 'string' && path.isAbsolute(item) && !item.includes('\0');
  const isTime = (item: unknown): boolean => Number.isInteger(item);
  const isDated = (file: DatedFile): boolean => isPath(file.path) && (file.modified === null || isTime(file.modified));
  const every = <T>(list: readonly T[] | undefined, test: (item: T) => boolean): boolean =>
    Array.isArray(list) && list.every((item) => item !== null && test(item));
  const { unchanged, texts = [], order = [], label = '' } = value;
  return (
    typeof value.created === 'string' &&
    typeof value.game === 'string' &&
    isPath(value.gamePath) &&
    [value.localPath, value.mo2Profile].every((item) => item === undefined || isPath(item)) &&
    (value.restoreOf === undefined || Number.isInteger(value.restoreOf)) &&
    typeof label === 'string' &&
    every(order, ({ name, active }) => typeof name === 'string' && typeof active === 'boolean') &&
    every(value.files, isDated) &&
    every(texts, isDated) &&
    every(value.times, (time) => isPath(time.path) && isTime(time.before) && isTime(time.after)) &&
    every(value.createdFolders, isPath) &&
    (unchanged === undefined || (every(unchanged?.files, isDated) && every(unchanged.times, isDated)))
  );
}

export function invalidBackup(folder: string, reason: string): Diagnostic {
  const message = `this backup cannot be used: ${reason}`;
  const help = `to reach older backups, move ${folder} elsewhere`;
  return { severity: 'error', code: 'invalid-backup', message, file: path.join(folder, MANIFEST), help };
}

export function readManifest(folder: string): { manifest: Manifest } | Diagnostic {
  let value: Partial<Manifest>;
  try {
    // An editor may have added a byte order mark, or saved it as UTF-16.
    value = JSON.parse(decodeText(readIfPresent(path.join(folder, MANIFEST)) ?? new Uint8Array()).text) ?? {};
  } catch (error) {
    return invalidBackup(folder, isSystemError(error) ? describeSystemError(error, 'read') : 'it is not valid JSON');
  }
  if (value.version !== VERSION) {
    const version = JSON.stringify(value.version);
    return invalidBackup(folder, `its format version is ${version}, and only ${VERSION} is known`);
  }
  return isManifest(value) ? { manifest: value } : invalidBackup(folder, 'a field is missing or has a wrong value');
}
