import type { Game, InstallPath } from '@loadstone/model';
import { findPath, locatePath } from '../../disk/locate-path.js';
import type { TextFiles } from '../../disk/text-files.js';
import { findVdfValues } from '../../formats/vdf.js';
import { findProfileIni, type Mo2Profile } from '../mo2/profile.js';
import type { OpenMwSettings } from '../openmw/settings.js';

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
  /** Of the game's lists, if the user gave it. */
  readonly codePage: number | undefined;
  readonly mo2?: Mo2Profile | undefined;
  readonly openMw?: OpenMwSettings;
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

/** Like `resolveInstallPath`, but a Mod Organizer 2 profile's own ini file stands in for the player's. */
export function resolveIniPath(layout: Layout, template: InstallPath): string | undefined {
  return (layout.mo2 && findProfileIni(layout.mo2, template)) ?? resolveInstallPath(layout, template);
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

export function findLanguage(game: Game, gamePath: string, texts: TextFiles): string {
  if (!game.iniFiles.some((file) => file.includes('{language}'))) return 'en';
  const manifest = texts.readSettings(locatePath(gamePath, `../../appmanifest_${game.steamIds[0]}.acf`));
  return STEAM_LANGUAGES.get(findVdfValues(manifest?.text ?? '', 'UserConfig', 'language')[0] ?? '') ?? 'en';
}
