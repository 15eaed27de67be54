import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { tryStat } from '../../disk/locate-path.js';
import { hasCode, retryWhileHeld, succeeds } from '../../disk/system-errors.js';

/** How long a ticket counts if nobody here can see its process, as between Wine and Linux or two computers. */
export const UNSEEN_LIFETIME_MS = 8000;

const TICKET = /^\.loadstone-lock-[a-z\d]+-([a-f\d]+)-(\d+)-(\d*)-[a-z\d]+$/;
/** libuv's flags for a file that nobody else may open, and that Windows removes when its process ends. */
const [UNSHARED, DELETED_ON_CLOSE] = [0x10000000, 0x40];

/** An empty file whose name says which process wants to write in its folder. */
export interface Ticket {
  /** Shows those who cannot see the process that it still runs. */
  readonly renew: () => void;
  readonly withdraw: () => void;
}

/** When a process started, which tells it from a later one with its number. Only Linux says. */
function startOf(pid: number): string {
  try {
    const stat = fs.readFileSync(`/proc/${pid}/stat`, 'latin1');
    const [state, ...fields] = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return state === 'Z' ? 'ended' : (fields[18] ?? '');
  } catch {
    return '';
  }
}

let knownSystem: string | undefined;

/** Is the same for processes that can see each other. */
function thisSystem(): string {
  if (knownSystem) return knownSystem;
  const parts = [os.hostname(), process.platform, process.platform === 'win32' && process.env.WINECONFIGDIR];
  if (process.platform === 'linux') succeeds(() => parts.push(fs.readlinkSync('/proc/self/ns/pid')));
  knownSystem = createHash('sha256').update(parts.join()).digest('hex').slice(0, 8);
  return knownSystem;
}

/** Names sort by when they were made, so that the longest wait ends first. */
export function nameTicket(): string {
  const parts = [Date.now().toString(36), thisSystem(), process.pid, startOf(process.pid)];
  return `.loadstone-lock-${parts.join('-')}-${Math.floor(Math.random() * 36 ** 4).toString(36)}`;
}

/** Whether `nameTicket` could have given this name. */
export const isTicket = (name: string): boolean => TICKET.test(name);

/** Puts a ticket in a folder. */
export function placeTicket(folder: string, name: string): Ticket {
  const file = path.join(folder, name);
  const { O_CREAT, O_WRONLY } = fs.constants;
  const isWindows = process.platform === 'win32';
  const descriptor = fs.openSync(file, O_CREAT | O_WRONLY | (isWindows ? UNSHARED | DELETED_ON_CLOSE : 0));
  return {
    renew: () => succeeds(() => fs.futimesSync(descriptor, new Date(), new Date())),
    withdraw(): void {
      succeeds(() => fs.closeSync(descriptor));
      if (!isWindows) succeeds(() => retryWhileHeld(() => fs.unlinkSync(file)));
    },
  };
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return hasCode(error, 'EPERM');
  }
}

/** Whether a ticket's process may still write. */
export function isLive(folder: string, name: string): boolean {
  const [, system, pid, start] = TICKET.exec(name) ?? [];
  const file = path.join(folder, name);
  if (system === thisSystem()) {
    // A process holds its ticket open there, so one that can be opened was left by a power cut.
    if (process.platform === 'win32') return !succeeds(() => fs.closeSync(fs.openSync(file, 'r')));
    if (!isRunning(Number(pid))) return false;
    const started = startOf(Number(pid));
    if (start && started) return start === started;
  }
  const renewed = tryStat(file)?.mtimeMs;
  return renewed === undefined || Math.abs(Date.now() - renewed) < UNSEEN_LIFETIME_MS;
}
