import fs from 'node:fs';
import { retryWhileHeld } from './system-errors.js';

/** Times are whole microseconds since 1970, the finest unit that Node can set. */
export const SECOND = 1e6;

export function modifiedTime(stats: fs.Stats): number {
  return Math.round(stats.mtimeMs * 1000);
}

export function setModifiedTime(file: string, time: number): void {
  // Node cuts off fractions of a microsecond, so aim just above. It would take a negative number for "now".
  const target = time < 0 ? new Date(time / 1000) : (time + 0.3) / SECOND;
  retryWhileHeld(() => fs.utimesSync(file, fs.statSync(file).atime, target));
}

/** Whether a time that was read is one that was set. On Windows it comes back a microsecond or two off. */
export function isSameTime(a: number, b: number): boolean {
  return Math.abs(a - b) <= 10;
}
