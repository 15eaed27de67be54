import { type BinaryFile, MalformedFile } from '../disk/binary-file.js';

const BSA_HEADER_SIZE = 36;
const BSA_HAS_NAMES = 0x3;
const BSA_BIG_ENDIAN = 0x40;
const LONGEST_NAME = 1024;

/** Bytes past ASCII are in no known encoding, so their case is left alone. */
function normalise(raw: string): string {
  const lower = /[\x80-\xff]/.test(raw)
    ? raw.replace(/[A-Z]+/g, (letters) => letters.toLowerCase())
    : raw.toLowerCase();
  const name = lower.replaceAll('/', '\\');
  let start = 0;
  let end = name.length;
  while (name[start] === '\\') start++;
  while (end > start && name[end - 1] === '\\') end--;
  return name.slice(start, end);
}

function readBsaFolders(file: BinaryFile, recordSize: number): { name: string; fileCount: number }[] {
  const end = BSA_HEADER_SIZE + recordSize * file.u32(16);
  const fileNamesLength = file.u32(28);
  file.require(end);
  const records: { position: number; fileCount: number }[] = [];
  for (let at = BSA_HEADER_SIZE; at < end; at += recordSize) {
    const position = file.u32(at + (recordSize === 24 ? 16 : 12)) - fileNamesLength;
    if (position < end) throw new MalformedFile(`the folder at byte ${at} has an impossible offset`);
    records.push({ position, fileCount: file.u32(at + 8) });
  }
  return records.map(({ position, fileCount }) => ({
    name: normalise(file.text(position + 1, Math.max(file.u8(position) - 1, 0))),
    fileCount,
  }));
}

function readBsa(file: BinaryFile): Set<string> {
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

  const assets = new Set<string>();
  for (const folder of readBsaFolders(file, recordSize)) {
    for (let i = 0; i < folder.fileCount; i++) {
      const length = file.bytes(at, Math.min(LONGEST_NAME, end - at)).indexOf(0);
      if (length < 0) throw new MalformedFile('it has fewer file names than files');
      assets.add(`${folder.name}/${normalise(file.text(at, length))}`);
      at += length + 1;
    }
  }
  return assets;
}

function readBa2(file: BinaryFile): Set<string> {
  const version = file.u32(4);
  if (![1, 2, 3, 7, 8].includes(version)) throw new MalformedFile(`BA2 version ${version} is unknown`);
  if (!['GNRL', 'DX10'].includes(file.text(8, 4))) throw new MalformedFile('it is neither a general nor a texture BA2');
  const fileCount = file.u32(12);
  let at = file.u32(16) + file.u32(20) * 2 ** 32;
  if (fileCount > 0 && at < 24) throw new MalformedFile('it does not store the names of its files');

  const assets = new Set<string>();
  for (let i = 0; i < fileCount; i++) {
    const length = file.u16(at);
    if (length === 0) throw new MalformedFile(`the file name at byte ${at} is empty`);
    const name = normalise(file.text(at + 2, length));
    const split = name.lastIndexOf('\\');
    assets.add(`${normalise(name.slice(0, Math.max(split, 0)))}/${name.slice(split + 1)}`);
    at += 2 + length;
  }
  return assets;
}

/** Lists the assets in a BSA or BA2 archive, each as its normalised folder, a `/` and its normalised name. */
export function readArchive(file: BinaryFile): Set<string> {
  const signature = file.text(0, 4);
  if (signature === 'BSA\0') return readBsa(file);
  if (signature === 'BTDX') return readBa2(file);
  throw new MalformedFile('it is neither a BSA nor a BA2 archive');
}
