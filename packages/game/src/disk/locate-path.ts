import fs from 'node:fs';
import path from 'node:path';
import { foldName } from '@loadstone/model';
import { notePath, readNames } from './disk-record.js';

/** The names in a folder, or only those that are `name` in some letter case; none if it cannot be listed. */
export function listNames(folder: string, name?: string): string[] {
  const key = name === undefined ? undefined : foldName(name);
  try {
    return readNames(folder, key === undefined ? undefined : { key, has: (entry) => foldName(entry) === key });
  } catch {
    return [];
  }
}

/** Gives nothing if the path leads nowhere, for whatever reason. */
export function tryStat(target: string | undefined): fs.Stats | undefined {
  if (target === undefined) return undefined;
  notePath(target);
  try {
    return fs.statSync(target, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Whether anything is at a path, spelt exactly so. */
export function pathExists(target: string): boolean {
  notePath(target);
  return fs.existsSync(target);
}

/** Whether a path is a link that leads nowhere, as one to a drive that is unplugged does. */
export function isBrokenLink(target: string): boolean {
  try {
    return !pathExists(target) && fs.lstatSync(target, { throwIfNoEntry: false }) !== undefined;
  } catch {
    return false;
  }
}

export function isFolder(target: string | undefined): boolean {
  return tryStat(target)?.isDirectory() ?? false;
}

/** Makes a path absolute and spells as much of it as exists the way the disk does. An exact match wins. */
export function locatePath(...parts: string[]): string {
  const target = path.resolve(...parts);
  if (pathExists(target) || path.dirname(target) === target) return target;
  const folder = locatePath(path.dirname(target));
  const name = path.basename(target);
  const matches = listNames(folder, name);
  return path.join(folder, matches.includes(name) ? name : (matches[0] ?? name));
}

/** Like `locatePath`, but gives nothing unless all of the path exists. */
export function findPath(...parts: string[]): string | undefined {
  const target = locatePath(...parts);
  return pathExists(target) ? target : undefined;
}

/** Whether two paths lead to one place, through links or in another letter case. Neither need exist. */
export function isSamePath(a: string, b: string): boolean {
  const canonical = (target: string): string => {
    const found = findPath(target);
    return found ? fs.realpathSync.native(found) : foldName(path.resolve(target));
  };
  return canonical(a) === canonical(b);
}
