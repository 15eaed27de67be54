import { createHash } from 'node:crypto';
import { isAbsolute, join } from 'node:path';
import type { Machine } from '@loadstone/game';
import type { Game } from '@loadstone/model';

function baseFolder({ env, platform, home }: Machine, variable: string, ...fallback: string[]): string {
  const [name, otherwise] = platform === 'win32' ? ['LOCALAPPDATA', ['AppData', 'Local']] : [variable, fallback];
  const given = env[name];
  return given && isAbsolute(given) ? given : join(home, ...otherwise);
}

function userData(machine: Machine): string {
  return baseFolder(machine, 'XDG_DATA_HOME', '.local', 'share');
}

/** Without LOOT, rules go where it would look, so that it and Mod Organizer 2's Sort button find them later. */
export function firstUserlistPath(machine: Machine, game: Game): string {
  return join(userData(machine), 'LOOT', 'games', game.lootFolder, 'userlist.yaml');
}

/** Loadstone's own folder, which holds downloaded masterlists and load order backups. */
export function dataFolder(machine: Machine): string {
  return join(userData(machine), 'loadstone');
}

export function backupsFolder(machine: Machine): string {
  return join(dataFolder(machine), 'backups');
}

export function cacheFolder(machine: Machine): string {
  return join(baseFolder(machine, 'XDG_CACHE_HOME', '.cache'), 'loadstone', 'metadata');
}

/** Holds what was read from plugins and archives. */
export function pluginCacheFolder(machine: Machine): string {
  return join(cacheFolder(machine), '..', 'plugins');
}

/** Holds the last two masterlists downloaded for a game. Games share one, unless the user chose another source. */
export function downloadsFolder(machine: Machine, game: Game, source: string | undefined): string {
  const suffix = source === undefined ? '' : `-${createHash('sha256').update(source).digest('hex').slice(0, 8)}`;
  return join(dataFolder(machine), 'masterlists', game.masterlistRepository + suffix);
}
