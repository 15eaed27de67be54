import { isAbsolute, join } from 'node:path';
import type { Host } from '../host.js';

function baseFolder({ env, platform, home }: Host, variable: string, ...fallback: string[]): string {
  const [name, otherwise] = platform === 'win32' ? ['LOCALAPPDATA', ['AppData', 'Local']] : [variable, fallback];
  const given = env[name];
  return join(given && isAbsolute(given) ? given : join(home, ...otherwise), 'loadstone');
}

/** Holds downloaded masterlists and load order backups. */
export function dataFolder(host: Host): string {
  return baseFolder(host, 'XDG_DATA_HOME', '.local', 'share');
}

export function backupsFolder(host: Host): string {
  return join(dataFolder(host), 'backups');
}

export function cacheFolder(host: Host): string {
  return join(baseFolder(host, 'XDG_CACHE_HOME', '.cache'), 'metadata');
}
