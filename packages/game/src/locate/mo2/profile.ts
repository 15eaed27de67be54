import path from 'node:path';
import { foldName, type Game, type InstallPath, splitLines } from '@loadstone/model';
import { Folder } from '../../disk/folder.js';
import { findPath, locatePath } from '../../disk/locate-path.js';
import type { TextFiles } from '../../disk/text-files.js';
import { QtSection } from '../../formats/qt-settings.js';
import type { ChosenProfile } from './choose-profile.js';
import { findMo2GameRules, type Mo2GameRules } from './game-rules.js';

/** What a Mod Organizer 2 profile does to a game. */
export interface Mo2Profile extends ChosenProfile, Mo2GameRules {
  /** The folders of the enabled mods, highest priority first. */
  readonly mods: readonly string[];
  readonly hasOwnIniFiles: boolean;
  /** Whether the primary plugins are active even when a list of active plugins leaves them out. */
  readonly forcesPrimaryPlugins: boolean;
  /** Folded endings, and folded whole names, of what in a mod the game is not shown. */
  readonly hiddenSuffixes: readonly string[];
  readonly hiddenFolders: readonly string[];
  readonly lockedPlugins: readonly string[];
}

function findEnabledMods({ path: profile, instance, isInstanceFound }: ChosenProfile, texts: TextFiles): string[] {
  const file = locatePath(profile, 'modlist.txt');
  const installed = new Folder([instance.modsFolder]).entries;
  const help = isInstanceFound
    ? 'reinstall it, or refresh the profile in Mod Organizer 2'
    : 'if the mods are kept elsewhere, name the instance: the folder of ModOrganizer.ini';
  const seen = new Set<string>();
  const mods: string[] = [];
  splitLines(texts.readList(file)?.text ?? '').forEach((raw, index) => {
    const content = raw.trim();
    const name = content.replace(/^[-+*]\s*/, '');
    const key = foldName(name);
    if (!name || content.startsWith('#') || seen.has(key)) return;
    seen.add(key);
    if (/^[-*]/.test(content) || key.endsWith('_separator')) return;
    const paths = installed.get(key)?.paths;
    if (paths) {
      // On a disk that minds case, two mods may differ in nothing else.
      mods.push(paths.find((each) => each.endsWith(name)) ?? paths[0]);
      return;
    }
    const message = `the mod "${name}" is enabled, but is not in ${instance.modsFolder}`;
    texts.reportGap({ severity: 'warning', code: 'missing-mod', message, file, line: index + 1, help });
  });
  return mods;
}

function readLockedPlugins(profile: string, texts: TextFiles): string[] {
  const lines = splitLines(texts.readSettings(locatePath(profile, 'lockedorder.txt'))?.text ?? '');
  return lines.flatMap((line) => /^([^#|][^|]*)\|\s*\d+$/.exec(line.trim())?.[1]?.trim() ?? []);
}

export function readMo2Profile(chosen: ChosenProfile, game: Game, texts: TextFiles): Mo2Profile {
  const { settings, gameName, game: managed = game } = chosen.instance;
  const own = new QtSection(texts.readSettings(locatePath(chosen.path, 'settings.ini'))?.text ?? '', 'General');
  return {
    ...chosen,
    ...findMo2GameRules(managed, gameName),
    mods: findEnabledMods(chosen, texts),
    hasOwnIniFiles: own.flag('LocalSettings') ?? settings.flag('profile_local_inis') ?? true,
    forcesPrimaryPlugins: settings.flag('force_enable_core_files') ?? true,
    hiddenSuffixes: (settings.list('skip_file_suffixes') ?? ['.mohidden']).map(foldName),
    hiddenFolders: (settings.list('skip_directories') ?? []).map(foldName),
    lockedPlugins: readLockedPlugins(chosen.path, texts),
  };
}

/** The profile's file that stands in for one of the game's ini files. Until it has one, the player's is used. */
export function findProfileIni(profile: Mo2Profile, ini: InstallPath): string | undefined {
  const name = path.posix.basename(ini);
  const standIn = profile.iniNames?.[name];
  if (!profile.hasOwnIniFiles || standIn === null) return undefined;
  return (standIn && findPath(profile.path, standIn)) ?? findPath(profile.path, name);
}
