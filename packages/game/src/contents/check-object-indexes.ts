import type { Diagnostic, Game } from '@loadstone/model';
import type { PluginFile } from '../install/scan-plugins.js';
import type { PluginRecords } from './record-reader.js';

function hex(value: number): string {
  return `0x${value.toString(16).toUpperCase()}`;
}

/** Reports a light or update plugin whose new records do not fit its kind. A medium plugin's always do. */
export function checkObjectIndexes(
  plugin: PluginFile,
  { newIndexes }: PluginRecords,
  game: Game,
): Diagnostic | undefined {
  if (!newIndexes) return undefined;
  const { name, path: file, kinds, header } = plugin;
  const help = "using it can damage saved games; ask the mod's author for a corrected file";
  if (kinds.update) {
    const message = `"${name}" is an update plugin, which may only override records, but it adds new ones`;
    return { severity: 'error', code: 'invalid-update-plugin', message, file, help };
  }
  const extended = game.extendedLightRange;
  const lowest = extended && (header.version ?? 0) >= Math.fround(extended.headerVersion) ? extended.lowest : 0x800;
  if (!kinds.light || (newIndexes.lowest >= lowest && newIndexes.highest <= 0xfff)) return undefined;
  const outlier = newIndexes.highest > 0xfff ? newIndexes.highest : newIndexes.lowest;
  const message = `"${name}" is a light plugin, but adds a record at ${hex(outlier)}, outside ${hex(lowest)} to 0xFFF`;
  return { severity: 'error', code: 'invalid-light-plugin', message, file, help };
}
