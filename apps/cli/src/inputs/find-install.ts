import { detectVariant, findInstallPaths, findLootData, type InstallOptions, type LootData } from '@loadstone/game';
import { findGame, GAMES, type Game, suggestName } from '@loadstone/model';
import { Failure } from '../failure.js';
import type { InputOptions, Invocation } from '../invocation.js';

/** Where a game seems to be. Its folders may still be unknown or missing. */
export interface FoundInstall {
  readonly options: InstallOptions;
  readonly loot: LootData | undefined;
}

/** The first flag given that points at an install, if any. */
export function installFlagOf({ gamePath, localPath, mo2Profile }: InputOptions): string | undefined {
  const flags = { '--game-path': gamePath, '--local-path': localPath, '--mo2-profile': mo2Profile };
  return Object.entries(flags).find(([, value]) => value !== undefined)?.[0];
}

export function chosenGame({ game: id }: InputOptions): Game | undefined {
  if (id === undefined) return undefined;
  const game = findGame(id);
  if (game) return game;
  if (id.toLowerCase() === 'openmw') throw new Failure('usage', 'OpenMW is not supported yet');
  const ids = GAMES.map((known) => known.id);
  const suggestion = suggestName(id, ids);
  const help = suggestion === undefined ? `the games are ${ids.join(', ')}` : `did you mean ${suggestion}?`;
  throw new Failure('usage', `there is no game called "${id}"`, help);
}

/** Takes each folder from the first that knows it: the flags, a Mod Organizer 2 instance, LOOT's settings, Steam. */
export async function findInstall({ options, host }: Invocation): Promise<FoundInstall | undefined> {
  const game = chosenGame(options);
  const flag = installFlagOf(options);
  if (flag && !game) throw new Failure('usage', `${flag} needs --game`, 'say which game it is, as in --game skyrimse');
  if (flag && options.plugins !== undefined)
    throw new Failure('usage', `--plugins stands in for an install, so it cannot be given with ${flag}`);
  if (!game) return undefined;

  const { localPath, mo2Profile } = options;
  const gamePath = options.gamePath ?? (mo2Profile && findInstallPaths({ game, mo2Profile }, host).gamePath);
  const loot = await findLootData({ ...host, game, gamePath });
  const known = { game, mo2Profile, gamePath: gamePath ?? loot?.gamePath, localPath: localPath ?? loot?.localPath };
  const found = findInstallPaths(known, host);
  return { options: { ...found, game: found.gamePath ? detectVariant(game, found.gamePath) : game }, loot };
}
