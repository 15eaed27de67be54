import fs from 'node:fs';

/** What changes whenever a file's content does. No program can set `changed` back, as it can `modified`. */
export type FileStamp = readonly [size: number, modified: number, changed: number, device: number, inode: number];

/** A file system's clock ticks every 16 ms at the slowest, and two changes within a tick get one time. */
export const SETTLING_MS = 50;

/** By the numbers that `statfs` gives them: ext4, Btrfs, XFS, ZFS, F2FS, bcachefs, tmpfs, overlayfs and ntfs3. */
const LINUX_FILE_SYSTEMS = [
  0xef53, 0x9123683e, 0x58465342, 0x2fc12fc1, 0xf2f52010, 0xca451a4e, 0x01021994, 0x794c7630, 0x7366746e,
];

/** Windows numbers files with 64 bits, and a double would round away the low ones, which tell neighbours apart. */
function inodeOf(file: string, { ino }: fs.Stats): number {
  return Number.isSafeInteger(ino) ? ino : Number(BigInt.asUintN(53, fs.statSync(file, { bigint: true }).ino));
}

/** Gives nothing where the file system keeps no identity or only coarse times, as FAT and exFAT do. */
export function stampOf(file: string, stats: fs.Stats): FileStamp | undefined {
  const { size, mtimeMs, ctimeMs, dev, ino } = stats;
  if (ino === 0 || ctimeMs <= 0 || Number.isInteger(ctimeMs)) return undefined;
  try {
    return [size, mtimeMs, ctimeMs, dev, inodeOf(file, stats)];
  } catch {
    return undefined;
  }
}

/** The stamp that a path has now, if it has one. */
export function readStamp(file: string): FileStamp | undefined {
  try {
    return stampOf(file, fs.statSync(file));
  } catch {
    return undefined;
  }
}

/** False if `b` is absent. */
export function isSameStamp(a: FileStamp, b: FileStamp | undefined): boolean {
  return b !== undefined && a[0] === b[0] && a[1] === b[1] && a[2] === b[2] && a[3] === b[3] && a[4] === b[4];
}

/** Whether a file whose time was just set can be as it was before. A write in between would have dated it now. */
export function isOnlyRetimed(before: FileStamp, [size, modified, changed, device, inode]: FileStamp): boolean {
  const isSameFile = size === before[0] && device === before[3] && inode === before[4];
  return isSameFile && Math.abs(changed - modified) > SETTLING_MS;
}

/** How many milliseconds remain until any further change must give the file another stamp. */
export function timeToSettle(stamp: FileStamp): number {
  return stamp[2] + SETTLING_MS - Date.now();
}

/** Whether a file's times come from this computer's clock and follow every change. A share's or a FUSE driver's may not. */
export function isOnTrustedFileSystem(file: string): boolean {
  try {
    if (process.platform === 'win32') return !fs.realpathSync.native(file).startsWith('\\\\');
    const { type } = fs.statfsSync(file);
    // Other systems give no fixed numbers, so there only the kind that the system itself runs from is trusted.
    return process.platform === 'linux' ? LINUX_FILE_SYSTEMS.includes(type >>> 0) : type === fs.statfsSync('/').type;
  } catch {
    return false;
  }
}
