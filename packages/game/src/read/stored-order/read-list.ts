import path from 'node:path';
import { type Diagnostic, foldName } from '@loadstone/model';
import { UTF_8 } from '../../disk/code-pages.js';
import { isSamePath, listNames } from '../../disk/locate-path.js';
import { sameBytes, type TextFiles } from '../../disk/text-files.js';
import type { PluginFiles } from '../../locate/game-folders/scan-plugins.js';
import { isMisread, type ListSpec, lastMentions, type PluginList, parsePluginList } from './plugin-list.js';

export interface StoredList extends PluginList {
  /** Files with the same bytes and the same name but for its case. They are written too, so as to stay the same. */
  readonly twins: readonly string[];
}

function reportRepeats(list: PluginList): Diagnostic[] {
  const mentions = lastMentions(list);
  if (mentions.size === list.entries.length) return [];
  return list.entries.flatMap((entry) => {
    const last = mentions.get(entry.plugin);
    if (!last || last === entry) return [];
    mentions.delete(entry.plugin);
    return {
      severity: 'warning',
      code: 'duplicate-plugin',
      message: `"${entry.plugin.name}" is listed more than once, and its last line counts`,
      file: list.path,
      line: last.line,
      plugin: entry.plugin.name,
      related: [{ message: 'first listed here', file: list.path, line: entry.line }],
      help: 'delete the lines that you do not want',
    };
  });
}

function reportMisreading(list: PluginList): Diagnostic[] {
  const { source, entries, path: file } = list;
  if (!source || list.encoding !== 'code-page') return [];
  const warn = (message: string, line: number, help = 'save it with the encoding "ANSI"'): Diagnostic[] => [
    { severity: 'warning', code: 'misread-list', message, file, line, help },
  ];
  if (source.encoding.startsWith('utf-16')) return warn('this file is saved as UTF-16, which the game cannot read', 1);
  const misread = entries.filter((entry) => isMisread(list, entry));
  const [first = source.byteOrderMark ? entries.find(({ line }) => line === 1) : undefined] = misread;
  if (!first) return [];
  const loss = `will not find "${first.plugin.name}"${misread.length > 1 ? ` and ${misread.length - 1} more` : ''}`;
  if (misread.length === 0) return warn(`this file starts with a byte order mark, so the game ${loss}`, 1);
  if (first.codePage !== UTF_8) {
    const message = `this file mixes code pages: a game that reads it in Windows-${list.codePages[0]} ${loss}`;
    return warn(message, first.line, 'rename the plugins whose letters are not of your own language');
  }
  const message = `this file is saved as UTF-8, but the game reads it in the system's code page, and ${loss}`;
  const help = 'save it with the encoding "ANSI"; or, if Windows is set to use UTF-8, give 65001 as the code page';
  return warn(message, first.line, help);
}

/** Says that a line was meant for a plugin, and that the game will not take it so. */
export function reportNearMiss(file: string, { plugin, line }: PluginList['nearMisses'][number]): Diagnostic {
  const message = `this line does not name "${plugin.name}", as quotes, a comment or a no-break space count as part of a name`;
  return { severity: 'warning', code: 'misread-list', message, file, line, help: "write just the plugin's file name" };
}

/** A disk that minds case can hold both `Plugins.txt` and `plugins.txt`, and each program reads the one it asks for. */
function findTwins(file: string, texts: TextFiles): string[] {
  const [folder, name] = [path.dirname(file), path.basename(file)];
  const key = foldName(name);
  const others = listNames(folder)
    .filter((other) => other.length === name.length && other !== name && foldName(other) === key)
    .map((other) => path.join(folder, other))
    .filter((other) => !isSamePath(other, file));
  return others.filter((other) => {
    texts.readSettings(other);
    if (sameBytes(texts.contents.get(other), texts.contents.get(file))) return true;
    const message = `this file differs from ${path.basename(other)} beside it; only ${name} is read and written`;
    const help = 'delete the one that is out of date, as the game and your mod manager may each use another';
    texts.diagnostics.push({ severity: 'warning', code: 'duplicate-list', message, file, help });
    return false;
  });
}

/** Reads a list that the load order depends on, and reports what the game would not read as it was meant. */
export function readList(spec: ListSpec, files: PluginFiles, texts: TextFiles): StoredList {
  const list = parsePluginList(spec, texts.readList(spec.path), files);
  texts.diagnostics.push(...list.nearMisses.map((miss) => reportNearMiss(list.path, miss)));
  // To OpenMW a repeat is fatal, and is looked for across all its configs.
  if (spec.syntax !== 'openmw') texts.diagnostics.push(...reportRepeats(list), ...reportMisreading(list));
  return { ...list, twins: list.source ? findTwins(list.path, texts) : [] };
}
