import path from 'node:path';
import { listNames, locatePath } from '../../disk/locate-path.js';
import { asFolder, lazily, membersOf, readJsonHint } from '../machine/hints.js';
import { type Machine, variable } from '../machine/machine.js';
import { type RegistryValue, readRegistryFolders } from '../machine/registry.js';
import type { Source } from './candidate.js';
import { chooseLanguageFolder } from './language-folders.js';
import { listingOf } from './store-listings.js';

const DATA_VALUE: RegistryValue = {
  branch: { hive: 'HKLM', key: 'Epic Games\\EpicGamesLauncher' },
  name: 'AppDataPath',
};

/** One JSON file for each game that Epic's launcher has installed. */
export function listEpicManifests(machine: Machine): string[] {
  const [registered] = readRegistryFolders(machine, DATA_VALUE);
  const programData = variable(machine, 'ProgramData');
  return [registered, programData && path.join(programData, 'Epic/EpicGamesLauncher/Data')]
    .flatMap((data) => (data ? [locatePath(data, 'Manifests')] : []))
    .filter((folder, index, folders) => folders.indexOf(folder) === index)
    .flatMap((folder) => listNames(folder).flatMap((name) => (/\.item$/i.test(name) ? [path.join(folder, name)] : [])));
}

export function createEpicSource(machine: Machine): Source {
  const manifests = lazily(() => listEpicManifests(machine).map((file) => membersOf(readJsonHint(file))));
  return function* (game) {
    const { epicName } = listingOf(game);
    for (const { AppName, InstallLocation } of epicName ? manifests() : []) {
      const folder = AppName === epicName && asFolder(InstallLocation);
      if (folder) yield { folder: chooseLanguageFolder(machine, game, folder), store: 'epic' };
    }
  };
}
