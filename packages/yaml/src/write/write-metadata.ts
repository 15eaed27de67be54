import {
  type CleaningData,
  type FileReference,
  type Group,
  type LocalisedText,
  type Message,
  type MetadataDocument,
  type PluginMetadata,
  type Tag,
  unghost,
  type WebLink,
} from '@loadstone/model';
import type { ByKey, Structure } from '@loadstone/model/internal';
import { withoutNeedlessEscapes } from '../entry-name.js';
import { formatScalar } from './format-scalar.js';
import { blockLines, bracketed, type Fragment, type FragmentMap, pairsOf } from './layout.js';

/** Says of every key what to write, if anything. */
type Written<S extends Structure> = ByKey<S, Fragment | undefined>;

function quote(text: string | undefined): string | undefined {
  return text === undefined ? undefined : formatScalar(text, 'single');
}

function plain(text: string): string {
  return formatScalar(text, 'plain');
}

function listOf<T>(items: readonly T[], draft: (item: T) => Fragment): Fragment[] | undefined {
  return items.length === 0 ? undefined : items.map((item) => draft(item));
}

/** A plugin's list goes on the line of its key when it holds one scalar. */
function pluginList<T>(items: readonly T[], draft: (item: T, inFlow: boolean) => Fragment): Fragment | undefined {
  const only = items.length === 1 ? draft(items[0] as T, true) : undefined;
  return typeof only === 'string' ? bracketed('[', [only]) : listOf(items, (item) => draft(item, false));
}

/** The scalar form, for a structure with nothing but its first key. */
function shortest(map: FragmentMap): Fragment {
  const [first, second] = pairsOf(map);
  return first && !second ? first[1] : map;
}

function draftText(texts: readonly LocalisedText[]): Fragment | undefined {
  if (texts.length === 1 && texts[0]?.lang === 'en') return quote(texts[0].text);
  return listOf(texts, ({ lang, text }): Written<'translation'> => ({ lang: plain(lang), text: quote(text) }));
}

function draftFile({ name, display, detail, condition, constraint }: FileReference): Fragment {
  return shortest({
    name: quote(name),
    display: quote(display),
    detail: draftText(detail),
    condition: quote(condition),
    constraint: quote(constraint),
  } satisfies Written<'file'>);
}

function draftMessage({ type, content, condition }: Message): Written<'message'> {
  return { type, content: draftText(content) ?? '[]', subs: undefined, condition: quote(condition) };
}

function draftTag({ name, add, condition }: Tag, inFlow: boolean): Fragment {
  return shortest({
    name: formatScalar(add ? name : `-${name}`, 'plain', inFlow),
    condition: quote(condition),
  } satisfies Written<'tag'>);
}

function draftLink({ link, name }: WebLink): Fragment {
  return shortest({ link: quote(link), name: quote(name) } satisfies Written<'link'>);
}

function draftCleaningData({ crc, util, itm, udr, nav, detail, condition }: CleaningData): Written<'cleaning'> {
  const count = (value: number): string | undefined => (value === 0 ? undefined : String(value));
  return {
    crc: `0x${crc.toString(16).toUpperCase().padStart(8, '0')}`,
    util: quote(util),
    itm: count(itm),
    udr: count(udr),
    nav: count(nav),
    detail: draftText(detail),
    condition: quote(condition),
  };
}

function draftPlugin(plugin: PluginMetadata): Written<'plugin'> {
  const name = withoutNeedlessEscapes(plugin.name);
  return {
    // Reading takes one `.ghost` off.
    name: quote(unghost(name) === name ? name : `${name}.ghost`),
    url: pluginList(plugin.url, draftLink),
    group: quote(plugin.group),
    after: pluginList(plugin.after, draftFile),
    req: pluginList(plugin.req, draftFile),
    inc: pluginList(plugin.inc, draftFile),
    msg: pluginList(plugin.msg, draftMessage),
    tag: pluginList(plugin.tag, draftTag),
    dirty: pluginList(plugin.dirty, draftCleaningData),
    clean: pluginList(plugin.clean, draftCleaningData),
  };
}

function draftGroup({ name, description, after }: Group): Written<'group'> {
  return { name: quote(name), description: quote(description || undefined), after: listOf(after, plain) };
}

function section<T>(key: string, items: readonly T[], draft: (item: T) => Fragment, gap: string): string[] {
  if (items.length === 0) return [];
  const written = items.map((item) => `  ${blockLines([draft(item)]).join('\n  ')}\n`);
  return [`${key}:\n${written.join(gap)}`];
}

/** Writes a whole file, laid out as LOOT lays out a userlist. */
export function writeMetadata(document: MetadataDocument): string {
  const sections: ByKey<'root', string[]> = {
    bash_tags: section('bash_tags', document.bashTags, plain, ''),
    groups: section('groups', document.groups, draftGroup, '\n'),
    globals: section('globals', document.globals, draftMessage, '\n'),
    plugins: section('plugins', document.plugins, draftPlugin, '\n'),
  };
  return Object.values(sections).flat().join('\n') || '{}';
}

/** Writes one group as a file of its own, which `readGroup` reads. */
export function writeGroup(group: Group): string {
  return `${blockLines(draftGroup(group)).join('\n')}\n`;
}
