import { type BinaryFile, MalformedFile } from '../disk/binary-file.js';
import { typeCode } from './subrecords.js';

const GRUP = /* @__PURE__ */ typeCode('GRUP');

/** Visits the FormID of each record from `start` on, skipping the records' data. */
export function forEachFormId(file: BinaryFile, start: number, headerSize: number, visit: (id: number) => void): void {
  const outerEnds: number[] = [];
  let groupEnd = Infinity;
  let at = start;
  while (at < file.size) {
    const isGroup = file.u32(at) === GRUP;
    if (!isGroup && groupEnd === Infinity) throw new MalformedFile(`there is no group at byte ${at}`);
    const end = at + file.u32(at + 4) + (isGroup ? 0 : headerSize);
    if (end < at + headerSize || end > groupEnd) throw new MalformedFile(`the size at byte ${at + 4} is impossible`);
    if (isGroup) {
      outerEnds.push(groupEnd);
      groupEnd = end;
      at += headerSize;
    } else {
      const id = file.u32(at + 12);
      if (id !== 0) visit(id);
      at = end;
    }
    while (at === groupEnd) groupEnd = outerEnds.pop() ?? Infinity;
  }
  file.require(groupEnd === Infinity ? at : groupEnd);
}
