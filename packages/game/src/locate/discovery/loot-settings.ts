import path from 'node:path';
import { type Diagnostic, findGame, type Game } from '@loadstone/model';
import { findPath, isFolder, locatePath } from '../../disk/locate-path.js';
import { TextFiles } from '../../disk/text-files.js';
import { asFolder, membersOf } from '../machine/hints.js';
import { flatpakFolder, isWindows, type Machine, userDataFolder } from '../machine/machine.js';
import { identifyGame, relativesOf } from './identify.js';

/** One of the games that LOOT is set up for. */
export interface LootEntry {
  readonly game: Game;
  /** The name of its folder in LOOT's data. */
  readonly folder: string | undefined;
  readonly gamePath: string | undefined;
  readonly localPath: string | undefined;
  readonly masterlistSource: string | undefined;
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

function readEntry(machine: Machine, table: Table): LootEntry[] {
  const named = findGame(table.gameId ?? table.type ?? table.folder ?? '');
  if (!named) return [];
  const { folder, local_folder: localFolder, masterlistSource } = table;
  const inAppData = localFolder && isWindows(machine) ? locatePath(userDataFolder(machine), localFolder) : undefined;
  const game = !table.gameId && table.type ? identifyOldEntry(named, table) : named;
  return [{ game, folder, gamePath: asFolder(table.path), localPath: table.local_path ?? inAppData, masterlistSource }];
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
    .flatMap((table) => readEntry(machine, textValues(table)))
    .sort((a, b) => rank(b) - rank(a));
  return { folder, entries, language, preludeSource, diagnostics: texts.diagnostics };
}
