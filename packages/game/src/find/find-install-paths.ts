import { isFolder, locatePath } from '../disk/locate-path.js';
import { TextFiles } from '../disk/text-files.js';
import type { InstallOptions } from '../install/install-options.js';
import { readMo2Profile } from '../install/mo2-profile.js';
import type { Machine } from '../machine/machine.js';
import { searchForGame } from './find-games.js';
import { findUserFolders } from './find-user-folders.js';

function findManagersGame({ mo2Profile }: InstallOptions): string | undefined {
  return [mo2Profile && readMo2Profile(locatePath(mo2Profile), new TextFiles())?.gamePath].find(isFolder);
}

/**
 * Fills in the folders that the options lack: the game's from a Mod Organizer 2 instance or as `findGames` would,
 * and the others as `findUserFolders` would, which alone tells whether they are a guess. What is given always wins.
 */
export function findInstallPaths(options: InstallOptions, machine: Machine): InstallOptions {
  const { game } = options;
  const known = options.gamePath ?? findManagersGame(options);
  // OpenMW's config is enough alone, and a program that was searched for might read another.
  const needsSearch = !known && !(game.mechanism === 'openmw' && options.localPath);
  const [found] = needsSearch ? searchForGame(machine, game) : [];
  const gamePath = known ?? found?.gamePath;
  if (!gamePath && !found) return options;

  const { localPath, myGamesPath } =
    found && !options.localPath ? found : findUserFolders(machine, { game, gamePath, localPath: options.localPath });
  return { ...options, gamePath, localPath, myGamesPath: options.myGamesPath ?? myGamesPath };
}
