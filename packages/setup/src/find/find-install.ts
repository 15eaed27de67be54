import {
  detectVariant,
  findInstallPaths,
  findLootData,
  type InstallOptions,
  type LootData,
  type Machine,
} from '@loadstone/game';
import { type Diagnostic, findGame, GAMES, type Game, suggestName } from '@loadstone/model';
import { Failure } from '../failure.js';
import type { SetupOptions } from '../options.js';

/** Where a game seems to be. Its folders may still be unknown or missing. */
export interface FoundInstall {
  readonly options: InstallOptions;
  readonly loot: LootData | undefined;
  /** What was only guessed, and so must not be written to. */
  readonly gaps: readonly Diagnostic[];
}

export function gameCalled(name: string): Game {
  const game = findGame(name);
  if (game) return game;
  const ids = GAMES.map((known) => known.id);
  const suggestion = suggestName(name, ids);
  const help = suggestion === undefined ? `the games are ${ids.join(', ')}` : `did you mean ${suggestion}?`;
  throw new Failure('usage', `there is no game called "${name}"`, help);
}

/** Takes each folder from the first that knows it: the options, a Mod Organizer 2 instance, LOOT's settings, the stores. */
export async function findInstall(options: SetupOptions, machine: Machine): Promise<FoundInstall | undefined> {
  if (options.game === undefined) return undefined;
  const game = gameCalled(options.game);
  const { localPath, mo2Profile, myGamesPath } = options;
  const gamePath = options.gamePath ?? (mo2Profile && findInstallPaths({ game, mo2Profile }, machine).gamePath);
  const loot = await findLootData({ ...machine, game, gamePath });
  const known = {
    game,
    mo2Profile,
    myGamesPath,
    gamePath: gamePath ?? loot?.gamePath,
    localPath: localPath ?? loot?.localPath,
  };
  const found = findInstallPaths(known, machine);
  return { options: { ...found, game: found.gamePath ? detectVariant(game, found.gamePath) : game }, loot, gaps: [] };
}
