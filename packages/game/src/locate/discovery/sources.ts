import path from 'node:path';
import type { Game } from '@loadstone/model';
import { lazily } from '../machine/hints.js';
import { isWindows, type Machine } from '../machine/machine.js';
import { type Branch, readRegistryFolders, UNINSTALL } from '../machine/registry.js';
import { findSteamLibraries, type SteamLibraries } from '../machine/steam-libraries.js';
import type { Candidate, Source } from './candidate.js';
import { createEpicSource } from './epic.js';
import { createHeroicSource } from './heroic.js';
import { createMicrosoftSource } from './microsoft-store.js';
import { findSteamCopies, steamFolderOf } from './steam.js';
import { listingOf } from './store-listings.js';

const GOG: Branch = { hive: 'HKLM', key: 'GOG.com\\Games' };

/** The places to look on one machine. */
export interface Sources {
  readonly machine: Machine;
  readonly steamLibraries: () => readonly SteamLibraries[];
  readonly steam: Source;
  readonly heroic: Source;
  /** In LOOT's order. */
  readonly all: readonly Source[];
}

function* findStoresInRegistry(machine: Machine, game: Game): Generator<Candidate> {
  const uninstallFolders = (subkey: string): Iterable<string> =>
    readRegistryFolders(machine, { branch: UNINSTALL, subkey, name: 'InstallLocation' });
  for (const id of game.steamIds) {
    for (const folder of uninstallFolders(`Steam App ${id}`)) {
      yield { folder: steamFolderOf(game, folder), store: 'steam' };
    }
  }
  for (const id of listingOf(game).gogIds ?? []) {
    for (const folder of readRegistryFolders(machine, { branch: GOG, subkey: id, name: 'path' })) {
      yield { folder, store: 'gog' };
    }
    for (const folder of uninstallFolders(`${id}_is1`)) yield { folder, store: 'gog' };
  }
}

function* findByInstaller(machine: Machine, game: Game): Generator<Candidate> {
  const { installerValue } = listingOf(game);
  for (const folder of installerValue ? readRegistryFolders(machine, installerValue) : []) yield { folder };
}

export function findNearby({ workingFolder }: Machine): Candidate[] {
  return workingFolder ? ['.', '..'].map((step) => ({ folder: path.resolve(workingFolder, step) })) : [];
}

export function createSources(machine: Machine): Sources {
  const steamLibraries = lazily(() => findSteamLibraries(machine));
  const steam: Source = (game) => steamLibraries().flatMap((libraries) => [...findSteamCopies(game, libraries)]);
  const heroic = createHeroicSource(machine);
  const all: Source[] = [
    steam,
    heroic,
    (game) => findStoresInRegistry(machine, game),
    () => findNearby(machine),
    (game) => findByInstaller(machine, game),
    ...(isWindows(machine) ? [createEpicSource(machine), createMicrosoftSource(machine)] : []),
  ];
  return { machine, steamLibraries, steam, heroic, all };
}
