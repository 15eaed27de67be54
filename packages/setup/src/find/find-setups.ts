import { basename, join } from 'node:path';
import {
  type FoundGame,
  findGames,
  findLootGames,
  findMo2Instances,
  findVortexData,
  isSamePath,
  type Machine,
  type Mo2Instance,
  readMo2Instance,
  type Store,
} from '@loadstone/game';
import type { Game, GameId } from '@loadstone/model';
import { type SetupChoice, thisMachine } from '../options.js';
import { isWrittenByVortex } from './vortex.js';

/** An install, or a Mod Organizer 2 profile. It is plain data. */
export interface FoundSetup {
  readonly game: GameId;
  /** The game's name, with the store or the profile. */
  readonly label: string;
  readonly kind: 'install' | 'mo2' | 'vortex';
  /** The game's folder, or the instance's. */
  readonly folder: string;
  /** False for the profiles that their instance has not selected. */
  readonly isSelected: boolean;
  /** What `openSetup` takes to open just this one. */
  readonly choice: SetupChoice;
}

const STORES: Readonly<Record<Store, string>> = {
  steam: ' (Steam)',
  gog: ' (GOG)',
  epic: ' (Epic)',
  microsoft: ' (Microsoft Store)',
  other: '',
};

/** LOOT's come first, as its settings may name a local folder that no store knows. */
export async function findCopies(machine: Machine, game?: Game): Promise<FoundGame[]> {
  const known = (await findLootGames(machine)).filter((copy) => !game || copy.game.id === game.id);
  const isKnown = ({ gamePath }: FoundGame): boolean =>
    known.some((copy) => gamePath && copy.gamePath && isSamePath(copy.gamePath, gamePath));
  return [...known, ...findGames(machine, game).filter((copy) => !isKnown(copy))];
}

function describeCopy(machine: Machine, { game, gamePath, localPath, store }: FoundGame): FoundSetup {
  const vortex = findVortexData(machine, game, localPath);
  const isManaged = Boolean(vortex?.masterlist ?? vortex?.userlist) && isWrittenByVortex(game, gamePath, localPath);
  return {
    game: game.id,
    label: `${game.name}${STORES[store]}${isManaged ? ', with Vortex' : ''}`,
    kind: isManaged ? 'vortex' : 'install',
    folder: gamePath ?? localPath ?? '',
    isSelected: true,
    choice: {
      game: game.id,
      ...(gamePath && { gamePath }),
      ...(localPath && { localPath }),
      ...(isManaged && { vortex: true }),
    },
  };
}

function describeProfiles({ game, folder, profiles, profilesFolder, selectedProfile }: Mo2Instance): FoundSetup[] {
  if (!game) return [];
  return profiles.map((name) => ({
    game: game.id,
    label: `${game.name}, Mod Organizer 2 "${basename(folder)}", profile "${name}"`,
    kind: 'mo2',
    folder,
    isSelected:
      profiles.length === 1 ||
      (selectedProfile !== undefined && isSamePath(selectedProfile, join(profilesFolder, name))),
    choice: { mo2Instance: folder, mo2Profile: name },
  }));
}

/** The profiles of the Mod Organizer 2 instance in a folder, which may be a portable one that no search finds. */
export function findProfiles(instanceFolder: string): FoundSetup[] {
  const instance = readMo2Instance(instanceFolder);
  return instance ? describeProfiles(instance) : [];
}

/** Every install that the stores, the registry or LOOT know, and every profile of the instances that can be found. */
export async function findSetups(machine: Machine = thisMachine()): Promise<FoundSetup[]> {
  const instances = findMo2Instances(machine);
  // A portable instance is registered nowhere, but Loadstone may have been started from its folder.
  const portable = machine.workingFolder === undefined ? undefined : readMo2Instance(machine.workingFolder);
  const isNew = portable && !instances.some(({ folder }) => isSamePath(folder, portable.folder));
  return [
    ...(await findCopies(machine)).map((copy) => describeCopy(machine, copy)),
    ...[...(isNew ? [portable] : []), ...instances].flatMap(describeProfiles),
  ];
}
