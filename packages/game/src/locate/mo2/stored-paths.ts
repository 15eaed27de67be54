import path from 'node:path';
import { foldName } from '@loadstone/model';
import { findPath, locatePath } from '../../disk/locate-path.js';
import { findPrefixAround } from '../machine/windows-user.js';

/**
 * Where a path from an instance's settings leads here, if anywhere.
 * Outside Windows the instance runs under Wine, where `Z:` is the root and other drives belong to the prefix.
 */
export function toNativePath(stored: string, base: string, instance: string): string | undefined {
  const slashed = stored.replaceAll('\\', '/');
  const drive = path.sep === '/' ? /^([a-z]):(?:\/|$)/i.exec(slashed)?.[1]?.toLowerCase() : undefined;
  if (!drive) return locatePath(base, slashed);
  const prefix = findPrefixAround(instance);
  const root = prefix && (findPath(prefix, `drive_${drive}`) ?? findPath(prefix, 'dosdevices', `${drive}:`));
  if (root) return locatePath(path.join(root, slashed.slice(3)));
  return drive === 'z' ? locatePath(`/${slashed.slice(3)}`) : undefined;
}

const stepsOf = (stored: string): string[] => stored.split(/[/\\]/).filter(Boolean);

/** A folder that was copied along with its instance: where it is now, and where the instance was. */
export interface MovedFolder {
  readonly path: string;
  readonly oldHome: string;
}

/** Looks in `home` for the longest end of a path from another machine. */
export function findMovedFolder(
  stored: string,
  home: string,
  isRight: (folder: string) => boolean,
): MovedFolder | undefined {
  const steps = stepsOf(stored);
  for (let start = 1; start < steps.length; start++) {
    const found = findPath(home, ...steps.slice(start));
    if (found && isRight(found)) return { path: found, oldHome: steps.slice(0, start).join('/') };
  }
  return undefined;
}

/** The part of a stored path below `oldHome`, if it is in there. */
export function relativeTo(oldHome: string, stored: string): string | undefined {
  const [home, steps] = [stepsOf(oldHome), stepsOf(stored)];
  const isInside = home.every((step, index) => foldName(step) === foldName(steps[index] ?? ''));
  return isInside ? steps.slice(home.length).join('/') || '.' : undefined;
}
