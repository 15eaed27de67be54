import { encodeWindows1252, type Game } from '@loadstone/model';

type Part = Uint8Array | string;

export const join = (...parts: Part[]) =>
  Buffer.concat(parts.map((part) => (typeof part === 'string' ? encodeWindows1252(part) : part)));
export const u16 = (...values: number[]) => Buffer.from(Uint16Array.from(values).buffer);
export const u32 = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer);
const f32 = (value: number) => Buffer.from(Float32Array.of(value).buffer);
const fixed = (text: string, size: number) => join(text.padEnd(size, '\0'));

export const subrecord = (type: string, data: Part) => join(type, u16(data.length), data);

export const record = (game: Game, id: number, data: Part = 'body', type = 'MISC', flags = 0) =>
  join(type, u32(data.length, flags, id), Buffer.alloc(game.recordHeaderSize - 16), data);

export function group(game: Game, ...children: Buffer[]) {
  const content = Buffer.concat(children);
  return join('GRUP', u32(content.length + game.recordHeaderSize), Buffer.alloc(game.recordHeaderSize - 8), content);
}

export function tes3Record(type: string, ...fields: [type: string, data: Part][]) {
  const data = join(...fields.flatMap(([name, value]) => [name, u32(value.length), value]));
  return join(type, u32(data.length, 0, 0), data);
}

export interface PluginSpec {
  master?: boolean;
  light?: boolean;
  medium?: boolean;
  update?: boolean;
  blueprint?: boolean;
  masters?: string[];
  description?: string;
  version?: number;
  formIds?: number[];
  body?: Buffer;
}

export function pluginBytes(game: Game, spec: PluginSpec = {}) {
  const { masters = [], description, version = 1.7, formIds = [] } = spec;
  const flags = Object.entries({ master: 1, ...game.flags }).reduce(
    (sum, [kind, bit]) => sum | (spec[kind] ? bit : 0),
    0,
  );
  const body = spec.body ?? (formIds.length ? group(game, ...formIds.map((id) => record(game, id))) : '');
  if (game.signature === 'TES3') {
    const summary = join(f32(version), u32(flags), fixed('', 32), fixed(description ?? '', 256), u32(body ? 1 : 0));
    return join(tes3Record('TES3', ['HEDR', summary], ...masters.map((name) => ['MAST', `${name}\0`])), body);
  }
  const fields = join(
    subrecord('HEDR', join(f32(version), u32(formIds.length, 0))),
    description === undefined ? '' : subrecord('SNAM', `${description}\0`),
    ...masters.flatMap((name) => [subrecord('MAST', `${name}\0`), subrecord('DATA', u32(0, 0))]),
  );
  return join(record(game, 0, fields, 'TES4', flags), body);
}

export function bsaBytes(folders: Record<string, string[]>, version = 105) {
  const entries = Object.entries(folders);
  const names = join(...entries.flatMap(([, files]) => files.map((file) => `${file}\0`)));
  const blocks = entries.map(([name, files]) =>
    join(Buffer.of(name.length + 1), `${name}\0`, Buffer.alloc(16 * files.length)),
  );
  let offset = 36 + entries.length * (version === 105 ? 24 : 16) + names.length;
  const records = entries.map(([, files], i) => {
    const start = offset;
    offset += blocks[i].length;
    return version === 105 ? u32(0, 0, files.length, 0, start, 0) : u32(0, 0, files.length, start);
  });
  const fileCount = entries.flatMap(([, files]) => files).length;
  const folderNamesLength = entries.reduce((sum, [name]) => sum + name.length + 1, 0);
  const header = u32(version, 36, 3, entries.length, fileCount, folderNamesLength, names.length, 0);
  return join('BSA\0', header, ...records, ...blocks, names);
}

export const ba2Bytes = (paths: string[]) =>
  join('BTDX', u32(1), 'GNRL', u32(paths.length, 32, 0, 0, 0), ...paths.flatMap((name) => [u16(name.length), name]));

const utf16 = (text: string) => Buffer.from(`${text}\0`, 'utf16le');
const aligned = (bytes: Buffer) => join(bytes, Buffer.alloc(-bytes.length & 3));

function versionBlock(key: string, valueLength: number, ...content: Buffer[]) {
  const block = join(aligned(join(u16(0, valueLength, 0), utf16(key))), ...content.map(aligned));
  block.writeUInt16LE(block.length);
  return block;
}

/** Each of `tables` is one language's strings. */
export function executableBytes({ version = undefined as number[], tables = [] as object[], bits = 64 } = {}) {
  const [a, b, c, d] = version ?? [];
  const fixedInfo = version ? join(u32(0xfeef04bd, 0), u16(b, a, d, c), Buffer.alloc(36)) : join();
  const strings = (table: object) =>
    Object.entries(table).map(([key, text]) => versionBlock(key, text.length + 1, utf16(text)));
  const stringInfo = versionBlock(
    'StringFileInfo',
    0,
    ...tables.map((table) => versionBlock('040904b0', 0, ...strings(table))),
  );
  const info = versionBlock('VS_VERSION_INFO', fixedInfo.length, fixedInfo, versionBlock('VarFileInfo', 0), stringInfo);
  const directory = (id: number, offset: number) => join(Buffer.alloc(14), u16(1), u32(id, offset));
  const type = version || tables.length ? 16 : 3;
  const tree = [directory(type, 0x80000018), directory(1, 0x80000030), directory(1033, 72)];
  const resources = join(...tree, u32(0x1000 + 88, info.length, 0, 0), info);

  const optional = join(
    u16(bits === 64 ? 0x20b : 0x10b),
    Buffer.alloc(bits === 64 ? 106 : 90),
    u32(3, 0, 0, 0, 0, 0x1000, resources.length),
  );
  const headers = join(
    fixed('MZ', 0x3c),
    u32(0x40),
    'PE\0\0',
    u16(0, 1, 0, 0, 0, 0, 0, 0, optional.length, 0),
    optional,
  );
  const section = join(
    fixed('.rsrc', 8),
    u32(resources.length, 0x1000, resources.length, headers.length + 40, 0, 0, 0, 0),
  );
  return join(headers, section, resources);
}
