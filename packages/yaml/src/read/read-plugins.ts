import {
  combinePluginMetadata,
  compileNamePattern,
  foldName,
  isNamePattern,
  type PluginMetadata,
  unghost,
} from '@loadstone/model';
import type { ByField } from '@loadstone/model/internal';
import { withoutNeedlessEscapes } from '../entry-name.js';
import { KEYS } from '../keys.js';
import type { Node } from '../syntax/nodes.js';
import { quoted } from '../syntax/problem.js';
import { mergeRepeats } from './merge-repeats.js';
import { readMessage } from './read-message.js';
import { readCleaningData, readFile, readLink, readTag } from './read-plugin-items.js';
import type { Reader } from './reader.js';

export interface Entry {
  readonly plugin: PluginMetadata;
  readonly at: Node;
}

const UNITED_LISTS = KEYS.plugin.filter((key) => key !== 'name' && key !== 'group' && key !== 'msg');

function readName(reader: Reader, node: Node): string | undefined {
  const written = reader.name(node, 'name');
  if (written === undefined) return undefined;
  const name = unghost(written);
  if (!isNamePattern(name)) return name;
  const compiled = compileNamePattern(name);
  if (!compiled.ok) {
    const help = 'a name with any of : \\ * ? | is a regex; there, put \\ before a literal ( ) [ ] + or dot';
    return reader.fail('invalid-regex', node, `${quoted(name)} is not a valid regex: ${compiled.reason}`, help);
  }
  const [needless] = compiled.needlessEscapes;
  if (needless === undefined) return name;
  const message = `the regex has the needless escape ${quoted(needless)}; LOOT would refuse the file`;
  reader.incompatible(node, message, 'delete that backslash');
  return withoutNeedlessEscapes(name);
}

export function readEntry(reader: Reader, node: Node): Entry | undefined {
  const fields = reader.fields(node, 'plugin');
  if (!fields) return undefined;
  const at = reader.required(fields, 'name', node, 'plugin')?.value;
  const name = at && readName(reader, at);
  const groupNode = fields.get('group')?.value;
  const group = groupNode && reader.name(groupNode, 'group');
  const after = reader.list(fields.get('after'), readFile, true);
  const req = reader.list(fields.get('req'), readFile, true);
  const inc = reader.list(fields.get('inc'), readFile, true);
  const msg = reader.list(fields.get('msg'), readMessage);
  const tag = reader.list(fields.get('tag'), readTag, true);
  const dirty = reader.list(fields.get('dirty'), readCleaningData);
  const clean = reader.list(fields.get('clean'), readCleaningData);
  const url = reader.list(fields.get('url'), readLink, true);
  if (!at || name === undefined) return undefined;
  const ungrouped = { name, after, req, inc, msg, tag, dirty, clean, url, location: reader.locate(at) };
  if (!groupNode || group === undefined) return { plugin: ungrouped, at };
  const plugin = { ...ungrouped, group, groupLocation: reader.locate(groupNode) };
  return { plugin: plugin as Required<typeof plugin> satisfies ByField<'plugin'>, at };
}

export function mergeEntries(reader: Reader, written: readonly Entry[]): PluginMetadata[] {
  const entries = mergeRepeats(
    written,
    ({ plugin: { name } }) => (isNamePattern(name) ? undefined : foldName(name)),
    ({ plugin: first, at }, { plugin: second }) => {
      // Combining compares every item of one list with every item of the other.
      for (const key of UNITED_LISTS) reader.budget.spend(first[key].length * second[key].length, at);
      return { plugin: combinePluginMetadata(first, second), at };
    },
    ({ plugin, at }, first) => {
      const message = `${quoted(plugin.name)} has a second entry; they are merged, but LOOT would refuse the file`;
      reader.incompatible(at, message, 'join them into one entry', { at: first.at, message: 'the first entry' });
    },
  );
  return entries.map(({ plugin }) => plugin);
}
