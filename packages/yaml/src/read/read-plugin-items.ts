import type { CleaningData, FileReference, Tag, WebLink } from '@loadstone/model';
import type { ByField } from '@loadstone/model/internal';
import { type Node, type Pair, resolve } from '../syntax/nodes.js';
import { readText } from './read-message.js';
import { type Fields, NOTHING, type Reader } from './reader.js';

const NO_FIELDS: Fields = new Map();
const LARGEST_INTEGER = 0xffff_ffff;

/** Files and tags are written as a name, or as a map that holds one. */
function readNamed(
  reader: Reader,
  node: Node,
  structure: 'file' | 'tag',
): { name: string | undefined; at: Node; fields: Fields } {
  if (resolve(node)?.kind !== 'map') return { name: reader.name(node), at: node, fields: NO_FIELDS };
  const fields = reader.fields(node, structure) ?? NO_FIELDS;
  const at = reader.required(fields, 'name', node, structure)?.value;
  return { name: at && reader.name(at, 'name'), at: at ?? node, fields };
}

export function readFile(reader: Reader, node: Node): FileReference | undefined {
  const { name, at, fields } = readNamed(reader, node, 'file');
  const display = reader.string(fields.get('display'));
  const detail = readText(reader, fields.get('detail')) ?? NOTHING;
  const condition = reader.condition(fields.get('condition'));
  const constraint = reader.condition(fields.get('constraint'));
  if (name === undefined) return undefined;
  const file = {
    name,
    ...(display !== undefined && { display }),
    detail,
    ...(condition !== undefined && { condition }),
    ...(constraint !== undefined && { constraint }),
    location: reader.locate(at),
  };
  return file as Required<typeof file> satisfies ByField<'file'>;
}

export function readTag(reader: Reader, node: Node): Tag | undefined {
  const { name: signed, at, fields } = readNamed(reader, node, 'tag');
  const condition = reader.condition(fields.get('condition'));
  if (signed === undefined) return undefined;
  const add = !signed.startsWith('-');
  const name = add ? signed : signed.slice(1);
  const location = reader.locate(at);
  const tag = condition === undefined ? { name, add, location } : { name, add, condition, location };
  return tag as Required<typeof tag> satisfies ByField<'tag'>;
}

export function readLink(reader: Reader, node: Node): WebLink | undefined {
  if (resolve(node)?.kind !== 'map') {
    const link = reader.stringAt(node);
    return link === undefined ? undefined : { link, location: reader.locate(node) };
  }
  const fields = reader.fields(node, 'link') ?? NO_FIELDS;
  const link = reader.string(reader.required(fields, 'link', node, 'link'));
  const namePair = reader.required(fields, 'name', node, 'link');
  const name = namePair && reader.name(namePair.value, 'name');
  if (link === undefined) return undefined;
  const location = reader.locate(node);
  const url = name === undefined ? { link, location } : { link, name, location };
  return url as Required<typeof url> satisfies ByField<'link'>;
}

function readInteger(reader: Reader, pair: Pair | undefined): number | undefined {
  if (!pair) return undefined;
  const value = resolve(pair.value);
  const isInteger = value?.kind === 'scalar' && value.type === 'number' && /^(0[xo]|[-+]?\d+$)/.test(value.text);
  const integer = isInteger ? Number(value.text) : Number.NaN;
  if (integer >= 0 && integer <= LARGEST_INTEGER) return Math.abs(integer);
  const help = pair.name === 'crc' ? 'write it without quotes, as 0x and eight hex digits' : 'write it without quotes';
  return reader.wrongType(pair.value, `"${pair.name}"`, 'a whole number from 0 to 0xFFFFFFFF', help);
}

export function readCleaningData(reader: Reader, node: Node): CleaningData | undefined {
  const fields = reader.fields(node, 'cleaning');
  if (!fields) return undefined;
  const crcPair = reader.required(fields, 'crc', node, 'cleaning');
  const crc = readInteger(reader, crcPair);
  const util = reader.string(reader.required(fields, 'util', node, 'cleaning'));
  const itm = readInteger(reader, fields.get('itm')) ?? 0;
  const udr = readInteger(reader, fields.get('udr')) ?? 0;
  const nav = readInteger(reader, fields.get('nav')) ?? 0;
  const detail = readText(reader, fields.get('detail')) ?? NOTHING;
  const condition = reader.condition(fields.get('condition'));
  if (!crcPair || crc === undefined || util === undefined) return undefined;
  const location = reader.locate(crcPair.value);
  const data = { crc, util, itm, udr, nav, detail, ...(condition !== undefined && { condition }), location };
  return data as Required<typeof data> satisfies ByField<'cleaning'>;
}
