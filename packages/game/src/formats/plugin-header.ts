import { decodeWindows1252, type Game, LIMITS, unghost } from '@loadstone/model';
import { type BinaryFile, CHUNK_SIZE, MalformedFile } from '../disk/binary-file.js';
import { forEachSubrecord, typeCode } from './subrecords.js';

export interface PluginHeader {
  flags: number;
  readonly masters: string[];
  description?: string;
  version?: number;
  /** Of records and groups, as the header claims it. */
  recordCount: number;
  /** Where the header record ends. */
  readonly end: number;
}

export type PluginKinds = Readonly<Record<'master' | 'light' | 'medium' | 'update' | 'blueprint', boolean>>;

/** Enough for nearly every header in one read. */
export const HEADER_READ_AHEAD = 4096;
const MASTER_FLAG = 1;
const LONGEST_FILE_NAME = 1024;
const SIGNATURES = { TES3: /* @__PURE__ */ typeCode('TES3'), TES4: /* @__PURE__ */ typeCode('TES4') };
const HEDR = /* @__PURE__ */ typeCode('HEDR');
const MAST = /* @__PURE__ */ typeCode('MAST');
const SNAM = /* @__PURE__ */ typeCode('SNAM');

function readString(file: BinaryFile, position: number, size: number): string {
  const raw = file.text(position, size);
  const end = raw.indexOf('\0');
  const text = end < 0 ? raw : raw.slice(0, end);
  return /[\x80-\x9f]/.test(text) ? decodeWindows1252(file.bytes(position, text.length)) : text;
}

function readSummary(file: BinaryFile, game: Game, header: PluginHeader, position: number, size: number): void {
  if (size >= 4) header.version = file.f32(position);
  if (game.signature === 'TES4') {
    if (size >= 8) header.recordCount = file.u32(position + 4);
    return;
  }
  if (size >= 8) header.flags = file.u32(position + 4);
  if (size >= 296) header.description = readString(file, position + 40, 256);
  if (size >= 300) header.recordCount = file.u32(position + 296);
}

export function emptyHeader(end: number): PluginHeader {
  return { flags: 0, masters: [], description: undefined, version: undefined, recordCount: 0, end };
}

/** Masters' names are read as Windows-1252, whatever they were saved in. */
export function readPluginHeader(file: BinaryFile, game: Game): PluginHeader {
  if (file.size === 0) throw new MalformedFile('it is empty');
  if (file.size < 4 || file.u32(0) !== SIGNATURES[game.signature]) {
    throw new MalformedFile(`it does not start with a ${game.signature} record`);
  }
  const end = game.recordHeaderSize + file.u32(4);
  file.require(end);
  const header = emptyHeader(end);
  if (game.signature === 'TES4') header.flags = file.u32(8);
  let hasSummary = false;
  forEachSubrecord(file, game.signature, game.recordHeaderSize, end, (type, position, size) => {
    if (type === MAST) {
      const name = readString(file, position, Math.min(size, LONGEST_FILE_NAME));
      const count = header.masters.push(name);
      if (count > LIMITS.plugins) throw new MalformedFile(`it names more than ${LIMITS.plugins} masters`);
    } else if (type === SNAM && game.signature === 'TES4') {
      header.description ??= readString(file, position, Math.min(size, CHUNK_SIZE));
    } else if (type === HEDR && !hasSummary) {
      hasSummary = true;
      readSummary(file, game, header, position, size);
    }
  });
  return header;
}

/** Lower case, with the dot, and taken after removing `.ghost`. */
export function extensionOf(fileName: string): string {
  const name = unghost(fileName);
  const dot = name.lastIndexOf('.');
  return dot < 0 ? '' : name.slice(dot).toLowerCase();
}

export function hasPluginExtension(fileName: string, game: Game): boolean {
  return (
    game.pluginExtensions.includes(extensionOf(fileName)) && !(game.ignoresGhosts && unghost(fileName) !== fileName)
  );
}

/** Whether the plugin says that it is a master, even in a game that pays no heed. */
export function claimsToBeMaster(header: PluginHeader, extension: string, game: Game): boolean {
  const byExtension = game.masterRule === 'flag-or-extension' && (extension === '.esm' || extension === '.esl');
  return byExtension || (header.flags & MASTER_FLAG) !== 0;
}

export function findKinds(header: PluginHeader, extension: string, game: Game): PluginKinds {
  const has = (flag: number): boolean => (header.flags & flag) !== 0;
  const { flags } = game;
  const light = has(flags.light) || (extension === '.esl' && !has(flags.update));
  return {
    master: game.masterRule !== 'never' && claimsToBeMaster(header, extension, game),
    light,
    medium: has(flags.medium) && !light,
    update: has(flags.update) && !has(flags.light | flags.medium) && header.masters.length > 0,
    blueprint: has(flags.blueprint),
  };
}

export function findBashTags(description: string): string[] {
  const opening = '{{BASH:';
  const start = description.indexOf(opening);
  const end = start < 0 ? -1 : description.indexOf('}}', start);
  if (end < 0) return [];
  return description
    .slice(start + opening.length, end)
    .split(',')
    .map((tag) => tag.trim())
    .filter(Boolean);
}
