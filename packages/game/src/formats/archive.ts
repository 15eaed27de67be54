import { type BinaryFile, MalformedFile } from '../disk/binary-file.js';

const BSA_HEADER_SIZE = 36;
const BSA_HAS_NAMES = 0x3;
const BSA_BIG_ENDIAN = 0x40;
const LONGEST_NAME = 1024;

/** Is given each name as a range of bytes that has no separator at either end, and is valid only during the call. */
export interface AssetVisitor {
  /** Gives the number by which the folder's files then name it. */
  folder(bytes: Uint8Array, start: number, end: number): number;
  file(folder: number, bytes: Uint8Array, start: number, end: number): void;
}

function isSeparator(byte: number | undefined): boolean {
  return byte === 0x5c || byte === 0x2f;
}

function trimStart(bytes: Uint8Array, start: number, end: number): number {
  let at = start;
  while (at < end && isSeparator(bytes[at])) at++;
  return at;
}

function trimEnd(bytes: Uint8Array, start: number, end: number): number {
  let at = end;
  while (at > start && isSeparator(bytes[at - 1])) at--;
  return at;
}

function visitFolder(visitor: AssetVisitor, bytes: Uint8Array, start: number, end: number): number {
  const first = trimStart(bytes, start, end);
  return visitor.folder(bytes, first, trimEnd(bytes, first, end));
}

/** Each folder's number and its count of files. */
function readBsaFolders(file: BinaryFile, recordSize: number, visitor: AssetVisitor): [number[], number[]] {
  const end = BSA_HEADER_SIZE + recordSize * file.u32(16);
  const fileNamesLength = file.u32(28);
  file.require(end);
  const positions: number[] = [];
  const fileCounts: number[] = [];
  for (let at = BSA_HEADER_SIZE; at < end; at += recordSize) {
    const position = file.u32(at + (recordSize === 24 ? 16 : 12)) - fileNamesLength;
    if (position < end) throw new MalformedFile(`the folder at byte ${at} has an impossible offset`);
    positions.push(position);
    fileCounts.push(file.u32(at + 8));
  }
  const folders = positions.map((position) => {
    const length = Math.max(file.u8(position) - 1, 0);
    const start = file.load(position + 1, length);
    return visitFolder(visitor, file.buffer, start, start + length);
  });
  return [folders, fileCounts];
}

/** Gives where the next folder's names start. */
function readBsaNames(
  file: BinaryFile,
  visitor: AssetVisitor,
  folder: number,
  count: number,
  from: number,
  to: number,
): number {
  const bytes = file.buffer;
  let position = from;
  for (let i = 0; i < count; i++) {
    const room = Math.min(LONGEST_NAME, to - position);
    const start = file.load(position, room);
    let end = start;
    while (end < start + room && bytes[end] !== 0) end++;
    if (end === start + room) throw new MalformedFile('it has fewer file names than files');
    const first = trimStart(bytes, start, end);
    visitor.file(folder, bytes, first, trimEnd(bytes, first, end));
    position += end - start + 1;
  }
  return position;
}

function readBsa(file: BinaryFile, visitor: AssetVisitor): void {
  const version = file.u32(4);
  if (version < 103 || version > 105) throw new MalformedFile(`BSA version ${version} is unknown`);
  if (file.u32(8) !== BSA_HEADER_SIZE) throw new MalformedFile('its header has the wrong size');
  if ((file.u32(12) & (BSA_HAS_NAMES | BSA_BIG_ENDIAN)) !== BSA_HAS_NAMES) {
    throw new MalformedFile('it is big-endian, or does not store the names of its files');
  }
  const recordSize = version === 105 ? 24 : 16;
  let at = BSA_HEADER_SIZE + (recordSize + 1) * file.u32(16) + file.u32(24) + 16 * file.u32(20);
  const end = at + file.u32(28);
  file.require(end);

  const [folders, fileCounts] = readBsaFolders(file, recordSize, visitor);
  folders.forEach((folder, index) => {
    at = readBsaNames(file, visitor, folder, fileCounts[index] ?? 0, at, end);
  });
}

function readBa2(file: BinaryFile, visitor: AssetVisitor): void {
  const version = file.u32(4);
  if (![1, 2, 3, 7, 8].includes(version)) throw new MalformedFile(`BA2 version ${version} is unknown`);
  if (!['GNRL', 'DX10'].includes(file.text(8, 4))) throw new MalformedFile('it is neither a general nor a texture BA2');
  const fileCount = file.u32(12);
  let at = file.u32(16) + file.u32(20) * 2 ** 32;
  if (fileCount > 0 && at < 24) throw new MalformedFile('it does not store the names of its files');

  const bytes = file.buffer;
  for (let i = 0; i < fileCount; i++) {
    const length = file.u16(at);
    if (length === 0) throw new MalformedFile(`the file name at byte ${at} is empty`);
    const start = file.load(at + 2, length);
    const end = trimEnd(bytes, start, start + length);
    let split = end;
    while (split > start && !isSeparator(bytes[split - 1])) split--;
    visitor.file(visitFolder(visitor, bytes, start, split), bytes, split, end);
    at += 2 + length;
  }
}

/** Visits the assets in a BSA or BA2 archive. */
export function readArchive(file: BinaryFile, visitor: AssetVisitor): void {
  const signature = file.text(0, 4);
  if (signature === 'BSA\0') readBsa(file, visitor);
  else if (signature === 'BTDX') readBa2(file, visitor);
  else throw new MalformedFile('it is neither a BSA nor a BA2 archive');
}
