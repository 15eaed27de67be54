import type { Game } from '@loadstone/model';
import { type BinaryFile, MalformedFile } from '../disk/binary-file.js';

/** A four-letter type as the number that `BinaryFile.u32` reads, which is quicker to compare than text. */
export function typeCode(type: string): number {
  return Buffer.from(type, 'latin1').readUInt32LE();
}

const SIZE_OVERRIDE = /* @__PURE__ */ typeCode('XXXX');

/** Visits each subrecord in a record's data, which must divide into them exactly. */
export function forEachSubrecord(
  file: BinaryFile,
  signature: Game['signature'],
  start: number,
  end: number,
  visit: (type: number, position: number, size: number) => void,
): void {
  const hasLongSizes = signature === 'TES3';
  let nextSize: number | undefined;
  for (let at = start; at < end; ) {
    const position = at + (hasLongSizes ? 8 : 6);
    const type = file.u32(at);
    const size = nextSize ?? (hasLongSizes ? file.u32(at + 4) : file.u16(at + 4));
    if (position + size > end) throw new MalformedFile(`the subrecord at byte ${at} runs past the end of its record`);
    nextSize = !hasLongSizes && type === SIZE_OVERRIDE && size === 4 ? file.u32(position) : undefined;
    visit(type, position, size);
    at = position + size;
  }
}
