import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { accessForCopy, lockFolders, putFile } from '@loadstone/game/internal';

const MOST_BACKUPS = 10;
const BACKUP_SUFFIX = /^\.\d{8}T\d{9}Z\.bak$/;

/**
 * Copies a userlist, or bytes that it held, to a dated file beside it, whose path it gives, and keeps only the last
 * few such copies. A copy is whole or absent, and as private as the userlist.
 */
export function backUpUserlist(path: string, bytes: Uint8Array = readFileSync(path)): string {
  const [folder, name] = [dirname(path), basename(path)];
  return lockFolders([folder], () => {
    const backups = readdirSync(folder)
      .filter((other) => other.startsWith(name) && BACKUP_SUFFIX.test(other.slice(name.length)))
      .sort()
      .map((other) => join(folder, other));
    // Asking twice must not push an older text out.
    const newest = backups.at(-1);
    if (newest && readFileSync(newest).equals(bytes)) return newest;
    const datedAt = (time: number): string => `${path}.${new Date(time).toISOString().replace(/[-:.]/g, '')}.bak`;
    let time = Date.now();
    while (existsSync(datedAt(time))) time++;
    putFile(datedAt(time), bytes, accessForCopy(path));
    for (const old of backups.slice(0, 1 - MOST_BACKUPS)) rmSync(old, { force: true });
    return datedAt(time);
  });
}
