import type { InstallOptions } from '../game-folders/install-options.js';
import type { Machine } from '../machine/machine.js';
import { findMo2InstanceOf, readMo2Instance } from '../mo2/index.js';
import { searchForGame } from './find-games.js';
import { findUserFolders } from './find-user-folders.js';

function findManagersGame({ mo2Instance, mo2Profile }: InstallOptions, machine: Machine): string | undefined {
  if (mo2Instance) return readMo2Instance(mo2Instance)?.gamePath;
  return mo2Profile ? findMo2InstanceOf(mo2Profile, machine)?.gamePath : undefined;
}

/**
 * Fills in the folders that the options lack: the game's from a Mod Organizer 2 instance or as `findGames` would,
 * and the others as `findUserFolders` would, which alone tells whether they are a guess. What is given always wins.
 */
export function findInstallPaths(options: InstallOptions, machine: Machine): InstallOptions {
  const { game } = options;
  const known = options.gamePath ?? findManagersGame(options, machine);
  // OpenMW's config is enough alone, and a program that was searched for might read another.
  const needsSearch = !known && !(game.mechanism === 'openmw' && options.localPath);
  const [found] = needsSearch ? searchForGame(machine, game) : [];
  const gamePath = known ?? found?.gamePath;
  if (!gamePath && !found) return options;

  const { localPath, myGamesPath } =
    found && !options.localPath ? found : findUserFolders(machine, { game, gamePath, localPath: options.localPath });
  // Only beside an instance does it matter that the copy was searched for.
  const doubt = !known && (options.mo2Instance || options.mo2Profile) ? { gamePathIsGuess: true } : {};
  return { ...options, ...doubt, gamePath, localPath, myGamesPath: options.myGamesPath ?? myGamesPath };
}
