import path from 'node:path';
import { GAMES, type Game, type GameId } from '@loadstone/model';
import { findPath, locatePath, tryStat } from '../../disk/locate-path.js';
import { type Machine, userSettingsFolder, variable } from '../machine/machine.js';
import { findPrefixAround } from '../machine/windows-user.js';

/** What Vortex keeps for sorting one game. It shares nothing with the LOOT app. */
export interface VortexData {
  /** Vortex's data folder. */
  readonly folder: string;
  /** Absent unless the file exists. */
  readonly masterlist: string | undefined;
  readonly prelude: string | undefined;
  readonly userlist: string | undefined;
  /** Where the userlist is, or would be. */
  readonly userlistPath: string;
}

/** Where Vortex's name for a game is not its ID. It does not sort those with none. */
const NAMES: Readonly<Partial<Record<GameId, string | null>>> = {
  enderalse: 'enderalspecialedition',
  morrowind: null,
  nehrim: null,
  openmw: null,
};

/** The user's own folder, then the one of Vortex's shared mode. */
function listFolders(machine: Machine, localPath: string | undefined): string[] {
  const prefix = localPath && findPrefixAround(localPath);
  const inPrefix = prefix ? [path.resolve(localPath, '../../Roaming'), path.join(prefix, 'drive_c/ProgramData')] : [];
  return [...inPrefix, userSettingsFolder(machine), variable(machine, 'ProgramData')].flatMap(
    (parent) => (parent && findPath(parent, 'Vortex')) || [],
  );
}

function describeFolder(folder: string, name: string): VortexData {
  return {
    folder,
    masterlist: findPath(folder, name, 'masterlist/masterlist.yaml'),
    prelude: findPath(folder, 'loot_prelude/prelude.yaml'),
    userlist: findPath(folder, name, 'userlist.yaml'),
    userlistPath: locatePath(folder, name, 'userlist.yaml'),
  };
}

function lastUse({ masterlist, userlist }: VortexData): number {
  return Math.max(...[masterlist, userlist].map((file) => tryStat(file)?.mtimeMs ?? 0));
}

/**
 * Finds Vortex's files for a game, or nothing if Vortex has no data folder or does not sort that game.
 * The game's `localPath` leads to a Vortex in the same Wine prefix.
 */
export function findVortexData(machine: Machine, game: Game, localPath?: string): VortexData | undefined {
  // A total conversion that was told from its folder still has its base game's ID.
  const { id } = GAMES.find(({ lootFolder }) => lootFolder === game.lootFolder) ?? game;
  const name = NAMES[id] === undefined ? id : NAMES[id];
  if (!name) return undefined;
  // Whether shared mode is on is in Vortex's database, and switching leaves the other folder behind.
  return listFolders(machine, localPath)
    .map((folder) => describeFolder(folder, name))
    .sort((a, b) => lastUse(b) - lastUse(a))[0];
}
