import { join } from 'node:path';
import { guardLootcliProcess, runLootcli } from '@loadstone/bridges';
import manifest from '../../package.json' with { type: 'json' };
import { programFolder } from '../program-files.js';
import { writeAll } from '../standard-streams.js';

/** Takes over the process, and ends it. */
export async function lootcli(flags: readonly string[]): Promise<never> {
  const write = (line: string): void => {
    try {
      writeAll(1, line);
    } catch {
      // Nobody is listening, and the exit status will still be true.
    }
  };
  const end = guardLootcliProcess(write);
  // Mod Organizer 2 runs the program from its own `loot` folder, and in it.
  const managerFolders = [programFolder(), process.cwd()].map((folder) => join(folder, '..'));
  return end(await runLootcli(flags, { write, version: manifest.version, managerFolders }));
}
