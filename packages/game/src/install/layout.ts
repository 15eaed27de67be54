import fs from 'node:fs';
import path from 'node:path';
import type { Diagnostic, Game, InstallPath } from '@loadstone/model';
import { findPath, isFolder, locatePath } from '../disk/locate-path.js';
import type { TextFiles } from '../disk/text-files.js';
import { findIniValue, readIniSection } from '../formats/ini.js';
import { findVdfValues } from '../formats/vdf.js';
import type { InstallOptions } from './install-options.js';
import { type Mo2Profile, readMo2Profile } from './mo2-profile.js';

/** Where an install's parts are. */
export interface Layout {
  readonly game: Game;
  readonly folders: {
    readonly game: string;
    readonly data: string;
    readonly local: string | undefined;
    readonly myGames: string | undefined;
  };
  /** As it appears in the names of ini files. */
  readonly language: string;
  readonly mo2: Mo2Profile | undefined;
}

const STEAM_LANGUAGES: ReadonlyMap<string, string> = new Map([
  ['brazilian', 'ptbr'],
  ['french', 'fr'],
  ['german', 'de'],
  ['italian', 'it'],
  ['japanese', 'ja'],
  ['latam', 'es'],
  ['polish', 'pl'],
  ['schinese', 'zhhans'],
  ['spanish', 'es'],
]);

/** Gives nothing if the path starts from a folder that is not known. */
export function resolveInstallPath({ folders, language }: Layout, template: InstallPath): string | undefined {
  const split = template.indexOf('}/');
  const base = folders[template.slice(1, split) as keyof Layout['folders']];
  return base && locatePath(base, template.slice(split + 2).replace('{language}', language));
}

/** The game with the changes for the edition that is installed in a folder. */
export function detectVariant(game: Game, gamePath: string): Game {
  const variant = game.variants.find(({ markers }) => markers.every((marker) => findPath(gamePath, marker)));
  return { ...game, ...variant?.changes };
}

export function myGamesUnder(documents: string, game: Game): string | undefined {
  const name = game.myGamesFolder ?? game.localFolder;
  return name && locatePath(documents, 'My Games', name);
}

function findLanguage(game: Game, gamePath: string, texts: TextFiles): string {
  if (!game.iniFiles.some((file) => file.includes('{language}'))) return 'en';
  const manifest = texts.readSettings(locatePath(gamePath, `../../appmanifest_${game.steamIds[0]}.acf`));
  return STEAM_LANGUAGES.get(findVdfValues(manifest?.text ?? '', 'UserConfig', 'language')[0] ?? '') ?? 'en';
}

function isPortable(layout: Layout, texts: TextFiles): boolean {
  const file = layout.game.portableIni && resolveInstallPath(layout, layout.game.portableIni);
  const general = readIniSection((file && texts.readSettings(file)?.text) || '', 'General');
  return findIniValue(general, 'bUseMyGamesDirectory') === '0';
}

function missingFolder(message: string, help: string): Diagnostic {
  return { severity: 'error', code: 'missing-folder', message, help };
}

/** Works out the install's folders, or says which one is missing. */
export function findLayout(options: InstallOptions, texts: TextFiles): Layout | Diagnostic {
  const profile = options.mo2Profile && locatePath(options.mo2Profile);
  const mo2 = profile ? readMo2Profile(profile, texts) : undefined;
  if (profile && !mo2) {
    const help = 'give a folder inside "profiles" in the Mod Organizer 2 instance';
    return missingFolder(`${profile} is not a Mod Organizer 2 profile: it has no modlist.txt`, help);
  }
  const { name, dataFolder } = options.game;
  const gamePath = options.gamePath ? locatePath(options.gamePath) : mo2?.gamePath;
  const whichFolder = `give the folder that holds the game's "${dataFolder.split('/')[0]}" folder`;
  if (!gamePath) return missingFolder(`the folder of ${name} is not known`, whichFolder);
  if (!isFolder(gamePath)) return missingFolder(`the game folder ${gamePath} does not exist`, whichFolder);
  const data = locatePath(gamePath, dataFolder);
  if (!isFolder(data)) return missingFolder(`${gamePath} has no "${dataFolder}" folder`, whichFolder);
  // Listing treats an unreadable folder as empty, which must not pass for a game without plugins.
  fs.accessSync(data, fs.constants.R_OK);

  const game = detectVariant(options.game, gamePath);
  const local = options.localPath ? locatePath(options.localPath) : undefined;
  const myGames = options.myGamesPath ?? (local && myGamesUnder(path.resolve(local, '../../../Documents'), game));
  const folders = { game: gamePath, data, local, myGames };
  const layout = { game, folders, language: findLanguage(game, gamePath, texts), mo2 };
  if (isPortable(layout, texts)) return { ...layout, folders: { ...folders, local: gamePath, myGames: gamePath } };
  if (mo2 || !game.localFolder) return layout;

  const whichLocal = `give the folder that holds Plugins.txt, usually AppData/Local/${game.localFolder}`;
  if (!local) return missingFolder(`the local folder of ${game.name} is not known`, whichLocal);
  if (!findPath(local, 'Plugins.txt')) {
    const fault = isFolder(local) ? 'has no Plugins.txt' : 'does not exist';
    const message = `the local folder ${local} ${fault}, so no plugin counts as listed`;
    texts.diagnostics.push({ severity: 'warning', code: 'missing-list', message, help: whichLocal });
  }
  return layout;
}
