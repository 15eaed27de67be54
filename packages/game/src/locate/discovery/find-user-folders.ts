import path from 'node:path';
import type { Game } from '@loadstone/model';
import { isFolder, isSamePath, locatePath } from '../../disk/locate-path.js';
import { detectVariant, myGamesUnder } from '../game-folders/layout.js';
import { isWindows, type Machine } from '../machine/machine.js';
import { findPrefixAround, findWindowsUser, findWineUser, type WindowsUser } from '../machine/windows-user.js';
import type { Candidate } from './candidate.js';
import { relativesOf } from './identify.js';
import { listOpenMwConfigs } from './openmw.js';
import { createSources, type Sources } from './sources.js';
import { findLibraryAround, findProtonPrefix, findSteamCopies } from './steam.js';

/** The copy of a game whose local and My Games folders are wanted. */
export interface UserFolderSearch {
  readonly game: Game;
  readonly gamePath?: string | undefined;
  /** If given it is kept, and only the My Games folder is looked for. */
  readonly localPath?: string | undefined;
}

/** Where one copy of a game keeps the player's files. */
export interface UserFolders {
  /** The folder of `Plugins.txt`, or of the user's `openmw.cfg`. The game makes it when it first starts. */
  readonly localPath: string | undefined;
  /** Absent unless it exists. */
  readonly myGamesPath: string | undefined;
  /**
   * Set if nothing ties the folders to this copy: the other copy, or the Wine prefix, that they were taken from.
   * They may then be read, but a load order written there could be another copy's.
   */
  readonly guessedFrom: string | undefined;
}

const UNKNOWN: UserFolders = { localPath: undefined, myGamesPath: undefined, guessedFrom: undefined };

function findMyGames({ documents }: WindowsUser, game: Game): string | undefined {
  return documents()
    .map((folder) => myGamesUnder(folder, game))
    .find(isFolder);
}

function foldersOf(user: WindowsUser | undefined, game: Game, localFolder: string): UserFolders {
  if (!user) return UNKNOWN;
  return { ...UNKNOWN, localPath: locatePath(user.localAppData, localFolder), myGamesPath: findMyGames(user, game) };
}

/** A local folder that is not this user's, such as one on an old system disk, has its own Documents beside it. */
function findMyGamesFor(machine: Machine, game: Game, localPath: string): string | undefined {
  const user = isWindows(machine) ? findWindowsUser(machine) : undefined;
  if (user && isSamePath(path.dirname(localPath), user.localAppData)) return findMyGames(user, game);
  const beside = ['Documents', 'My Documents'].map((name) =>
    myGamesUnder(path.resolve(localPath, '../../..', name), game),
  );
  return beside.find(isFolder) ?? (user && findMyGames(user, game));
}

/** The stores' copies of a game and its relatives. */
function* listCopies(sources: Sources, game: Game, gamePath: string): Generator<Candidate> {
  for (const relative of relativesOf(game)) {
    yield* sources.steam(relative);
    yield* sources.heroic(relative);
    // A library that no Steam lists may be a copy of one, so only a prefix inside it is its own.
    yield* [...findSteamCopies(relative, [findLibraryAround(relative, gamePath)])].filter(({ prefix }) => prefix);
  }
}

function guessFolders(sources: Sources, game: Game, gamePath: string, localFolder: string): UserFolders {
  const libraries = [findLibraryAround(game, gamePath), ...sources.steamLibraries().flat()];
  const prefix = findProtonPrefix(game.steamIds, libraries);
  if (!prefix) return UNKNOWN;
  const owner = [...sources.steam(game)].find((copy) => copy.prefix === prefix);
  const folders = foldersOf(findWineUser(sources.machine, prefix, localFolder), game, localFolder);
  return folders.localPath ? { ...folders, guessedFrom: owner?.folder ?? prefix } : UNKNOWN;
}

/** For a game whose edition is known, and a folder that a source gave or that the user did. */
export function findFoldersOfCopy(sources: Sources, game: Game, { folder, prefix }: Candidate): UserFolders {
  const { machine } = sources;
  const { localFolder } = game;
  if (!localFolder) return UNKNOWN;
  // Every copy of an edition reads the same folder on Windows, so there is nothing to guess.
  if (isWindows(machine)) return foldersOf(findWindowsUser(machine), game, localFolder);

  const inPrefix = (known: string | undefined): UserFolders =>
    foldersOf(known ? findWineUser(machine, known, localFolder) : undefined, game, localFolder);
  if (prefix) return inPrefix(prefix);
  const around = findPrefixAround(folder);
  for (const copy of listCopies(sources, game, folder)) {
    if (isSamePath(copy.folder, folder)) return inPrefix(copy.prefix ?? around);
  }
  return around ? inPrefix(around) : guessFolders(sources, game, folder, localFolder);
}

/** Finds the local and My Games folders of the copy of a game in a folder, and says whether they are a guess. */
export function findUserFolders(machine: Machine, search: UserFolderSearch): UserFolders {
  const { localPath } = search;
  const gamePath = search.gamePath && locatePath(search.gamePath);
  const game = gamePath ? detectVariant(search.game, gamePath) : search.game;
  if (game.mechanism === 'openmw') {
    // The program's own config leads to the user's, which opening the install follows.
    return { ...UNKNOWN, localPath: localPath ?? (gamePath ? undefined : listOpenMwConfigs(machine)[0]) };
  }
  if (localPath) {
    return { ...UNKNOWN, localPath, myGamesPath: game.localFolder && findMyGamesFor(machine, game, localPath) };
  }
  return gamePath ? findFoldersOfCopy(createSources(machine), game, { folder: gamePath }) : UNKNOWN;
}
