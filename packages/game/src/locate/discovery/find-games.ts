import { GAMES, type Game } from '@loadstone/model';
import { findPath, isFolder, isSamePath, locatePath } from '../../disk/locate-path.js';
import type { Machine } from '../machine/machine.js';
import { findOpenMwUserFolder } from '../openmw/index.js';
import type { Candidate } from './candidate.js';
import { findFoldersOfCopy } from './find-user-folders.js';
import { detectEdition, detectStore, holdsGame, identifyGame, relativesOf } from './identify.js';
import { holdsOpenMw, listOpenMwConfigs, listOpenMwFolders } from './openmw.js';
import { createSources, findNearby, type Sources } from './sources.js';
import type { Store } from './store-listings.js';

/** One copy of a game. It can be given to `openInstall` as it is. */
export interface FoundGame {
  /** With the changes for its store edition applied. */
  readonly game: Game;
  /** Absent only for an OpenMW that is known by its user's config alone. */
  readonly gamePath: string | undefined;
  /** Absent if the game needs none, or if none is known to be this copy's. It is never a guess. */
  readonly localPath: string | undefined;
  readonly myGamesPath: string | undefined;
  readonly store: Store;
}

export function describeCopy(sources: Sources, base: Game, candidate: Candidate): FoundGame {
  const { folder, store = detectStore(base, folder) } = candidate;
  const game = detectEdition(base, folder, candidate.store);
  const { localPath, myGamesPath, guessedFrom } = findFoldersOfCopy(sources, game, candidate);
  if (guessedFrom) return { game, gamePath: folder, localPath: undefined, myGamesPath: undefined, store };
  return { game, gamePath: folder, localPath, myGamesPath, store };
}

/** A function that accepts each folder once, however it is spelt. */
function createFirstSightTest(): (folder: string) => boolean {
  const seen: string[] = [];
  return (folder) => !seen.some((other) => isSamePath(other, folder)) && seen.push(folder) > 0;
}

/** A program that has never been started has no config of the user's, and so comes after those that have. */
function searchOpenMw(machine: Machine, game: Game): FoundGame[] {
  const nearby = findNearby(machine).map(({ folder }) => folder);
  const programs = [...listOpenMwFolders(machine), ...nearby]
    .filter(holdsOpenMw)
    .filter(createFirstSightTest())
    .map((gamePath) => ({ gamePath, localPath: findOpenMwUserFolder(machine, gamePath) }));
  const configs = listOpenMwConfigs(machine)
    .filter((folder) => !programs.some(({ localPath }) => isSamePath(localPath, folder)))
    .map((localPath) => ({ gamePath: undefined, localPath }));
  const hasConfig = ({ localPath }: { localPath: string }): number => (findPath(localPath, 'openmw.cfg') ? 1 : 0);
  return [...programs, ...configs]
    .sort((a, b) => hasConfig(b) - hasConfig(a))
    .map((folders) => ({ game, ...folders, myGamesPath: undefined, store: 'other' }));
}

function* searchStores(sources: Sources, game: Game): Generator<FoundGame> {
  const isNew = createFirstSightTest();
  const relatives = relativesOf(game).sort((a, b) => Number(b.id === game.id) - Number(a.id === game.id));
  for (const source of sources.all) {
    for (const relative of relatives) {
      for (const candidate of source(relative)) {
        const folder = locatePath(candidate.folder);
        if (holdsGame(game, folder) && identifyGame(game, folder).id === game.id && isNew(folder)) {
          yield describeCopy(sources, game, { ...candidate, folder });
        }
      }
    }
  }
}

function search(sources: Sources, game: Game): Iterable<FoundGame> {
  return game.mechanism === 'openmw' ? searchOpenMw(sources.machine, game) : searchStores(sources, game);
}

/**
 * The copies of one game, looked for only as far as they are asked for.
 * Failing a whole copy, Steam's folder for the game will do, so that opening it can say what is wrong with it.
 */
export function* searchForGame(machine: Machine, game: Game): Generator<FoundGame> {
  const sources = createSources(machine);
  let isFound = false;
  for (const found of search(sources, game)) {
    isFound = true;
    yield found;
  }
  if (isFound) return;
  const partial = [...sources.steam(game)].find(({ folder }) => isFolder(locatePath(folder, game.dataFolder)));
  if (partial) yield describeCopy(sources, game, partial);
}

/** Finds the installed copies of every game, or of one, through the stores and the registry. It changes nothing. */
export function findGames(machine: Machine, game?: Game): FoundGame[] {
  if (game) return [...searchForGame(machine, game)];
  const sources = createSources(machine);
  return GAMES.flatMap((each) => [...search(sources, each)]);
}
