import path from 'node:path';
import { GAMES, type Game } from '@loadstone/model';
import { findPath, isSamePath } from '../../disk/locate-path.js';
import { detectVariant } from '../game-folders/layout.js';
import { findLibraryAround, findSteamCopies } from './steam.js';
import { listingOf, type Store } from './store-listings.js';

/** What ends the name of the local folder of a store's edition, for the games that have one. */
const EDITION_SUFFIXES: Readonly<Partial<Record<Store, RegExp>>> = {
  gog: / GOG$/,
  epic: /[ _]EPIC$/i,
  microsoft: / MS$/,
};

/** A total conversion and its base game can each be installed in a folder that was the other's. */
export function relativesOf(game: Game): Game[] {
  const base = game.conversion?.of ?? game.id;
  return GAMES.filter(({ id, conversion }) => (conversion?.of ?? id) === base);
}

/** Which of a game and its relatives a folder would be. */
export function identifyGame(game: Game, folder: string): Game {
  const relatives = relativesOf(game);
  const [base = game] = relatives;
  const { lootFolder } = detectVariant(base, folder);
  return relatives.find((relative) => relative.lootFolder === lootFolder) ?? game;
}

/** Stores leave folders behind, with the player's mods in them, when a game is removed. */
export function holdsGame(game: Game, folder: string): boolean {
  const hasProgram = !listingOf(game).needsExecutable || findPath(folder, game.executable) !== undefined;
  return hasProgram && findPath(folder, game.dataFolder, game.mainMaster) !== undefined;
}

/** The game with the changes for its edition. The store decides where the edition's marker file is missing. */
export function detectEdition(game: Game, folder: string, store: Store | undefined): Game {
  const detected = detectVariant(game, folder);
  const suffix = store && EDITION_SUFFIXES[store];
  if (!suffix || detected.localFolder !== game.localFolder) return detected;
  const edition = game.variants.find(
    ({ changes }) => suffix.test(changes.localFolder ?? '') && changes.localFolder?.startsWith(game.localFolder ?? ''),
  );
  return { ...detected, ...edition?.changes };
}

/** For a folder that was found without the store's help. */
export function detectStore(game: Game, folder: string): Store {
  const { gogIds = [], languageFolderPrefix } = listingOf(game);
  const folders = languageFolderPrefix ? [folder, path.dirname(folder)] : [folder];
  const has = (name: string): boolean => folders.some((each) => findPath(each, name));
  const steamCopies = [...findSteamCopies(game, [findLibraryAround(game, folder)])];
  if (steamCopies.some((copy) => isSamePath(copy.folder, folder))) return 'steam';
  if (gogIds.some((id) => has(`goggame-${id}.ico`))) return 'gog';
  if (has('.egstore')) return 'epic';
  return has('appxmanifest.xml') ? 'microsoft' : 'other';
}
