import { dirname, join } from 'node:path';
import { findPath, findVortexData, isSamePath, type Machine } from '@loadstone/game';
import type { SetupOptions } from '../options.js';
import { findProfile } from './choose-setup.js';
import type { FoundInstall } from './find-install.js';
import { isWrittenByVortex } from './vortex.js';

const NAME = 'loadstone.yaml';

/** Where the `loadstone.yaml` of a folder is, or would be. */
export function curationPathIn(folder: string): string {
  const found = findPath(folder, NAME);
  // Only the name's case is taken from the disk, so that a relative folder stays so.
  return join(folder, found?.slice(-NAME.length) ?? NAME);
}

/** In a Mod Organizer 2 profile, so that it travels with a published list, and otherwise beside the userlist. */
export function findCurationPath(
  { config }: SetupOptions,
  install: FoundInstall | undefined,
  userlist: string | undefined,
): string | undefined {
  if (config !== undefined) return config || undefined;
  const folder = (install && findProfile(install.options, install.instance)) ?? (userlist && dirname(userlist));
  return folder && curationPathIn(folder);
}

/** Whether Vortex manages the game, and its Sort button would read another file than this. */
export function isUnseenByVortex(path: string, { options }: FoundInstall, machine: Machine): boolean {
  const { game, gamePath, localPath, mo2Instance, mo2Profile } = options;
  if ((mo2Instance ?? mo2Profile) !== undefined || !isWrittenByVortex(game, gamePath, localPath)) return false;
  const theirs = findVortexData(machine, game, localPath)?.userlistPath;
  return theirs === undefined || !isSamePath(curationPathIn(dirname(theirs)), path);
}
