import { type BinaryFile, CHUNK_SIZE, MalformedFile } from '../disk/binary-file.js';
import { typeCode } from './subrecords.js';

const GRUP = /* @__PURE__ */ typeCode('GRUP');
/** The part of a record's header that ends with its FormID. */
const PREFIX_SIZE = 16;

/** Room for every record in a window. All reading is synchronous, so one serves every file. */
let batch: Int32Array | undefined;

/** Sums of numbers below this stay small integers, on which the engine is much faster. */
const SMALL = 2 ** 28;

export interface FormIdVisitor {
  /** Is given the first `count` of `ids`, which are valid only during the call. */
  visit(ids: Int32Array, count: number): void;
}

/** A walk through a plugin's groups, which goes on from one window of the file to the next. */
class Walk {
  position: number;
  /** Where each group that the walk is in ends, outermost first. */
  readonly groupEnds: number[] = [];
  readonly ids: Int32Array;
  /** How many of `ids` have been filled. */
  count = 0;
  readonly #headerSize: number;

  constructor(start: number, headerSize: number, ids: Int32Array) {
    this.position = start;
    this.#headerSize = headerSize;
    this.ids = ids;
  }

  /** Collects the FormIDs in a view that starts at `position`. Gives a fault, if one stopped it. */
  scan(view: DataView): string | undefined {
    const { position: origin, groupEnds } = this;
    const headerSize = this.#headerSize;
    const last = view.byteLength - PREFIX_SIZE;
    this.count = 0;
    while (this.position - origin <= last) {
      const { position } = this;
      const at = position - origin;
      const groupEnd = groupEnds.at(-1);
      const isGroup = view.getInt32(at, true) === GRUP;
      if (!isGroup && groupEnd === undefined) return `there is no group at byte ${position}`;
      const end = position + view.getUint32(at + 4, true) + (isGroup ? 0 : headerSize);
      if (end < position + headerSize || end > (groupEnd ?? end))
        return `the size at byte ${position + 4} is impossible`;

      if (isGroup) groupEnds.push(end);
      else this.#collect(view.getInt32(at + 12, true));
      this.position = isGroup ? position + headerSize : end;
      const limit = Math.min((groupEnds.at(-1) as number) - origin, SMALL);
      if (this.position - origin <= last)
        this.position = origin + this.#skim(view, this.position - origin, last, limit);
      while (this.position === groupEnds.at(-1)) groupEnds.pop();
    }
    return undefined;
  }

  #collect(id: number): void {
    if (id !== 0) this.ids[this.count++] = id;
  }

  /** Passes ordinary records that end by `limit`, and gives where it stopped. This loop meets nearly every record. */
  #skim(view: DataView, start: number, last: number, limit: number): number {
    const headerSize = this.#headerSize;
    let at = start | 0;
    while (at <= last && view.getInt32(at, true) !== GRUP) {
      const size = view.getInt32(at + 4, true);
      const end = (at + headerSize + size) | 0;
      if (size < 0 || size > SMALL || end > limit) break;
      this.#collect(view.getInt32(at + 12, true));
      at = end;
    }
    return at;
  }
}

/** Visits the FormIDs of the records from `start` on, in batches, skipping the records' data. */
export function visitFormIds(
  file: BinaryFile,
  start: number,
  headerSize: number,
  visitor: FormIdVisitor,
): void {
  batch ??= new Int32Array(CHUNK_SIZE / PREFIX_SIZE);
  const walk = new Walk(start, headerSize, batch);
  while (walk.position < file.size) {
    const fault = walk.scan(file.window(walk.position, PREFIX_SIZE));
    visitor.visit(walk.ids, walk.count);
    if (fault) throw new MalformedFile(fault);
  }
  file.require(walk.groupEnds.at(-1) ?? walk.position);
}
