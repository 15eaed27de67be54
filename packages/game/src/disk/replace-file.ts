import fs from 'node:fs';
import path from 'node:path';
import { isSystemError, retryWhileHeld } from './system-errors.js';

/** Where writing to a path would land, even through a link whose target does not exist yet. */
export function followLinks(file: string): string {
  try {
    return fs.realpathSync(file);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
    if (!fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) return path.resolve(file);
    return followLinks(path.resolve(fs.realpathSync(path.dirname(file)), fs.readlinkSync(file)));
  }
}

/**
 * Writes a file so that a reader, or a crash, finds either all of the old content or all of the new.
 * It follows symbolic links, keeps the file's mode, creates missing folders, and waits briefly for a file in use.
 */
export function replaceFile(file: string, content: Uint8Array | string): void {
  const target = followLinks(file);
  const temporary = path.join(path.dirname(target), `.loadstone-${process.pid}-${Math.random().toString(36).slice(2)}`);
  try {
    writeBeside(target, temporary, content);
    retryWhileHeld(() => fs.renameSync(temporary, target));
  } catch (error) {
    if (fs.existsSync(temporary)) retryWhileHeld(() => fs.rmSync(temporary, { force: true }));
    // The temporary file is gone, and would mean nothing to the user.
    if (isSystemError(error) && (error.path ?? temporary) === temporary) error.path = file;
    throw error;
  }
}

function writeBeside(target: string, temporary: string, content: Uint8Array | string): void {
  const old = fs.statSync(target, { throwIfNoEntry: false });
  fs.mkdirSync(path.dirname(target), { recursive: true });
  const descriptor = fs.openSync(temporary, 'wx', old?.mode);
  try {
    fs.writeFileSync(descriptor, content);
    if (old) keepPermissions(descriptor, old);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function keepPermissions(descriptor: number, old: fs.Stats): void {
  // Asking only for what differs keeps this working on file systems that have no modes or owners.
  const created = fs.fstatSync(descriptor);
  if (created.uid === 0 && (old.uid !== 0 || old.gid !== created.gid)) fs.fchownSync(descriptor, old.uid, old.gid);
  if (created.mode !== old.mode) fs.fchmodSync(descriptor, old.mode);
}
