import { splitLines } from '@loadstone/model';
import type { Line, ListForm, Rows } from '../list-form.js';
import { pluginNamed } from '../plugin-names.js';
import { withPlainSpaces } from '../text/strip-markup.js';

type Members = Readonly<Record<string, unknown>>;

const LOAD_ORDER = /"loadOrder"\s*:\s*\[/;
const COLLECTION_KEY = /"(?:pluginRules|modRules|domainName)"\s*:/;
/** A collection's rules have a `plugins` key too, but no `enabled`. */
const COLLECTION_PLUGINS = /"plugins"\s*:\s*\[[^{]{0,99}\{[^{}]{0,999}"enabled"/;

const membersOf = (value: unknown): Members => (typeof value === 'object' && value ? (value as Members) : {});

function parse(text: string): Members {
  try {
    return membersOf(JSON.parse(text));
  } catch {
    return {};
  }
}

/** The members of a Vortex collection's `collection.json`, if the text is one. */
export function parseCollection(text: string): Members | undefined {
  const root = /^\s*\{/.test(text) && COLLECTION_KEY.test(text) ? parse(text) : {};
  return 'pluginRules' in root || 'modRules' in root || 'domainName' in membersOf(root.info) ? root : undefined;
}

/** Finds each value's line by searching on from `start`. After one that is spelt another way, the line stays. */
function locate(values: readonly unknown[], text: string, start: number): Line[] {
  let [at, line, isLost] = [start, splitLines(text.slice(0, start)).length, false];
  return values.map((value) => {
    const written = JSON.stringify(value);
    const found = isLost ? -1 : text.indexOf(written, at);
    isLost = found < 0;
    if (!isLost) {
      line += splitLines(text.slice(at, found)).length - 1;
      at = found + written.length;
    }
    return { text: typeof value === 'string' ? value : written, line };
  });
}

function toRows(form: ListForm, lines: readonly Line[], isActive?: (index: number) => boolean): Rows {
  const rows = lines.map(({ text, line }, i) => {
    const name = pluginNamed(withPlainSpaces(text));
    return name ? { name, line, ...(isActive && { active: isActive(i) }) } : undefined;
  });
  return { form, lines, rows, isMarked: () => true };
}

/** The file that LOOT saves before it changes an order. It does not tell which plugins are active. */
function readLootBackup(text: string): Rows | undefined {
  const start = text.search(LOAD_ORDER);
  const { loadOrder, plugins } = start < 0 ? ({} as Members) : parse(text);
  const isNames = Array.isArray(loadOrder) && loadOrder.every((name) => typeof name === 'string');
  return isNames && plugins === undefined ? toRows('loot-backup', locate(loadOrder, text, start)) : undefined;
}

function readCollection(text: string): Rows | undefined {
  const root = parseCollection(text);
  if (!root) return undefined;
  const plugins = Array.isArray(root.plugins) ? (root.plugins as unknown[]) : [];
  const names = plugins.map((plugin) => membersOf(plugin).name ?? plugin);
  const lines = locate(names, text, Math.max(text.search(COLLECTION_PLUGINS), 0));
  return toRows('vortex-collection', lines, (i) => membersOf(plugins[i]).enabled !== false);
}

/** Reads the forms that are JSON. */
export const readJsonForm = (text: string): Rows | undefined => readLootBackup(text) ?? readCollection(text);
