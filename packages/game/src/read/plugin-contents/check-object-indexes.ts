import type { Diagnostic, Game } from '@loadstone/model';
import type { PluginFile } from '../../locate/game-folders/scan-plugins.js';
import type { IndexRange } from './record-reader.js';

function hex(value: number): string {
  return `0x${value.toString(16).toUpperCase()}`;
}

/** The kinds that a plugin's new records would fit, whatever it is now. False for a kind that the game lacks. */
export interface ValidKinds {
  readonly validAsLight: boolean;
  readonly validAsMedium: boolean;
  readonly validAsUpdate: boolean;
}

const HIGHEST_LIGHT = 0xfff;
const HIGHEST_MEDIUM = 0xffff;

function findLowestLight({ header }: PluginFile, { extendedLightRange: extended }: Game): number {
  return extended && (header.version ?? 0) >= Math.fround(extended.headerVersion) ? extended.lowest : 0x800;
}

export function findValidKinds(plugin: PluginFile, newIndexes: IndexRange | undefined, game: Game): ValidKinds {
  const { lowest = Infinity, highest = 0 } = newIndexes ?? {};
  return {
    validAsLight: game.flags.light !== 0 && lowest >= findLowestLight(plugin, game) && highest <= HIGHEST_LIGHT,
    validAsMedium: game.flags.medium !== 0 && highest <= HIGHEST_MEDIUM,
    validAsUpdate: game.flags.update !== 0 && !newIndexes,
  };
}

/** Reports a light or update plugin whose new records do not fit its kind. A medium plugin's always do. */
export function checkObjectIndexes(
  plugin: PluginFile,
  newIndexes: IndexRange | undefined,
  game: Game,
): Diagnostic | undefined {
  if (!newIndexes) return undefined;
  const { name, path: file, kinds } = plugin;
  const help = "using it can damage saved games; ask the mod's author for a corrected file";
  if (kinds.update) {
    const message = `"${name}" is an update plugin, which may only override records, but it adds new ones`;
    return { severity: 'error', code: 'invalid-update-plugin', message, file, help, plugin: name };
  }
  if (!kinds.light || findValidKinds(plugin, newIndexes, game).validAsLight) return undefined;
  const outlier = newIndexes.highest > HIGHEST_LIGHT ? newIndexes.highest : newIndexes.lowest;
  const range = `${hex(findLowestLight(plugin, game))} to ${hex(HIGHEST_LIGHT)}`;
  const message = `"${name}" is a light plugin, but adds a record at ${hex(outlier)}, outside ${range}`;
  return { severity: 'error', code: 'invalid-light-plugin', message, file, help, plugin: name };
}
