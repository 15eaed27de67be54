import fs from 'node:fs';
import path from 'node:path';
import { listNames } from '../../disk/locate-path.js';
import { causeOf, hasCode, retryWhileHeld, sleep, succeeds } from '../../disk/system-errors.js';
import { isLive, isTicket, nameTicket, placeTicket, type Ticket, UNSEEN_LIFETIME_MS } from './lock-ticket.js';
import { followLinks, isTemporary } from './put-file.js';

/** Long enough to outlast a dead process that cannot be seen. */
const PATIENCE_MS = UNSEEN_LIFETIME_MS + 2000;

/** By name, which unlike a folder's path has one spelling. */
const held = new Map<string, Ticket>();

/** Deepest first. */
export function findMissingFolders(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder || fs.existsSync(folder) ? [] : [folder, ...findMissingFolders(parent)];
}

/** A folder that is not empty stays. */
export function removeEmptyFolders(folders: readonly string[]): void {
  for (const folder of folders) succeeds(() => fs.rmdirSync(folder));
}

/** Tells other systems that this process still writes. Long work calls it now and then. */
export function renewLocks(): void {
  for (const ticket of held.values()) ticket.renew();
}

function remove(folder: string, name: string): void {
  succeeds(() => fs.rmSync(path.join(folder, name), { force: true, recursive: true }));
}

function findRivals(folder: string, names: readonly string[], own: string): string[] {
  const others = names.filter((name) => isTicket(name) && name !== own);
  const live = others.filter((name) => isLive(folder, name));
  for (const name of others) if (!live.includes(name)) remove(folder, name);
  return live;
}

function place(folder: string, name: string): Ticket {
  for (let tries = 3; ; tries--) {
    fs.mkdirSync(folder, { recursive: true });
    try {
      return placeTicket(folder, name);
    } catch (error) {
      // Whoever made the folder for a write that failed has just removed it again.
      if (tries === 0 || !hasCode(error, 'ENOENT')) throw error;
    }
  }
}

/**
 * Each process puts a ticket of its own in the folder, and goes ahead if it then sees no other. So two never go ahead
 * together, and removing a dead one's ticket cannot take a live one's by mistake. The later of two steps back.
 */
function waitForTurn(folder: string, name: string, first: Ticket): Ticket {
  const deadline = performance.now() + PATIENCE_MS;
  let ticket: Ticket | undefined = first;
  try {
    for (;;) {
      ticket?.renew();
      renewLocks();
      const names = fs.readdirSync(folder);
      const rivals = findRivals(folder, names, name);
      if (ticket && names.includes(name) && rivals.length === 0) {
        for (const left of names.filter(isTemporary)) remove(folder, left);
        return ticket;
      }
      if (performance.now() > deadline) {
        const code = 'ELOCKED';
        throw Object.assign(new Error(`${folder}: ${causeOf({ code })}`), { code, syscall: 'write in', path: folder });
      }
      const isFirst = rivals.every((rival) => rival > name);
      if (!isFirst || !names.includes(name)) {
        ticket?.withdraw();
        ticket = undefined;
      }
      if (rivals.length > 0) sleep(5 + 15 * Math.random());
      if (isFirst) ticket ??= retryWhileHeld(() => place(folder, name));
      else fs.mkdirSync(folder, { recursive: true });
    }
  } catch (error) {
    ticket?.withdraw();
    throw error;
  }
}

/** Gives the way to unlock it. */
function lock(folder: string): () => void {
  renewLocks();
  if (listNames(folder).some((name) => held.has(name))) return () => {};
  const made = findMissingFolders(folder);
  const name = nameTicket();
  let first: Ticket | undefined;
  try {
    first = place(folder, name);
    held.set(name, waitForTurn(folder, name, first));
  } catch (error) {
    // Where no ticket can be made, no file can be replaced either, and that failure names the file.
    if (first || !hasCode(error, 'EACCES', 'EPERM', 'EROFS')) throw Object.assign(error as Error, { path: folder });
  }
  return () => {
    held.get(name)?.withdraw();
    held.delete(name);
    removeEmptyFolders(made);
  };
}

/** Runs synchronous work while no other Loadstone process writes in these folders. Calls may be nested. */
export function lockFolders<T>(folders: readonly string[], work: () => T): T {
  const unlocks: (() => void)[] = [];
  try {
    for (const folder of [...new Set(folders.map((each) => path.resolve(each)))].sort()) unlocks.unshift(lock(folder));
    return work();
  } finally {
    for (const unlock of unlocks) unlock();
  }
}

/**
 * Runs synchronous work while no other Loadstone process writes these files. Calls may be nested.
 * It waits for one that does, and throws an error with the code `ELOCKED` if that takes ten seconds.
 */
export function lockFiles<T>(files: readonly string[], work: () => T): T {
  return lockFolders(
    files.map((file) => path.dirname(followLinks(file))),
    work,
  );
}

/** Whether another process holds a folder's lock. It changes nothing. */
export function isLockedByOther(folder: string): boolean {
  return listNames(folder).some((name) => isTicket(name) && !held.has(name) && isLive(folder, name));
}
