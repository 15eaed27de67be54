import fs from 'node:fs';
import path from 'node:path';
import type { Diagnostic } from '@loadstone/model';
import { modifiedTime } from '../disk/file-times.js';
import { listNames } from '../disk/locate-path.js';
import { followLinks, replaceFile } from '../disk/replace-file.js';
import { readIfPresent } from '../disk/text-files.js';
import type { LoadOrderPlan, TimeChange } from '../plan/plan-load-order.js';

const VERSION = 1;
const MANIFEST = 'backup.json';

/** The content of `backup.json`. docs/files.md describes it, as users keep these files. */
export interface Manifest {
  readonly version: typeof VERSION;
  readonly created: string;
  readonly game: string;
  readonly gamePath: string;
  readonly localPath?: string | undefined;
  readonly mo2Profile?: string | undefined;
  /** `modified` is null for a file that did not exist. */
  readonly files: readonly { readonly path: string; readonly modified: number | null }[];
  readonly times: readonly TimeChange[];
  /** Deepest first. */
  readonly createdFolders: readonly string[];
}

export interface SavedFile {
  readonly path: string;
  /** Absent if the file was. */
  readonly before: { readonly content: Uint8Array; readonly modified: number } | undefined;
  readonly after: Uint8Array;
}

export interface Backup {
  readonly folder: string;
  readonly manifest: Manifest;
  readonly files: readonly SavedFile[];
}

function findMissingParents(file: string): string[] {
  const parent = path.dirname(file);
  return parent === file || fs.existsSync(parent) ? [] : [parent, ...findMissingParents(parent)];
}

/** Backups are numbered rather than dated, so that a clock set back cannot reorder them. */
function createNextFolder(backupsFolder: string): string {
  fs.mkdirSync(backupsFolder, { recursive: true });
  const numbers = listNames(backupsFolder).map((name) => Number(/^(\d{1,15})(?:\.undone)?$/.exec(name)?.[1] ?? 0));
  for (let number = numbers.reduce((a, b) => Math.max(a, b), 0) + 1; ; number++) {
    const folder = path.resolve(backupsFolder, String(number).padStart(6, '0'));
    try {
      fs.mkdirSync(folder);
      return folder;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
  }
}

export function writeBackup({ install, files: planned, times }: LoadOrderPlan, backupsFolder: string): Backup {
  const files = planned.map(({ path: file, content: after }): SavedFile => {
    const content = readIfPresent(file);
    if (!content) return { path: followLinks(file), before: undefined, after };
    return { path: file, before: { content, modified: modifiedTime(fs.statSync(file)) }, after };
  });
  const manifest: Manifest = {
    version: VERSION,
    created: new Date().toISOString(),
    game: install.game.id,
    gamePath: install.gamePath,
    localPath: install.localPath,
    mo2Profile: install.mo2Profile,
    files: files.map((file) => ({ path: file.path, modified: file.before?.modified ?? null })),
    times,
    createdFolders: [...new Set(files.flatMap((file) => findMissingParents(file.path)))],
  };
  const folder = createNextFolder(backupsFolder);
  files.forEach(({ before, after }, index) => {
    if (before) replaceFile(path.join(folder, `${index}.before`), before.content);
    replaceFile(path.join(folder, `${index}.after`), after);
  });
  // Written last: a folder without it is an interrupted backup, after which nothing was applied.
  replaceFile(path.join(folder, MANIFEST), `${JSON.stringify(manifest, undefined, 2)}\n`);
  return { folder, manifest, files };
}

/** The folders of the backups that have not been undone, newest first. */
export function listBackups(backupsFolder: string): string[] {
  return listNames(backupsFolder)
    .filter((name) => /^\d{1,15}$/.test(name))
    .sort((a, b) => Number(b) - Number(a))
    .map((name) => path.resolve(backupsFolder, name))
    .filter((folder) => fs.existsSync(path.join(folder, MANIFEST)));
}

function isManifest(value: Partial<Manifest>): value is Manifest {
  const isPath = (item: unknown): boolean => typeof item === 'string' && path.isAbsolute(item) && !item.includes('\0');
  const isTime = (item: unknown): boolean => Number.isInteger(item);
  const every = <T>(list: readonly T[] | undefined, test: (item: T) => boolean): boolean =>
    Array.isArray(list) && list.every((item) => item !== null && test(item));
  return (
    typeof value.created === 'string' &&
    typeof value.game === 'string' &&
    isPath(value.gamePath) &&
    [value.localPath, value.mo2Profile].every((item) => item === undefined || isPath(item)) &&
    every(value.files, (file) => isPath(file.path) && (file.modified === null || isTime(file.modified))) &&
    every(value.times, (time) => isPath(time.path) && isTime(time.before) && isTime(time.after)) &&
    every(value.createdFolders, isPath)
  );
}

function invalidBackup(folder: string, reason: string): Diagnostic {
  const message = `this backup cannot be used: ${reason}`;
  const help = `to reach older backups, move ${folder} elsewhere`;
  return { severity: 'error', code: 'invalid-backup', message, file: path.join(folder, MANIFEST), help };
}

export function readManifest(folder: string): { manifest: Manifest } | Diagnostic {
  const text = fs.readFileSync(path.join(folder, MANIFEST), 'utf8');
  let value: Partial<Manifest>;
  try {
    value = JSON.parse(text) ?? {};
  } catch {
    return invalidBackup(folder, 'it is not valid JSON');
  }
  if (value.version !== VERSION) {
    return invalidBackup(
      folder,
      `its format version is ${JSON.stringify(value.version)}, and only ${VERSION} is known`,
    );
  }
  return isManifest(value) ? { manifest: value } : invalidBackup(folder, 'a field is missing or has a wrong value');
}

export function readBackup(folder: string, manifest: Manifest): Backup | Diagnostic {
  const files: SavedFile[] = [];
  for (const [index, { path: file, modified }] of manifest.files.entries()) {
    const content = readIfPresent(path.join(folder, `${index}.before`));
    const after = readIfPresent(path.join(folder, `${index}.after`));
    if (!after || (modified !== null && !content)) return invalidBackup(folder, `its copy of ${file} is missing`);
    files.push({ path: file, before: content && modified !== null ? { content, modified } : undefined, after });
  }
  return { folder, manifest, files };
}
