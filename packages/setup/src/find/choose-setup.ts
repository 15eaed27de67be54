import { basename, join } from 'node:path';
import {
  findMo2InstanceOf,
  isSamePath,
  locatePath,
  type Machine,
  type Mo2Instance,
  readMo2Instance,
} from '@loadstone/game';
import { foldName, type Game } from '@loadstone/model';
import { Failure } from '../failure.js';
import { MissingInput } from '../missing-input.js';
import type { SetupChoice, SetupOptions } from '../options.js';
import { type FoundSetup, findSetups } from './find-setups.js';
import { gameCalled, identifyGame } from './identify-game.js';

/** Nothing says which of the set-ups on the machine is meant. */
export class SeveralSetups extends Failure {
  readonly setups: readonly FoundSetup[];

  constructor(setups: readonly FoundSetup[]) {
    super('usage', `there are ${setups.length} games and profiles here, and nothing says which is meant`);
    this.setups = setups;
  }
}

export interface Chosen {
  readonly game: Game;
  readonly choice: SetupChoice;
  readonly instance: Mo2Instance | undefined;
}

export function findInstance({ mo2Instance, mo2Profile }: SetupChoice, machine: Machine): Mo2Instance | undefined {
  if (mo2Instance === undefined) return mo2Profile === undefined ? undefined : findMo2InstanceOf(mo2Profile, machine);
  const instance = readMo2Instance(mo2Instance);
  if (instance) return instance;
  const message = `${mo2Instance} is not a Mod Organizer 2 instance: it has no ModOrganizer.ini`;
  throw new Failure(
    'missing-folder',
    message,
    'give the folder of a portable one, or one in %LOCALAPPDATA%\\ModOrganizer',
  );
}

/** The folder of the profile that is named, by its folder or its name, or else selected. */
export function findProfile(
  { mo2Profile }: Pick<SetupChoice, 'mo2Profile'>,
  instance: Mo2Instance | undefined,
): string | undefined {
  if (mo2Profile === undefined) return instance?.selectedProfile;
  const isName = instance?.profiles.some((name) => foldName(name) === foldName(mo2Profile));
  return instance && isName ? locatePath(instance.profilesFolder, mo2Profile) : locatePath(mo2Profile);
}

/** The choice that names what was found outright, and so means the same whatever is installed or selected later. */
export function pinChoice(found: SetupChoice, instance: Mo2Instance | undefined): SetupChoice {
  const { game, gamePath, localPath, vortex } = found;
  const profile = findProfile(found, instance);
  if (profile === undefined) return { game, gamePath, localPath, mo2Instance: instance?.folder, vortex };
  const name = instance?.profiles.find((each) => isSamePath(join(instance.profilesFolder, each), profile));
  return { mo2Instance: instance?.folder, mo2Profile: name ?? profile, vortex };
}

function findGameOf(choice: SetupChoice, instance: Mo2Instance | undefined): Game | undefined {
  if (choice.game !== undefined) return gameCalled(choice.game);
  if (instance?.game) return instance.game;
  if (instance?.gameName)
    throw new Failure(
      'usage',
      `this Mod Organizer 2 instance manages "${instance.gameName}", which LOOT has no metadata for`,
    );
  const gamePath = choice.gamePath ?? instance?.gamePath;
  if ((gamePath ?? choice.localPath ?? choice.myGamesPath) !== undefined) return identifyGame({ ...choice, gamePath });
  const folder = choice.mo2Instance ?? choice.mo2Profile;
  if (folder !== undefined)
    throw new MissingInput(`there is no telling which game ${folder} belongs to`, 'name the game', 'game');
  return undefined;
}

/** Whether a game is looked for even though none is named. */
export const seeksGame = ({ findGame, plugins, vortex }: SetupOptions): boolean =>
  (findGame ?? plugins === undefined) || vortex === true;

/** The game that is named, or that the named folders belong to, or else the only one on the machine. */
export async function chooseSetup(options: SetupOptions, machine: Machine): Promise<Chosen | undefined> {
  const instance = findInstance(options, machine);
  const game = findGameOf(options, instance);
  // The selected profile is named from here on, since Mod Organizer 2 may select another while the set-up is open.
  const mo2Profile = options.mo2Profile ?? (instance?.selectedProfile && basename(instance.selectedProfile));
  if (game) return { game, choice: { ...options, mo2Profile }, instance };
  if (!seeksGame(options)) return undefined;

  const all = (await findSetups(machine)).filter(({ isSelected }) => isSelected);
  const managed = options.vortex ? all.filter(({ kind }) => kind === 'vortex') : [];
  const found = managed.length > 0 ? managed : all.filter(({ kind }) => !options.vortex || kind !== 'mo2');
  const [only] = found;
  if (found.length > 1) throw new SeveralSetups(found);
  return only && chooseSetup({ ...options, ...only.choice }, machine);
}
