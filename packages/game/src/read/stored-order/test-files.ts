import { type DecodedText, decodeCodePage } from '@loadstone/model';
import { isAscii, SYSTEM_CODE_PAGES, UTF_8 } from '../../disk/code-pages.js';
import type { TextFiles } from '../../disk/text-files.js';
import { type IniEntry, readIniSection } from '../../formats/ini.js';
import { type Layout, resolveIniPath } from '../../locate/game-folders/layout.js';
import { findPlugin, type PluginFile, type PluginFiles } from '../../locate/game-folders/scan-plugins.js';
import { bytesOf, findMeantPlugin } from './plugin-list.js';
import { reportNearMiss } from './read-list.js';

const KEYS = Array.from({ length: 10 }, (_, i) => `stestfile${i + 1}`);

interface Setting extends IniEntry {
  readonly file: string;
  readonly source: DecodedText;
}

function readSettings(layout: Layout, texts: TextFiles): Setting[] {
  const sections = layout.game.iniFiles.map((template) => {
    const file = resolveIniPath(layout, template);
    const source = file && texts.readSettings(file);
    return source ? readIniSection(source.text, 'General').map((entry) => ({ ...entry, file, source })) : [];
  });
  const laterFirst = sections.reverse().flat();
  return KEYS.flatMap((key) => laterFirst.find((entry) => entry.key === key) ?? []);
}

/** The plugins that `sTestFile` keys activate. The game reads ini files in the code page, whatever they were saved as. */
export function readTestFiles(layout: Layout, files: PluginFiles, texts: TextFiles): PluginFile[] {
  const pages = layout.codePage === undefined ? SYSTEM_CODE_PAGES : [layout.codePage];
  const found = readSettings(layout, texts).flatMap(({ value, file, line, source }) => {
    const bytes = isAscii(value) ? undefined : bytesOf(value, source);
    const findIn = (page: number): PluginFile | undefined =>
      findPlugin(files, bytes ? (decodeCodePage(bytes, page) ?? '') : value);
    const plugin = pages.map(findIn).find(Boolean);
    const meant = plugin ? undefined : findIn(UTF_8);
    if (meant) {
      const message = `this file is saved as UTF-8, but the game reads it in the system's code page, so this line does not activate "${meant.name}"`;
      const help = 'save it with the encoding "ANSI"; or, if Windows is set to use UTF-8, give 65001 as the code page';
      texts.diagnostics.push({ severity: 'warning', code: 'misread-list', message, file, line, help });
    }
    const missed = plugin || meant ? undefined : findMeantPlugin(value, files);
    if (missed) texts.diagnostics.push(reportNearMiss(file, { plugin: missed, line }));
    return plugin ?? [];
  });
  return [...new Set(found)];
}
