import { type BinaryFile, CHUNK_SIZE, MalformedFile } from '../disk/binary-file.js';

/** The part of a record's header that ends with its FormID. */
const PREFIX_SIZE = 16;

/** Room for every record in a window. All reading is synchronous, so one serves every file. */
let batch: Int32Array | undefined;

export interface FormIdVisitor {
  /** Is given the first `count` of `ids`, which are valid only during the call. */
  visit(ids: Int32Array, count: number): void;
}

/** A walk through a plugin's groups, which goes on from one window of the file to the next. */
export interface Walk {
  position: number;
  /** Where each group that it is in ends, outermost first. */
  readonly groupEnds: number[];
  readonly headerSize: number;
  /** The FormIDs met are added to these, at `count`. */
  ids: Int32Array;
  count: number;
}

/**
 * Walks through a view that starts at the walk's position, and gives the fault that stopped it, if any.
 * It uses nothing from outside itself, as its text is also sent to another thread.
 */
export function walkWindow(walk: Walk, view: DataView): string | undefined {
  const GRUP = 0x50555247;
  const { position: origin, groupEnds, headerSize, ids } = walk;
  const last = view.byteLength - 16;
  let depth = groupEnds.length;
  let groupEnd = depth > 0 ? (groupEnds[depth - 1] as number) - origin : 0;
  for (let at = 0; at <= last; ) {
    const isGroup = view.getInt32(at, true) === GRUP;
    const end = at + view.getUint32(at + 4, true) + (isGroup ? 0 : headerSize);
    if (!isGroup && depth === 0) return `there is no group at byte ${origin + at}`;
    if (end < at + headerSize || (depth > 0 && end > groupEnd))
      return `the size at byte ${origin + at + 4} is impossible`;
    if (isGroup) {
      depth = groupEnds.push(origin + end);
      groupEnd = end;
      at += headerSize;
    } else {
      const id = view.getInt32(at + 12, true);
      if (id !== 0) ids[walk.count++] = id;
      at = end;
    }
    while (depth > 0 && at === groupEnd) {
      groupEnds.pop();
      if (--depth > 0) groupEnd = (groupEnds[depth - 1] as number) - origin;
    }
    walk.position = origin + at;
  }
  return undefined;
}

/** Visits the FormIDs of the records from `start` on, in batches, skipping the records' data. */
export function visitFormIds(file: BinaryFile, start: number, headerSize: number, visitor: FormIdVisitor): void {
  batch ??= new Int32Array(CHUNK_SIZE / PREFIX_SIZE);
  const walk: Walk = { position: start, groupEnds: [], headerSize, ids: batch, count: 0 };
  while (walk.position < file.size) {
    walk.count = 0;
    const fault = walkWindow(walk, file.window(walk.position, PREFIX_SIZE));
    visitor.visit(walk.ids, walk.count);
    if (fault) throw new MalformedFile(fault);
  }
  file.require(walk.groupEnds.at(-1) ?? walk.position);
}
