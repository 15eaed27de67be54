import fs from 'node:fs';
import path from 'node:path';
import { foldName } from '@loadstone/model';

/** The names in a folder; none if it cannot be listed. */
export function listNames(folder: string): string[] {
  try {
    return fs.readdirSync(folder);
  } catch {
    return [];
  }
}

/** Gives nothing if the path leads nowhere, for whatever reason. */
export function tryStat(target: string | undefined): fs.Stats | undefined {
  try {
    return target === undefined ? undefined : fs.statSync(target, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function isFolder(target: string | undefined): boolean {
  return tryStat(target)?.isDirectory() ?? false;
}

/** Makes a path absolute and spells as much of it as exists the way the disk does. An exact match wins. */
export function locatePath(...parts: string[]): string {
  const target = path.resolve(...parts);
  if (fs.existsSync(target) || path.dirname(target) === target) return target;
  const folder = locatePath(path.dirname(target));
  const name = path.basename(target);
  const matches = listNames(folder).filter((entry) => foldName(entry) === foldName(name));
  return path.join(folder, matches.includes(name) ? name : (matches[0] ?? name));
}

/** Like `locatePath`, but gives nothing unless all of the path exists. */
export function findPath(...parts: string[]): string | undefined {
  const target = locatePath(...parts);
  return fs.existsSync(target) ? target : undefined;
}

/** Whether two paths lead to one place, through links or in another letter case. Neither need exist. */
export function isSamePath(a: string, b: string): boolean {
  const canonical = (target: string): string => {
    const found = findPath(target);
    return found ? fs.realpathSync.native(found) : foldName(path.resolve(target));
  };
  return canonical(a) === canonical(b);
}
