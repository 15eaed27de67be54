import { basename, resolve } from 'node:path';
import { findPath } from '@loadstone/game';
import { findGame, foldName, GAMES, type Game, suggestName } from '@loadstone/model';
import { Failure } from '../failure.js';
import { MissingInput } from '../missing-input.js';
import type { SetupChoice } from '../options.js';

export function gameCalled(name: string): Game {
  const game = findGame(name);
  if (game) return game;
  const ids = GAMES.map((known) => known.id);
  const suggestion = suggestName(name, ids);
  const help = suggestion === undefined ? `the games are ${ids.join(', ')}` : `did you mean ${suggestion}?`;
  throw new Failure('usage', `there is no game called "${name}"`, help);
}

/** Whether a folder is named as the game, or one of its editions, names its local or My Games folder. */
function ownsFolder(game: Game, folder: string): boolean {
  if (game.mechanism === 'openmw') return findPath(folder, 'openmw.cfg') !== undefined;
  const editions = game.variants.map(({ changes }) => changes).filter(({ conversion }) => !conversion);
  const names = [game, ...editions].flatMap(({ localFolder, myGamesFolder }) => [localFolder, myGamesFolder]);
  return names.some((name) => name && foldName(name) === foldName(basename(resolve(folder))));
}

/** The game that the folders belong to, if they leave no doubt. */
export function identifyGame({ gamePath, localPath, myGamesPath }: SetupChoice): Game {
  const has = (...path: string[]): boolean => gamePath !== undefined && findPath(gamePath, ...path) !== undefined;
  const userFolder = localPath ?? myGamesPath;
  const isOwner = (game: Game): boolean => userFolder !== undefined && ownsFolder(game, userFolder);
  const isHeld = (game: Game): boolean => has(game.dataFolder, game.mainMaster);
  // Each sign narrows the choice, unless no game is left by it.
  const signs: ((game: Game) => boolean)[] = [
    ({ conversion }) => conversion !== undefined && has(conversion.launcher),
    ({ executable }) => has(executable),
    isOwner,
    ({ conversion }) => !conversion,
  ];
  const candidates = signs.reduce(
    (left, sign) => (left.some(sign) ? left.filter(sign) : left),
    GAMES.filter(gamePath === undefined ? isOwner : isHeld),
  );
  const [game] = candidates;
  if (game && candidates.length === 1) return game;
  const help = game ? `name the game: ${candidates.map(({ id }) => id).join(' or ')}` : 'name the game';
  throw new MissingInput(`there is no telling which game ${gamePath ?? userFolder} belongs to`, help, 'game');
}
