import fs from 'node:fs';
import path from 'node:path';
import { tryStat } from '../../disk/locate-path.js';
import { hasCode, isSystemError, retryWhileHeld, succeeds } from '../../disk/system-errors.js';

const OWNER_WRITES = 0o200;
const LINE_FEED = 10;

/** Who may read and write a file. */
export type Access = Pick<fs.Stats, 'mode'> & Partial<Pick<fs.Stats, 'uid' | 'gid'>>;

/** Whether the file exists and carries the flag that players set to keep a launcher off their list. */
export function isReadOnly(file: string | undefined): boolean {
  const stats = tryStat(file);
  return stats?.isFile() === true && (stats.mode & OWNER_WRITES) === 0;
}

function realPath(file: string): string {
  try {
    // Under Wine, only the system's own call sees a symbolic link.
    return fs.realpathSync.native(file);
  } catch {
    // That call fails on some of Windows' virtual drives.
    return fs.realpathSync(file);
  }
}

/** Where writing to a path would land, even through a link whose target does not exist yet. */
export function followLinks(file: string): string {
  try {
    return realPath(file);
  } catch (error) {
    if (!hasCode(error, 'ENOENT')) throw error;
    if (!fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink()) return path.resolve(file);
    return followLinks(path.resolve(realPath(path.dirname(file)), fs.readlinkSync(file)));
  }
}

/** A new name in a folder. Whoever next locks that folder removes what is left under such a name. */
export function temporaryIn(folder: string): string {
  return path.join(folder, `.loadstone-${process.pid}-${Math.random().toString(36).slice(2)}`);
}

/** Whether `temporaryIn` could have given this name. */
export const isTemporary = (name: string): boolean => /^\.loadstone-\d+-[a-z\d]+$/.test(name);

function grant(descriptor: number, { mode, uid, gid }: Access): void {
  // File systems that have no modes or owners refuse to change them, which is no reason not to write.
  const created = fs.fstatSync(descriptor);
  const owner = created.uid === 0 ? (uid ?? 0) : created.uid;
  const group = gid ?? created.gid;
  const isOwnedAlike =
    (owner === created.uid && group === created.gid) || succeeds(() => fs.fchownSync(descriptor, owner, group));
  // Another group than the original's may do only what everyone may.
  const wanted = (isOwnedAlike ? mode : mode & (~0o070 | (mode << 3))) & 0o7777;
  if ((created.mode & 0o7777) !== wanted) succeeds(() => fs.fchmodSync(descriptor, wanted));
}

function whileWritable(file: string, write: () => void): void {
  const mode = isReadOnly(file) ? fs.statSync(file).mode : undefined;
  if (mode !== undefined) fs.chmodSync(file, mode | OWNER_WRITES);
  try {
    write();
  } finally {
    if (mode !== undefined) fs.chmodSync(file, mode);
  }
}

/** Wine shows nothing of a link whose target does not exist yet, except that its name is taken. */
function isHiddenLink(target: string, temporary: string): boolean {
  if (process.platform !== 'win32' || !process.env.WINECONFIGDIR || fs.existsSync(target)) return false;
  try {
    fs.linkSync(temporary, target);
    fs.unlinkSync(target);
    return false;
  } catch (error) {
    return hasCode(error, 'EEXIST');
  }
}

function renameOnto(target: string, content: Uint8Array, access: Access | undefined): void {
  const temporary = temporaryIn(path.dirname(target));
  try {
    fs.mkdirSync(path.dirname(target), { recursive: true });
    const descriptor = fs.openSync(temporary, 'wx', access?.mode);
    try {
      fs.writeFileSync(descriptor, content);
      if (access) grant(descriptor, access);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    if (isHiddenLink(target, temporary)) {
      fs.writeFileSync(target, content, { flush: true });
      fs.rmSync(temporary);
      return;
    }
    const rename = (): void => retryWhileHeld(() => fs.renameSync(temporary, target));
    // Only Windows minds the flag of a file that is replaced.
    if (process.platform === 'win32') whileWritable(target, rename);
    else rename();
  } catch (error) {
    succeeds(() => retryWhileHeld(() => fs.rmSync(temporary, { force: true })));
    // The temporary file is gone, and would mean nothing to the user.
    if (isSystemError(error) && error.path === temporary) error.path = undefined;
    throw error;
  }
}

/** Shorter content is filled up with empty lines, so that a kill before the file is cut leaves none of the old. */
function padded(content: Uint8Array, size: number): Buffer {
  const lineFeed = { 255: [LINE_FEED, 0], 254: [0, LINE_FEED] }[content[0] ?? 0] ?? [LINE_FEED];
  return Buffer.concat([content, Buffer.alloc(Math.max(size - content.length, 0), Buffer.from(lineFeed))]);
}

/** Whether all after the first `size` bytes is such filling. */
export function isPaddedFrom(content: Uint8Array, size: number): boolean {
  return content.length > size && content.subarray(size).every((byte) => byte === LINE_FEED || byte === 0);
}

/** A rename would part a hard-linked file from its other names. */
function overwrite(target: string, content: Uint8Array): void {
  const old = retryWhileHeld(() => fs.readFileSync(target));
  const put = (bytes: Uint8Array): void => {
    const descriptor = retryWhileHeld(() => fs.openSync(target, 'r+'));
    try {
      fs.writeFileSync(descriptor, padded(bytes, fs.fstatSync(descriptor).size));
      fs.ftruncateSync(descriptor, bytes.length);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
  };
  whileWritable(target, () => {
    try {
      put(content);
    } catch (error) {
      succeeds(() => fs.readFileSync(target).equals(old) || put(old));
      throw error;
    }
  });
}

/**
 * Gives one file all of its new content or leaves it the old, through links, and with its permissions unless `access`
 * gives others. The caller holds the lock.
 */
export function putFile(file: string, content: Uint8Array | string, access?: Access): void {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  try {
    const target = followLinks(file);
    const old = fs.statSync(target, { throwIfNoEntry: false });
    if (old?.isFile() && old.nlink > 1) overwrite(target, bytes);
    else renameOnto(target, bytes, access ?? old);
  } catch (error) {
    if (isSystemError(error)) error.path ??= file;
    throw error;
  }
}

/** Makes the names in a folder outlast a power cut, where the system can. */
export function flushFolder(folder: string): void {
  succeeds(() => {
    const descriptor = fs.openSync(folder, 'r');
    succeeds(() => fs.fsyncSync(descriptor));
    fs.closeSync(descriptor);
  });
}

/** For a copy of a file: nobody may read it who may not read the file, or, if that is gone, nobody else. */
export function accessForCopy(original: string): Access {
  const { mode = 0, uid, gid } = tryStat(original) ?? {};
  return { mode: (mode & 0o666) | 0o600, uid, gid };
}
