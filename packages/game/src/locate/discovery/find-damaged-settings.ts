import type { Diagnostic } from '@loadstone/model';
import { isDamagedJson } from '../machine/hints.js';
import { isWindows, type Machine } from '../machine/machine.js';
import { listEpicManifests } from './epic.js';
import { listHeroicFiles } from './heroic.js';
import { readLootSettings } from './loot-settings.js';

/** The files of LOOT, Heroic and Epic that a search passes over as unreadable, and so why it may have missed a game. */
export async function findDamagedSettings(machine: Machine): Promise<Diagnostic[]> {
  const files = [...listHeroicFiles(machine), ...(isWindows(machine) ? listEpicManifests(machine) : [])];
  const message = "this launcher's file cannot be read as JSON, so it was not searched for games and their folders";
  return [
    ...((await readLootSettings(machine))?.diagnostics ?? []),
    ...files
      .filter(isDamagedJson)
      .map((file) => ({ severity: 'warning', code: 'unreadable-file', message, file }) as const),
  ];
}
