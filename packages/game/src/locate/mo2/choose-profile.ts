import path from 'node:path';
import { type Diagnostic, foldName } from '@loadstone/model';
import { findPath, locatePath } from '../../disk/locate-path.js';
import type { Machine } from '../machine/machine.js';
import { findMo2InstanceOf } from './find-instances.js';
import { INSTANCE_FILE, type InstanceSettings, readInstanceSettings } from './instance.js';

export interface ChosenProfile {
  readonly path: string;
  /** All defaults, and two levels above the profile, if no instance was found. */
  readonly instance: InstanceSettings;
  readonly isInstanceFound: boolean;
}

function refuse(message: string, help: string): Diagnostic {
  return { severity: 'error', code: 'missing-folder', message, help };
}

function chooseInInstance(folder: string, wanted: string | undefined): ChosenProfile | Diagnostic {
  if (!findPath(folder, INSTANCE_FILE)) {
    const help = `give the folder of ${INSTANCE_FILE}: the program's own, or one in %LOCALAPPDATA%\\ModOrganizer`;
    return refuse(`${locatePath(folder)} is not a Mod Organizer 2 instance: it has no ${INSTANCE_FILE}`, help);
  }
  const instance = readInstanceSettings(folder);
  const { profiles, profilesFolder } = instance;
  const name = profiles.find((each) => foldName(each) === foldName(wanted ?? ''));
  const given = wanted && findPath(wanted, 'modlist.txt') && locatePath(wanted);
  const profile = wanted ? (name ? path.join(profilesFolder, name) : given) : instance.selectedProfile;
  if (profile) return { path: profile, instance, isInstanceFound: true };

  const fault = wanted ? `has no profile "${wanted}"` : 'has no selected profile';
  const help = profiles.length > 0 ? `name one of: ${profiles.join(', ')}` : `there are none in ${profilesFolder}`;
  const related = instance.diagnostics.map(({ message, file, line }) => ({ message, file, line }));
  return { ...refuse(`the Mod Organizer 2 instance ${instance.folder} ${fault}`, help), related };
}

/** The profile that the options mean, with its instance. Gives nothing if they name neither. */
export function chooseProfile(
  { mo2Instance, mo2Profile }: { readonly mo2Instance?: string | undefined; readonly mo2Profile?: string | undefined },
  machine: Machine,
): ChosenProfile | Diagnostic | undefined {
  if (mo2Instance) return chooseInInstance(mo2Instance, mo2Profile);
  if (!mo2Profile) return undefined;
  const profile = locatePath(mo2Profile);
  if (!findPath(profile, 'modlist.txt')) {
    const help = 'give a folder inside "profiles" in the Mod Organizer 2 instance';
    return refuse(`${profile} is not a Mod Organizer 2 profile: it has no modlist.txt`, help);
  }
  const found = findMo2InstanceOf(profile, machine);
  const instance = readInstanceSettings(found?.folder ?? path.resolve(profile, '../..'));
  return { path: profile, instance, isInstanceFound: found !== undefined };
}
