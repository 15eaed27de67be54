import { type BinaryFile, CHUNK_SIZE, MalformedFile } from '../disk/binary-file.js';
import { typeCode } from './subrecords.js';

const GRUP = /* @__PURE__ */ typeCode('GRUP');
/** The part of a record's header that ends with its FormID. */
const PREFIX_SIZE = 16;

/** Room for every record in a window. All reading is synchronous, so one serves every file. */
let batch: Int32Array | undefined;

/** Collects FormIDs until it meets a group, a fault or the end of the view. A loop this small is optimised soon. */
function scanRecords(view: DataView, groupLength: number, headerSize: number): { ids: Int32Array; length: number } {
  batch ??= new Int32Array(CHUNK_SIZE / PREFIX_SIZE);
  const ids = batch;
  const last = view.byteLength - PREFIX_SIZE;
  let length = 0;
  let count = 0;
  while (length <= last && view.getUint32(length, true) !== GRUP) {
    const end = length + headerSize + view.getUint32(length + 4, true);
    if (end > groupLength) break;
    ids[count] = view.getInt32(length + 12, true);
    if (ids[count] !== 0) count++;
    length = end;
  }
  return { ids: ids.subarray(0, count), length };
}

/** Visits the FormIDs of the records from `start` on, in batches, skipping the records' data. */
export function visitFormIds(
  file: BinaryFile,
  start: number,
  headerSize: number,
  visit: (ids: Int32Array) => void,
): void {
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
      const { ids, length } = scanRecords(file.window(at, PREFIX_SIZE), groupEnd - at, headerSize);
      visit(ids);
      at += length;
    }
    while (at === groupEnd) groupEnd = outerEnds.pop() ?? Infinity;
  }
  file.require(groupEnd === Infinity ? at : groupEnd);
}
