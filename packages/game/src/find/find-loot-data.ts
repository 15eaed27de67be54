import path from 'node:path';
import type { Diagnostic, Game } from '@loadstone/model';
import { findPath, isFolder, isSamePath, locatePath } from '../disk/locate-path.js';
import { TextFiles } from '../disk/text-files.js';
import { detectVariant } from '../install/layout.js';
import { type Machine, userDataFolder } from './machine.js';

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
  readonly diagnostics: Diagnostic[];
}

type GameEntry = Readonly<Partial<Record<'gameId' | 'folder' | 'path' | 'local_path', string>>>;

async function readGameEntries(file: string, texts: TextFiles): Promise<GameEntry[]> {
  const source = texts.readSettings(file);
  if (!source) return [];
  const { parse } = await import('smol-toml');
  try {
    const { games } = parse(source.text);
    return (Array.isArray(games) ? games : []).map((table) =>
      Object.fromEntries(Object.entries(table).filter(([, value]) => typeof value === 'string' && value !== '')),
    );
  } catch (error) {
    const { message, line } = error as Error & { line?: number };
    const summary = `LOOT's settings are not used: ${message.split('\n')[0]}`;
    texts.diagnostics.push({ severity: 'warning', code: 'invalid-loot-settings', message: summary, file, line });
    return [];
  }
}

/** Finds LOOT's files for a game. Gives nothing if LOOT has no data folder on this machine. */
export async function findLootData(search: LootSearch): Promise<LootData | undefined> {
  const flatpak = path.join(search.home, '.var/app/io.github.loot.loot/data/LOOT');
  const folders = [path.join(userDataFolder(search), 'LOOT'), flatpak].filter(isFolder);
  const folder = folders.find((candidate) => findPath(candidate, 'settings.toml')) ?? folders[0];
  if (!folder) return undefined;

  const { gamePath } = search;
  const { lootFolder } = gamePath ? detectVariant(search.game, gamePath) : search.game;
  const texts = new TextFiles();
  const all = await readGameEntries(locatePath(folder, 'settings.toml'), texts);
  const entries = all.filter((candidate) => (candidate.gameId ?? candidate.folder) === lootFolder);
  const exact = entries.find(
    (candidate) => candidate.path && (gamePath ? isSamePath(candidate.path, gamePath) : isFolder(candidate.path)),
  );
  const entry = exact ?? entries[0];

  const name = entry?.folder ?? lootFolder;
  // Old releases kept the games' folders directly in the data folder.
  const gameFolder = findPath(folder, 'games', name) ?? findPath(folder, name) ?? locatePath(folder, 'games', name);
  return {
    folder,
    masterlist: findPath(gameFolder, 'masterlist.yaml'),
    prelude: findPath(folder, 'prelude/prelude.yaml'),
    userlist: findPath(gameFolder, 'userlist.yaml'),
    userlistPath: locatePath(gameFolder, 'userlist.yaml'),
    gamePath: exact?.path,
    localPath: (exact ?? (entry?.path ? undefined : entry))?.local_path,
    diagnostics: texts.diagnostics,
  };
}
