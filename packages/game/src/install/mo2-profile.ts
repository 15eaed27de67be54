import path from 'node:path';
import { foldName, splitLines } from '@loadstone/model';
import { Folder } from '../disk/folder.js';
import { findPath, locatePath } from '../disk/locate-path.js';
import type { TextFiles } from '../disk/text-files.js';
import { findIniValue, readIniSection } from '../formats/ini.js';

export interface Mo2Profile {
  readonly path: string;
  /** As the instance's settings give it. */
  readonly gamePath: string | undefined;
  /** The folders laid over the data folder, highest priority first. */
  readonly overlays: readonly string[];
}

/** Undoes the quoting and escaping with which Qt writes a path to an ini file. */
function decodeQtValue(raw: string): string {
  const text = raw
    .replace(/^"(.*)"$/, '$1')
    .replace(/\\(?:x([\da-f]{1,4})|(.))/gi, (_, hex, plain) => plain ?? String.fromCharCode(Number.parseInt(hex, 16)));
  const bytes = /^@ByteArray\((.*)\)$/.exec(text)?.[1];
  return bytes === undefined ? text : Buffer.from(bytes, 'latin1').toString();
}

/** Outside Windows the instance runs under Wine, where `Z:` is the root and other drives belong to the prefix. */
function toNativePath(written: string, instance: string): string {
  const slashed = written.replaceAll('\\', '/');
  const drive = path.sep === '/' ? /^([a-z]):\//i.exec(slashed)?.[1]?.toLowerCase() : undefined;
  if (!drive) return locatePath(instance, slashed);
  const prefix = /^(.*)\/drive_c(?:\/|$)/.exec(instance)?.[1];
  const root = prefix && (findPath(prefix, `drive_${drive}`) ?? findPath(prefix, 'dosdevices', `${drive}:`));
  if (drive === 'z') return locatePath(slashed.slice(2));
  return root ? locatePath(path.join(root, slashed.slice(3))) : written;
}

function findEnabledMods(listPath: string, mods: Folder, texts: TextFiles): string[] {
  const seen = new Set<string>();
  return splitLines(texts.readList(listPath)?.text ?? '').flatMap((raw, index) => {
    const content = raw.trim();
    const name = content.replace(/^[-+*]\s*/, '');
    const key = foldName(name);
    if (!name || content.startsWith('#') || seen.has(key)) return [];
    seen.add(key);
    if (/^[-*]/.test(content) || key.endsWith('_separator')) return [];
    const folder = mods.entries.get(key)?.paths[0];
    if (folder) return [folder];
    const message = `the mod "${name}" is enabled, but is not in ${mods.paths[0]}`;
    texts.diagnostics.push({ severity: 'warning', code: 'missing-mod', message, file: listPath, line: index + 1 });
    return [];
  });
}

/** Gives nothing if the folder is not a profile. */
export function readMo2Profile(profile: string, texts: TextFiles): Mo2Profile | undefined {
  const modList = findPath(profile, 'modlist.txt');
  if (!modList) return undefined;
  const instance = path.resolve(profile, '../..');
  const ini = texts.readSettings(locatePath(instance, 'ModOrganizer.ini'))?.text ?? '';
  const setting = (section: string, key: string, base: string): string | undefined => {
    const value = decodeQtValue(findIniValue(readIniSection(ini, section), key) ?? '');
    return value ? toNativePath(value.replace('%BASE_DIR%', '.'), base) : undefined;
  };
  // A path from another machine, as in a copied instance, gives way to the usual place.
  const folder = (key: string, base: string, usual: string): string =>
    findPath(setting('Settings', key, base) ?? path.join(base, usual)) ?? locatePath(base, usual);

  const base = folder('base_directory', instance, '.');
  const mods = findEnabledMods(modList, new Folder([folder('mod_directory', base, 'mods')]), texts);
  const overlays = [folder('overwrite_directory', base, 'overwrite'), ...mods];
  return { path: profile, gamePath: setting('General', 'gamePath', instance), overlays };
}
