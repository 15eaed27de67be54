import type { Diagnostic, Game, HiddenFinding } from '@loadstone/model';
import { findPath, isSamePath, locatePath } from '../../disk/locate-path.js';
import { detectVariant } from '../game-folders/layout.js';
import type { Machine } from '../machine/machine.js';
import { describeCopy, type FoundGame } from './find-games.js';
import { findUserFolders } from './find-user-folders.js';
import { holdsGame } from './identify.js';
import { type LootEntry, readLootSettings } from './loot-settings.js';
import { holdsOpenMw } from './openmw.js';
import { createSources } from './sources.js';

/** The computer and the game to find LOOT's files for. */
export interface LootSearch extends Machine {
  readonly game: Game;
  /** Picks among several installs of the game. */
  readonly gamePath?: string | undefined;
}

/** What the LOOT app keeps for one game. */
export interface LootData {
  /** LOOT's data folder. */
  readonly folder: string;
  /** Absent unless the file exists. */
  readonly masterlist: string | undefined;
  readonly prelude: string | undefined;
  readonly userlist: string | undefined;
  /** Where the userlist is, or would be. */
  readonly userlistPath: string;
  /** These two are from LOOT's settings, and are absent if they belong to another install than the one asked for. */
  readonly gamePath: string | undefined;
  readonly localPath: string | undefined;
  /** What its settings for that install replace: the main master, and the lowest header version. */
  readonly gameChanges?: LootEntry['changes'] | undefined;
  /** A URL or a file. These two are absent unless the user chose another source than LOOT's own. */
  readonly masterlistSource?: string | undefined;
  /** The metadata's messages that the user has hidden in LOOT. */
  readonly hiddenMessages?: readonly HiddenFinding[] | undefined;
  readonly preludeSource?: string | undefined;
  /** The code of the language that LOOT is shown in, such as `pt_BR`. */
  readonly language?: string | undefined;
  readonly diagnostics: Diagnostic[];
}

const OFFICIAL_SOURCE =
  /^https:\/\/raw\.githubusercontent\.com\/loot\/(\w+)\/(?:v0\.\d+|master)\/(?:masterlist|prelude)\.yaml$/;

/** LOOT writes its default into its settings, and an old LOOT's names a branch or repository that is now retired. */
function unlessOfficial(source: string | undefined, ...repositories: string[]): string | undefined {
  return repositories.includes(OFFICIAL_SOURCE.exec(source ?? '')?.[1] ?? '') ? undefined : source;
}

function isWhole({ game, gamePath }: LootEntry): boolean {
  if (!gamePath) return false;
  return game.mechanism === 'openmw' ? holdsOpenMw(gamePath) : holdsGame(game, gamePath);
}

function findExactEntry(entries: readonly LootEntry[], wanted: string | undefined): LootEntry | undefined {
  if (wanted) return entries.find(({ gamePath }) => gamePath && isSamePath(gamePath, wanted));
  const hasMaster = ({ game, gamePath }: LootEntry): unknown =>
    gamePath && findPath(gamePath, game.dataFolder, game.mainMaster);
  return entries.find(isWhole) ?? entries.find(hasMaster);
}

/** Finds LOOT's files for a game. Gives nothing if LOOT has no data folder on this machine. */
export async function findLootData(search: LootSearch): Promise<LootData | undefined> {
  const settings = await readLootSettings(search);
  if (!settings) return undefined;
  const { folder, language, diagnostics } = settings;
  const game = search.gamePath ? detectVariant(search.game, search.gamePath) : search.game;
  const entries = settings.entries.filter((candidate) => candidate.game.lootFolder === game.lootFolder);
  const exact = findExactEntry(entries, search.gamePath);
  // A copy that LOOT does not know, such as a mod list's own, shares the metadata of one that it does.
  const entry = exact ?? entries.find(isWhole) ?? entries[0];

  const name = entry?.folder ?? game.lootFolder;
  // Old releases kept the games' folders directly in the data folder.
  const gameFolder = findPath(folder, 'games', name) ?? findPath(folder, name) ?? locatePath(folder, 'games', name);
  return {
    folder,
    masterlist: findPath(gameFolder, 'masterlist.yaml'),
    prelude: findPath(folder, 'prelude/prelude.yaml'),
    userlist: findPath(gameFolder, 'userlist.yaml'),
    userlistPath: locatePath(gameFolder, 'userlist.yaml'),
    gamePath: exact?.gamePath,
    localPath: (exact ?? (entry?.gamePath ? undefined : entry))?.localPath,
    gameChanges: exact?.changes,
    hiddenMessages: entry?.hiddenMessages.length ? entry.hiddenMessages : undefined,
    masterlistSource: unlessOfficial(entry?.masterlistSource, game.masterlistRepository, game.id),
    preludeSource: unlessOfficial(settings.preludeSource, 'prelude'),
    language,
    diagnostics,
  };
}

/** The copies of games that LOOT is set up for and that still exist, the one that it would open first. */
export async function findLootGames(machine: Machine): Promise<FoundGame[]> {
  const sources = createSources(machine);
  const entries = (await readLootSettings(machine))?.entries ?? [];
  return entries.filter(isWhole).map(({ game, gamePath = '', localPath }) => {
    const copy = describeCopy(sources, game, { folder: gamePath });
    if (!localPath) return copy;
    const folders = findUserFolders(machine, { game, gamePath, localPath });
    return { ...copy, localPath: folders.localPath, myGamesPath: folders.myGamesPath };
  });
}
