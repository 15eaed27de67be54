import { statSync } from 'node:fs';
import type { Machine } from '@loadstone/game';
import { isBrokenLink, pathExists } from '@loadstone/game/internal';
import { Failure } from '../failure.js';
import type { SetupOptions } from '../options.js';
import { findDownloads } from '../storage/downloads.js';
import { downloadsFolder, firstUserlistPath } from '../storage/own-folders.js';
import type { FoundInstall } from './find-install.js';

/** The metadata files of a set-up. */
export interface MetadataPaths {
  readonly masterlist?: string;
  readonly prelude?: string;
  /** Those to be read. */
  readonly userlists: readonly string[];
  /** The last userlist, or where one would be kept. */
  readonly editableUserlist?: string;
}

/** LOOT, or Vortex, and `update` each keep a masterlist with its prelude. The pair that was downloaded last is used. */
function search(install: FoundInstall, machine: Machine): MetadataPaths {
  const { options, vortex, loot } = install;
  const theirs = vortex ?? loot;
  const own = findDownloads(downloadsFolder(machine, options.game, loot?.masterlistSource), 'current');
  const isOwnNewer =
    own && (!theirs?.masterlist || statSync(own.masterlist).mtimeMs >= statSync(theirs.masterlist).mtimeMs);
  const userlist = theirs?.userlistPath ?? firstUserlistPath(machine, options.game);
  return {
    masterlist: isOwnNewer ? own.masterlist : theirs?.masterlist,
    prelude: isOwnNewer ? own.prelude : theirs?.masterlist && theirs.prelude,
    // Reading a broken link fails, where passing over it would sort without the player's rules.
    userlists: pathExists(userlist) || isBrokenLink(userlist) ? [userlist] : [],
    editableUserlist: userlist,
  };
}

/** What is named wins over what is found, and a named masterlist turns off the search. */
export function findMetadata(
  options: SetupOptions,
  install: FoundInstall | undefined,
  machine: Machine,
): MetadataPaths {
  const found = install && options.masterlist === undefined ? search(install, machine) : undefined;
  const masterlist = options.masterlist ?? found?.masterlist;
  // By itself it can still be checked.
  const isAlone = !install && options.plugins === undefined && !options.userlists?.length;
  if (options.prelude !== undefined && masterlist === undefined && !isAlone)
    throw new Failure('usage', 'a prelude is part of a masterlist, and there is none', 'name the masterlist too');
  // Asking for Vortex's userlist is as good as naming it.
  const own = found ?? (install?.vortex && search(install, machine));
  const userlists = options.userlists ?? own?.userlists ?? [];
  return {
    masterlist,
    prelude: options.prelude ?? found?.prelude,
    userlists,
    editableUserlist: userlists.at(-1) ?? own?.editableUserlist,
  };
}
