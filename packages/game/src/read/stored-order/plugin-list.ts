import { type DecodedText, decodeCodePage, encodeText, foldName, isPluginName, splitLines } from '@loadstone/model';
import { isAscii, SYSTEM_CODE_PAGES, UTF_8 } from '../../disk/code-pages.js';
import { type IniEntry, readIniSection } from '../../formats/ini.js';
import { readOpenMwConfig } from '../../formats/openmw-config.js';
import { findPlugin, type PluginFile, type PluginFiles } from '../../locate/game-folders/scan-plugins.js';

/** A file that names plugins, and how the game expects it. */
export interface ListSpec {
  readonly path: string;
  /** One name a line; the same with `*` before the active ones; `GameFile` keys in an ini file; or `content` keys. */
  readonly syntax: 'names' | 'starred' | 'ini' | 'openmw';
  readonly encoding: 'utf-8' | 'code-page';
  /** The system's, if the user gave it. */
  readonly codePage: number | undefined;
}

/** A line, or a key's value, that may name a plugin. */
interface Mention {
  /** As it stands in the list's `source`, which may be a misreading of its bytes. */
  readonly text: string;
  readonly line: number;
  /** Where a value starts in the source. */
  readonly offset?: number;
}

interface Match {
  readonly plugin: PluginFile;
  /** The name as the file spells it. */
  readonly spelling: string;
  readonly starred: boolean;
}

/** One mention of an installed plugin. */
export interface ListEntry extends Mention, Match {
  /** The one in which its bytes spell the name. Absent for ASCII and for UTF-16. */
  readonly codePage: number | undefined;
}

export interface PluginList extends ListSpec {
  /** Absent if the file is. */
  readonly source: DecodedText | undefined;
  /** In order, repeats included. Names of plugins that are not installed are only in `source`. */
  readonly entries: readonly ListEntry[];
  /** The active plugins that it names and that are not installed, as they stand in `source`. */
  readonly absent: readonly string[];
  /** The lines that were meant for an installed plugin, and do not name it. */
  readonly nearMisses: readonly { readonly plugin: PluginFile; readonly line: number }[];
  /** Those that the file may be in, for all that its lines tell. The likeliest is first. */
  readonly codePages: readonly number[];
}

type Matcher = (text: string, files: PluginFiles) => Match | undefined;

/** Enough to tell code pages apart, and few enough that trying every page on each takes no time. */
const TELLING_LINES = 32;

/** The bytes that a piece of a source stands for. Gives nothing for UTF-16, which no game reads. */
export function bytesOf(text: string, { encoding }: DecodedText): Uint8Array | undefined {
  return encoding.startsWith('utf-16') ? undefined : encodeText(text, { encoding, byteOrderMark: false });
}

const matchLine: Matcher = (text, files) => {
  const content = text.trim();
  if (content.startsWith('#')) return undefined;
  const starred = content.startsWith('*');
  const name = starred ? content.slice(1).trimStart() : content;
  // A file's name may really start with a space.
  const untrimmed = text.slice(starred ? text.indexOf('*') + 1 : 0).trimEnd();
  const spelling = untrimmed !== name && findPlugin(files, untrimmed) ? untrimmed : name;
  const plugin = findPlugin(files, spelling);
  return plugin && { plugin, spelling, starred };
};

const matchValue: Matcher = (spelling, files) => {
  const plugin = files.valid.get(foldName(spelling));
  return plugin && { plugin, spelling, starred: false };
};

function listMentions({ syntax }: ListSpec, source: DecodedText): Mention[] {
  if (syntax === 'names' || syntax === 'starred')
    return splitLines(source.text).map((text, i) => ({ text, line: i + 1 }));
  const toMention = ({ value, line, offset }: IniEntry): Mention => ({ text: value, line, offset });
  if (syntax === 'openmw') {
    const { entries } = readOpenMwConfig(source);
    return entries.filter(({ key }) => key === 'content').map(toMention);
  }
  // The game counts the section's entries, and reads only that many keys from `GameFile0` on.
  const section = readIniSection(source.text, 'Game Files');
  const firstByKey = new Map(section.toReversed().map((entry) => [entry.key, entry]));
  return section.flatMap((_, index) => firstByKey.get(`gamefile${index}`) ?? []).map(toMention);
}

/** The code pages in which the most lines name an installed plugin. */
function tellCodePages(lines: readonly Uint8Array[], isInstalled: (text: string) => boolean): readonly number[] {
  const scores = new Map(SYSTEM_CODE_PAGES.map((page) => [page, 0]));
  let told = 0;
  for (const bytes of lines) {
    const fits = (page: number): boolean => isInstalled(decodeCodePage(bytes, page) ?? '');
    const fitting = fits(UTF_8) ? [] : SYSTEM_CODE_PAGES.filter(fits);
    for (const page of fitting) scores.set(page, (scores.get(page) ?? 0) + 1);
    if (fitting.length > 0 && fitting.length < 3 && ++told === TELLING_LINES) break;
  }
  const best = Math.max(...scores.values());
  return SYSTEM_CODE_PAGES.filter((page) => scores.get(page) === best);
}

/** Tools disagree on these files' encoding, even within one file, so a line may be in another than the rest. */
function listReadings({ encoding, codePage }: ListSpec, codePages: readonly number[]): number[] {
  const likeliest = encoding === 'utf-8' ? [UTF_8] : codePages.slice(0, 1);
  return [...new Set([...likeliest, UTF_8, ...codePages, ...(codePage === undefined ? SYSTEM_CODE_PAGES : [])])];
}

/** The plugin that a line or value would turn on. */
function activatedBy({ syntax }: ListSpec, text: string): string[] {
  const line = syntax === 'starred' ? /^\*\s*(.+)/ : /^([^#].*)/;
  const name = line.exec(text.trim())?.[1];
  return name && isPluginName(name) ? [name] : [];
}

/** The plugin that a name would be without quotes, a comment after it or no-break spaces. The game takes all as written. */
export function findMeantPlugin(text: string, files: PluginFiles): PluginFile | undefined {
  const name = text
    .replace(/[\u00A0\u202F]/g, ' ')
    .replace(/(?<=\.\w{3,10}["']?)\s*(?:[;#]|\/\/).*/, '')
    .replace(/^[\s*"']+/, '')
    .replace(/["']$/, '');
  return text.trimStart().startsWith('#') ? undefined : findPlugin(files, name);
}

export function parsePluginList(spec: ListSpec, source: DecodedText | undefined, files: PluginFiles): PluginList {
  const match = spec.syntax === 'names' || spec.syntax === 'starred' ? matchLine : matchValue;
  const mentions = source ? listMentions(spec, source) : [];
  const doubtful = new Map<Mention, Uint8Array>();
  if (source && !isAscii(source.text)) {
    for (const mention of mentions) {
      const bytes = !isAscii(mention.text) && bytesOf(mention.text, source);
      if (bytes) doubtful.set(mention, bytes);
    }
  }
  const isInstalled = (text: string): boolean => match(text, files) !== undefined;
  const codePages = spec.codePage === undefined ? tellCodePages([...doubtful.values()], isInstalled) : [spec.codePage];
  const readings = listReadings(spec, codePages);

  const entries: ListEntry[] = [];
  const absent: string[] = [];
  const nearMisses: PluginList['nearMisses'][number][] = [];
  for (const mention of mentions) {
    const { text, line, offset } = mention;
    const bytes = doubtful.get(mention);
    const codePage = bytes && readings.find((page) => isInstalled(decodeCodePage(bytes, page) ?? ''));
    const meant = bytes ? codePage && decodeCodePage(bytes, codePage) : text;
    const found = meant && match(meant, files);
    if (!found) {
      const plugin = findMeantPlugin(text.trim(), files);
      // A name that is right as it stands was missed for another reason, such as its encoding.
      if (plugin && /["';#/\u00A0\u202F]/.test(text)) nearMisses.push({ plugin, line });
      absent.push(...activatedBy(spec, text));
      continue;
    }
    const { plugin, spelling, starred } = found;
    entries.push({ plugin, spelling, starred, codePage, text, line, offset });
  }
  return { ...spec, source, entries, absent, nearMisses, codePages };
}

/** Whether the entry is not in the code page that the game expects, so that the game will not find the plugin. */
export function isMisread({ encoding, codePages }: PluginList, { codePage }: ListEntry): boolean {
  return encoding === 'code-page' && codePage !== undefined && codePage !== codePages[0];
}

/** Each plugin's last mention, which is the one that counts, in the order of those mentions. */
export function lastMentions({ entries }: PluginList): Map<PluginFile, ListEntry> {
  const mentions = new Map<PluginFile, ListEntry>();
  for (const entry of entries) {
    mentions.delete(entry.plugin);
    mentions.set(entry.plugin, entry);
  }
  return mentions;
}
