import { cleaningDataEqual, fileReferencesEqual, tagsEqual, webLinksEqual } from './equality.js';
import { type ByField, withoutUnset } from './keys.js';
import type { PluginMetadata } from './metadata.js';

function unite<T>(first: readonly T[], second: readonly T[], equal: (a: T, b: T) => boolean): readonly T[] {
  if (first.length === 0) return second;
  return [...first, ...second.filter((item) => !first.some((held) => equal(held, item)))];
}

/** Adds `second` to `first`, whose name and group win. Messages repeat; other lists gain only what is new. */
export function combinePluginMetadata(first: PluginMetadata, second: PluginMetadata): PluginMetadata {
  const assigner = first.group === undefined && second.group !== undefined ? second : first;
  const combined = {
    name: first.name,
    group: assigner.group,
    groupLocation: assigner.groupLocation,
    after: unite(first.after, second.after, fileReferencesEqual),
    req: unite(first.req, second.req, fileReferencesEqual),
    inc: unite(first.inc, second.inc, fileReferencesEqual),
    msg: [...first.msg, ...second.msg],
    tag: unite(first.tag, second.tag, tagsEqual),
    dirty: unite(first.dirty, second.dirty, cleaningDataEqual),
    clean: unite(first.clean, second.clean, cleaningDataEqual),
    url: unite(first.url, second.url, webLinksEqual),
  } satisfies ByField<'plugin'>;
  return withoutUnset({ ...first, ...combined });
}
