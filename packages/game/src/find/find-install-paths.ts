import path from 'node:path';
import type { Game } from '@loadstone/model';
import { findPath, isFolder, locatePath } from '../disk/locate-path.js';
import { TextFiles } from '../disk/text-files.js';
import { findVdfValues } from '../formats/vdf.js';
import type { InstallOptions } from '../install/install-options.js';
import { detectVariant, myGamesUnder } from '../install/layout.js';
import { readMo2Profile } from '../install/mo2-profile.js';
import { type Machine, userDataFolder } from './machine.js';

function readValues(file: string, key: string): string[] {
  return findVdfValues(new TextFiles().readSettings(file)?.text ?? '', key);
}

function findSteamLibraries(machine: Machine): string[] {
  const { env, home } = machine;
  const parents =
    machine.platform === 'win32'
      ? [env['ProgramFiles(x86)'], env.ProgramFiles]
      : [
          userDataFolder(machine),
          path.join(home, '.steam'),
          path.join(home, '.var/app/com.valvesoftware.Steam/.local/share'),
        ];
  const roots = parents.flatMap((parent) => (parent && findPath(parent, 'Steam')) || []);
  const listed = roots.flatMap((root) =>
    ['config', 'steamapps'].flatMap((folder) => readValues(path.join(root, folder, 'libraryfolders.vdf'), 'path')),
  );
  return [...new Set([...listed, ...roots])];
}

function findSteamGame(game: Game, libraries: readonly string[]): string | undefined {
  const folders = libraries.flatMap((library) =>
    game.steamIds
      .flatMap((id) => readValues(path.join(library, `steamapps/appmanifest_${id}.acf`), 'installdir'))
      .map((name) => locatePath(library, 'steamapps/common', name)),
  );
  return folders.find((folder) => isFolder(locatePath(folder, game.dataFolder)));
}

/** Proton gives each game a Windows folder tree of its own, normally in the game's library. */
function findProtonAppData(game: Game, libraries: readonly string[]): string | undefined {
  const user = 'pfx/drive_c/users/steamuser';
  return libraries
    .flatMap((library) =>
      game.steamIds.map((id) => path.join(library, `steamapps/compatdata/${id}`, user, 'AppData/Local')),
    )
    .find(isFolder);
}

/**
 * Fills in the folders that the options lack: the game's from a Mod Organizer 2 instance or from Steam,
 * and the local one from Windows' default or from Proton. What is given always wins.
 */
export function findInstallPaths(options: InstallOptions, machine: Machine): InstallOptions {
  let known: string[] | undefined;
  const libraries = (): string[] => {
    known ??= findSteamLibraries(machine);
    return known;
  };
  const profileGame = (): string | undefined =>
    options.mo2Profile && readMo2Profile(locatePath(options.mo2Profile), new TextFiles())?.gamePath;
  const gamePath = options.gamePath ?? [profileGame()].find(isFolder) ?? findSteamGame(options.game, libraries());
  if (!gamePath) return options;

  const game = detectVariant(options.game, gamePath);
  if (options.localPath || !game.localFolder) return { ...options, gamePath };
  if (machine.platform === 'win32') {
    const { OneDrive } = machine.env;
    const documents = [...(OneDrive ? [OneDrive] : []), machine.home].map((parent) => path.join(parent, 'Documents'));
    const myGamesPath = options.myGamesPath ?? documents.map((folder) => myGamesUnder(folder, game)).find(isFolder);
    return { ...options, gamePath, localPath: locatePath(userDataFolder(machine), game.localFolder), myGamesPath };
  }
  const appData = findProtonAppData(game, [path.resolve(gamePath, '../../..'), ...libraries()]);
  return { ...options, gamePath, localPath: appData && locatePath(appData, game.localFolder) };
}
