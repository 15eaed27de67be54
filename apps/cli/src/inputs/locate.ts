import { existsSync, statSync } from 'node:fs';
import type { InstallOptions } from '@loadstone/game';
import type { Diagnostic, Game } from '@loadstone/model';
import { Failure } from '../failure.js';
import type { Invocation } from '../invocation.js';
import { downloadedPair } from '../storage/downloads.js';
import { type FoundInstall, findInstall } from './find-install.js';

/** The files and folders that a run is to use, whether they were named or found. */
export interface Locations {
  readonly game?: Game;
  readonly install?: InstallOptions;
  readonly masterlist?: string;
  readonly prelude?: string;
  readonly userlists: readonly string[];
  /** The last userlist, or where LOOT would keep one. */
  readonly editableUserlist?: string;
}

type MetadataPaths = Omit<Locations, 'game' | 'install'>;

/** LOOT and `update` each keep a masterlist with its prelude. The pair that was downloaded last is used. */
function findMetadata({ host }: Invocation, { options, loot }: FoundInstall): MetadataPaths {
  const own = downloadedPair(host, options.game, 'current');
  const isOwnNewer =
    existsSync(own.masterlist) &&
    (!loot?.masterlist || statSync(own.masterlist).mtimeMs >= statSync(loot.masterlist).mtimeMs);
  return {
    masterlist: isOwnNewer ? own.masterlist : loot?.masterlist,
    prelude: isOwnNewer ? own.prelude : loot?.masterlist && loot.prelude,
    userlists: loot?.userlist ? [loot.userlist] : [],
    editableUserlist: loot?.userlistPath,
  };
}

function noMasterlist({ id }: Game): Diagnostic {
  const message = "no masterlist was found, so none of the community's groups and rules are used";
  return {
    severity: 'warning',
    code: 'no-masterlist',
    message,
    help: `download one with: loadstone update --game ${id}`,
  };
}

/** Flags win over what is found, and a named masterlist turns off the search for metadata. */
export async function locate(
  invocation: Invocation,
  namedMasterlist = invocation.options.masterlist,
): Promise<Locations> {
  const { options, files } = invocation;
  const install = await findInstall(invocation);
  const found = install && namedMasterlist === undefined ? findMetadata(invocation, install) : undefined;
  const masterlist = namedMasterlist ?? found?.masterlist;
  if (options.prelude !== undefined && masterlist === undefined)
    throw new Failure('usage', 'a prelude is part of a masterlist, and there is none', 'give --masterlist');
  const prelude = options.prelude ?? found?.prelude;
  const userlists = options.userlist ?? found?.userlists ?? [];

  Object.assign(files, { masterlist: masterlist ?? null, prelude: prelude ?? null, userlists });
  if (install && masterlist === undefined) invocation.report([noMasterlist(install.options.game)]);
  invocation.report(install?.loot?.diagnostics ?? []);
  const editableUserlist = userlists.at(-1) ?? found?.editableUserlist;
  return { game: install?.options.game, install: install?.options, masterlist, prelude, userlists, editableUserlist };
}
