import path from 'node:path';
import { type Diagnostic, findGame, type Game, type HiddenFinding, isPluginName } from '@loadstone/model';
import { findPath, isFolder, locatePath } from '../../disk/locate-path.js';
import { TextFiles } from '../../disk/text-files.js';
import { asFolder, membersOf } from '../machine/hints.js';
import { flatpakFolder, isWindows, type Machine, userDataFolder } from '../machine/machine.js';
import { identifyGame, relativesOf } from './identify.js';

/** One of the games that LOOT is set up for. */
export interface LootEntry {
  /** With `changes` applied. */
  readonly game: Game;
  /** The defaults that the entry replaces. */
  readonly changes: Partial<Pick<Game, 'mainMaster' | 'lowestHeaderVersion'>>;
  /** The name of its folder in LOOT's data. */
  readonly folder: string | undefined;
  readonly gamePath: string | undefined;
  readonly localPath: string | undefined;
  readonly masterlistSource: string | undefined;
  readonly hiddenMessages: readonly HiddenFinding[];
}

export interface LootSettings {
  /** LOOT's data folder. */
  readonly folder: string;
  /** The one that LOOT would open comes first. */
  readonly entries: readonly LootEntry[];
  readonly language: string | undefined;
  readonly preludeSource: string | undefined;
  readonly diagnostics: Diagnostic[];
}

type Table = Readonly<Record<string, string | undefined>>;

function textValues(table: unknown): Table {
  return Object.fromEntries(
    Object.entries(membersOf(table)).flatMap(([key, value]) =>
      typeof value === 'string' && value ? [[key, value]] : [],
    ),
  );
}

/** Before mid-2023 a total conversion carried its base game's `type`, and only its other values tell it apart. */
function identifyOldEntry(base: Game, table: Table): Game {
  if (table.path && isFolder(table.path)) return identifyGame(base, table.path);
  const words = [table.name, table.folder, table.master, table.local_folder, path.basename(table.local_path ?? '')];
  const sign = base.id === 'oblivion' ? /nehrim/i : /enderal/i;
  return (
    (words.some((word) => sign.test(word ?? '')) && relativesOf(base).find(({ conversion }) => conversion)) || base
  );
}

/** A master that is not in the game's folder is a leftover, and must not hide a game that has its usual one. */
function readChanges(game: Game, gamePath: string | undefined, entry: unknown): LootEntry['changes'] {
  const { master, minimumHeaderVersion: version } = membersOf(entry);
  const isThere =
    typeof master === 'string' && isPluginName(master) && gamePath && findPath(gamePath, game.dataFolder, master);
  return {
    ...(isThere && { mainMaster: master }),
    // LOOT saves a 32-bit float with all the digits of a 64-bit one.
    ...(typeof version === 'number' &&
      Number.isFinite(version) && { lowestHeaderVersion: Number(version.toPrecision(6)) }),
  };
}

function readHiddenMessages(entry: unknown): HiddenFinding[] {
  const { hiddenMessages } = membersOf(entry);
  return (Array.isArray(hiddenMessages) ? hiddenMessages : [])
    .map(textValues)
    .flatMap(({ text, pluginName }) => (text ? { text, ...(pluginName && { plugin: pluginName }) } : []));
}

function readEntry(machine: Machine, entry: unknown): LootEntry[] {
  const table = textValues(entry);
  const named = findGame(table.gameId ?? table.type ?? table.folder ?? '');
  if (!named) return [];
  const { folder, local_folder: localFolder, masterlistSource } = table;
  const inAppData = localFolder && isWindows(machine) ? locatePath(userDataFolder(machine), localFolder) : undefined;
  const game = !table.gameId && table.type ? identifyOldEntry(named, table) : named;
  const gamePath = asFolder(table.path);
  const changes = readChanges(game, gamePath, entry);
  return [
    {
      game: { ...game, ...changes },
      changes,
      folder,
      gamePath,
      localPath: table.local_path ?? inAppData,
      masterlistSource,
      hiddenMessages: readHiddenMessages(entry),
    },
  ];
}

async function readToml(file: string, texts: TextFiles): Promise<Readonly<Record<string, unknown>>> {
  const source = texts.readSettings(file);
  if (!source) return {};
  const { parse } = await import('smol-toml');
  try {
    return parse(source.text);
  } catch (error) {
    const { message, line } = error as Error & { line?: number };
    const summary = `LOOT's settings are not used: ${message.split('\n')[0]}`;
    texts.diagnostics.push({ severity: 'warning', code: 'invalid-loot-settings', message: summary, file, line });
    return {};
  }
}

/** Gives nothing if LOOT has no data folder on this machine. */
export async function readLootSettings(machine: Machine): Promise<LootSettings | undefined> {
  const flatpak = flatpakFolder(machine, 'io.github.loot.loot', 'data/LOOT');
  const folders = [path.join(userDataFolder(machine), 'LOOT'), flatpak].filter(isFolder);
  const folder = folders.find((candidate) => findPath(candidate, 'settings.toml')) ?? folders[0];
  if (!folder) return undefined;

  const texts = new TextFiles();
  const root = await readToml(locatePath(folder, 'settings.toml'), texts);
  const { game, lastGame, language, preludeSource } = textValues(root);
  const rank = (entry: LootEntry): number => (entry.folder ? [lastGame, game].lastIndexOf(entry.folder) : -1);
  const entries = (Array.isArray(root.games) ? root.games : [])
    .flatMap((entry) => readEntry(machine, entry))
    .sort((a, b) => rank(b) - rank(a));
  return { folder, entries, language, preludeSource, diagnostics: texts.diagnostics };
}
