import fs from 'node:fs';
import path from 'node:path';
import type { Diagnostic, Game } from '@loadstone/model';
import { findPath, isFolder, isSamePath, locatePath } from '../../disk/locate-path.js';
import type { TextFiles } from '../../disk/text-files.js';
import { findIniValue, readIniSection } from '../../formats/ini.js';
import { type Machine, thisMachine } from '../machine/machine.js';
import { type ChosenProfile, chooseProfile } from '../mo2/choose-profile.js';
import { readMo2Profile } from '../mo2/profile.js';
import { readOpenMwSettings } from '../openmw/settings.js';
import type { InstallOptions } from './install-options.js';
import { detectVariant, findLanguage, type Layout, myGamesUnder, resolveInstallPath } from './layout.js';

function missingFolder(message: string, help: string): Diagnostic {
  return { severity: 'error', code: 'missing-folder', message, help };
}

function findOpenMwLayout(options: InstallOptions, machine: Machine, texts: TextFiles): Layout | Diagnostic {
  const { game, codePage, myGamesPath } = options;
  if (options.mo2Instance || options.mo2Profile) {
    const help = "export the profile to openmw.cfg first, or sort it as Morrowind's";
    return missingFolder('OpenMW does not read Mod Organizer 2 profiles', help);
  }
  const [gamePath, localPath] = [options.gamePath, options.localPath].map((each) =>
    each ? locatePath(each) : undefined,
  );
  if (gamePath && !isFolder(gamePath)) {
    return missingFolder(`the game folder ${gamePath} does not exist`, 'give the folder of the openmw program');
  }
  const openMw = readOpenMwSettings({ gamePath, localPath, myGamesPath }, machine, texts);
  const local = openMw.user.folder;
  // A file that is there but damaged has been reported already.
  if (!findPath(openMw.user.path)) {
    return missingFolder(
      `${local} has no openmw.cfg`,
      "give the folder of your own openmw.cfg, or run OpenMW's launcher once",
    );
  }
  if (localPath && !isSamePath(localPath, local)) {
    const message = `the load order is kept in this file, which the openmw.cfg in ${localPath} leads to`;
    texts.diagnostics.push({
      severity: 'info',
      code: 'openmw-config',
      meaning: 'other-config',
      message,
      file: openMw.user.path,
    });
  }
  const data = openMw.mainData ?? path.join(gamePath ?? local, game.dataFolder);
  return {
    game,
    folders: { game: gamePath ?? local, data, local, myGames: undefined },
    language: 'en',
    codePage,
    openMw,
  };
}

/** The user's choice wins, and then the instance's. Another copy that a search found is used only under protest. */
function chooseGamePath(
  options: InstallOptions,
  chosen: ChosenProfile | undefined,
  texts: TextFiles,
): string | undefined {
  const given = options.gamePath ? locatePath(options.gamePath) : undefined;
  if (!chosen) return given;
  const { folder, game, gameName, gamePath, namedGamePath, diagnostics } = chosen.instance;
  if (gameName && !game) {
    const message = `this instance is for ${gameName}, which is not a game that Loadstone knows`;
    texts.reportGap({ severity: 'warning', code: 'missing-game', message, file: folder });
  }
  const isChosenByUser = given !== undefined && !options.gamePathIsGuess;
  for (const gap of diagnostics) if (gap.code !== 'missing-game' || !isChosenByUser) texts.reportGap(gap);
  if (isChosenByUser) return given;
  if (given && !namedGamePath) {
    const message = `it is not known which copy of the game the profile ${chosen.path} is for, so ${given} is read`;
    const help = "name the profile's instance, or the game's folder";
    texts.reportGap({ severity: 'warning', code: 'missing-game', message, help });
  }
  return gamePath ?? given;
}

/** An instance tells a total conversion even when its launcher is not in the game folder. */
function chooseEdition(game: Game, gamePath: string, chosen: ChosenProfile | undefined): Game {
  const named = chosen?.instance.game;
  return named?.conversion?.of === game.id
    ? { ...detectVariant(named, gamePath), id: game.id }
    : detectVariant(game, gamePath);
}

function isPortable(layout: Layout, texts: TextFiles): boolean {
  const file = layout.game.portableIni && resolveInstallPath(layout, layout.game.portableIni);
  const general = readIniSection((file && texts.readSettings(file)?.text) || '', 'General');
  return findIniValue(general, 'bUseMyGamesDirectory') === '0';
}

function checkMyGames({ game, folders: { myGames, local } }: Layout, isNamed: boolean, texts: TextFiles): void {
  if (isFolder(myGames)) return;
  const help = `give the game's folder in Documents/My Games`;
  if (isNamed) {
    const message = `the My Games folder ${myGames} does not exist`;
    texts.reportGap({ severity: 'warning', code: 'missing-folder', meaning: 'absent-side-folder', message, help });
  } else if (
    game.earlyLoaderFiles?.some((file) => file.startsWith('{myGames}')) &&
    /appdata.local/i.test(local ?? '')
  ) {
    // Other games' ini files seldom bear on the order, and a local folder elsewhere has no Documents beside it.
    const message = `the My Games folder of ${game.name} was not found, so its .ccc and ini files there are not read`;
    texts.diagnostics.push({
      severity: 'warning',
      code: 'missing-folder',
      meaning: 'absent-side-folder',
      message,
      help,
    });
  }
}

function checkLocalFolder({ game, folders: { local } }: Layout, texts: TextFiles): Diagnostic | undefined {
  const help = `give the folder that holds Plugins.txt, usually AppData/Local/${game.localFolder}`;
  if (!local) return missingFolder(`the local folder of ${game.name} is not known`, help);
  if (findPath(local, 'Plugins.txt')) return undefined;
  const exists = isFolder(local);
  const message = `the local folder ${local} ${exists ? 'has no Plugins.txt' : 'does not exist'}, so no plugin counts as listed`;
  const warning: Diagnostic = { severity: 'warning', code: 'missing-list', message, help };
  if (exists) texts.diagnostics.push(warning);
  else texts.reportGap(warning);
  return undefined;
}

/** Works out the install's folders, or says which one is missing. */
export function findLayout(options: InstallOptions, texts: TextFiles): Layout | Diagnostic {
  const machine = options.machine ?? thisMachine();
  if (options.game.mechanism === 'openmw') return findOpenMwLayout(options, machine, texts);
  const chosen = chooseProfile(options, machine);
  if (chosen && 'code' in chosen) return chosen;

  const { name, dataFolder } = options.game;
  const gamePath = chooseGamePath(options, chosen, texts);
  const whichFolder = `give the folder that holds the game's "${dataFolder.split('/')[0]}" folder`;
  const lostGame = !gamePath && chosen?.instance.diagnostics.find(({ code }) => code === 'missing-game');
  if (lostGame) {
    texts.diagnostics.splice(texts.diagnostics.indexOf(lostGame), 1);
    return { ...lostGame, severity: 'error', code: 'missing-folder' };
  }
  if (!gamePath) return missingFolder(`the folder of ${name} is not known`, whichFolder);
  if (!isFolder(gamePath)) return missingFolder(`the game folder ${gamePath} does not exist`, whichFolder);
  const data = locatePath(gamePath, dataFolder);
  if (!isFolder(data)) return missingFolder(`${gamePath} has no "${dataFolder}" folder`, whichFolder);
  // An unreadable folder must not pass for a game without plugins.
  fs.accessSync(data, fs.constants.R_OK);

  const game = chooseEdition(options.game, gamePath, chosen);
  const local = options.localPath ? locatePath(options.localPath) : undefined;
  const myGames = options.myGamesPath
    ? locatePath(options.myGamesPath)
    : local && myGamesUnder(path.resolve(local, '../../../Documents'), game);
  const folders = { game: gamePath, data, local, myGames };
  const mo2 = chosen && readMo2Profile(chosen, game, texts);
  const layout = { game, folders, language: findLanguage(game, gamePath, texts), codePage: options.codePage, mo2 };
  if (isPortable(layout, texts)) return { ...layout, folders: { ...folders, local: gamePath, myGames: gamePath } };
  if (!game.localFolder) return layout;
  checkMyGames(layout, Boolean(options.myGamesPath), texts);
  return (mo2 ? undefined : checkLocalFolder(layout, texts)) ?? layout;
}
