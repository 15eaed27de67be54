import { type BinaryFile, MalformedFile } from '../disk/binary-file.js';

export interface ExecutableVersions {
  readonly file?: string | undefined;
  readonly product?: string | undefined;
}

/** One node of the version resource. */
interface Block {
  readonly key: string;
  readonly value: number;
  /** In bytes, but for a string in UTF-16 units. */
  readonly valueLength: number;
  readonly end: number;
}

/** The resource table's position in the file, and what to add to a virtual address to get a position. */
interface Resources {
  readonly root: number;
  readonly shift: number;
}

const VERSION_RESOURCE = 16;
const SUBDIRECTORY = 0x8000_0000;
const FIXED_INFO_SIGNATURE = 0xfeef04bd;

function findResources(file: BinaryFile): Resources | undefined {
  const header = file.size >= 0x40 && file.text(0, 2) === 'MZ' ? file.u32(0x3c) : undefined;
  if (header === undefined || file.text(header, 4) !== 'PE\0\0' || file.u16(header + 20) === 0) {
    throw new MalformedFile('it is not a Windows executable');
  }
  const sectionCount = file.u16(header + 6);
  const directories = header + 24 + (file.u16(header + 24) === 0x10b ? 96 : 112);
  const directoryCount = file.u32(directories - 4);
  if (directoryCount < 3) return undefined;
  const address = file.u32(directories + 16);
  const size = file.u32(directories + 20);
  if (size === 0) return undefined;

  for (let i = 0; i < sectionCount; i++) {
    const section = directories + 8 * directoryCount + 40 * i;
    const extent = Math.min(file.u32(section + 8), file.u32(section + 16));
    const start = file.u32(section + 12);
    const shift = file.u32(section + 20) - start;
    if (address >= start && address + size <= start + extent) return { root: address + shift, shift };
  }
  return undefined;
}

/** Descends by type, name and language to the first version resource's data entry. */
function findVersionEntry(file: BinaryFile, root: number): number | undefined {
  // Entries of a damaged file can all lead to one directory, which must not be searched again each time.
  let entriesLeft = 100_000;
  const search = (directory: number, level: number): number | undefined => {
    const count = file.u16(directory + 12) + file.u16(directory + 14);
    for (let entry = directory + 16; entry < directory + 16 + 8 * count; entry += 8) {
      if (--entriesLeft < 0) throw new MalformedFile('its resource table is damaged');
      if (level === 0 && file.u32(entry) !== VERSION_RESOURCE) continue;
      const offset = file.u32(entry + 4);
      if (level === 2 && offset < SUBDIRECTORY) return root + offset;
      const found = level < 2 && offset >= SUBDIRECTORY ? search(root + offset - SUBDIRECTORY, level + 1) : undefined;
      if (found !== undefined) return found;
    }
    return undefined;
  };
  return search(root, 0);
}

/** Blocks are aligned to four bytes, counting from the start of the resource. */
function padded(length: number): number {
  return Math.ceil(length / 4) * 4;
}

function readBlock(file: BinaryFile, start: number, limit: number): Block {
  const length = file.u16(start);
  if (length < 6 || start + length > limit) throw new MalformedFile('its version information is damaged');
  const [key = ''] = file.text(start + 6, length - 6, 'utf16le').split('\0', 1);
  return { key, value: start + padded(8 + 2 * key.length), valueLength: file.u16(start + 2), end: start + length };
}

function* readChildren(file: BinaryFile, parent: Block): Generator<Block> {
  for (let at = parent.value + padded(parent.valueLength); at + 6 <= parent.end && file.u16(at) > 0; ) {
    const child = readBlock(file, at, parent.end + 3);
    yield child;
    at += padded(child.end - at);
  }
}

function readFileVersion(file: BinaryFile, root: Block): string | undefined {
  if (root.valueLength === 0) return undefined;
  if (root.valueLength !== 52 || file.u32(root.value) !== FIXED_INFO_SIGNATURE) {
    throw new MalformedFile('its file version is damaged');
  }
  return [10, 8, 14, 12].map((offset) => file.u16(root.value + offset)).join('.');
}

function readProductVersion(file: BinaryFile, root: Block): string | undefined {
  for (const child of readChildren(file, root)) {
    if (child.key !== 'StringFileInfo') continue;
    for (const table of readChildren(file, child)) {
      for (const { key, value, valueLength, end } of readChildren(file, table)) {
        if (key !== 'ProductVersion') continue;
        // Some tools give the length in bytes, so the block's end and the terminator also bound the text.
        const length = Math.max(Math.min(2 * valueLength, end - value), 0);
        return length === 0 ? '' : file.text(value, length, 'utf16le').split('\0', 1)[0];
      }
    }
  }
  return undefined;
}

/** Reads the versions of a PE file. One without version information is valid, and has neither. */
export function readExecutable(file: BinaryFile): ExecutableVersions {
  const resources = findResources(file);
  const entry = resources && findVersionEntry(file, resources.root);
  if (!resources || entry === undefined) return {};
  const start = file.u32(entry) + resources.shift;
  if (start < 0) throw new MalformedFile('its version information lies outside the file');
  const root = readBlock(file, start, start + file.u32(entry + 4));
  return { file: readFileVersion(file, root), product: readProductVersion(file, root) };
}
