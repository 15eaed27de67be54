// Only types come from the schemas, so that nothing loads zod at run time.
import type { STRUCTURES } from './structures.js';

/** A kind of map in a metadata file. */
export type Structure = keyof typeof STRUCTURES;

/** The keys that a file may write in it. */
export type KeyOf<S extends Structure> = S extends Structure ? keyof (typeof STRUCTURES)[S]['shape'] : never;

/** The model's names for those keys. It has `subs` applied to the text, and a tag's sign as `add`. */
export type FieldOf<S extends Structure> = S extends 'root'
  ? Exclude<KeyOf<S>, 'bash_tags'> | 'bashTags'
  : S extends 'message'
    ? Exclude<KeyOf<S>, 'subs'>
    : S extends 'tag'
      ? KeyOf<S> | 'add'
      : KeyOf<S>;

/** Something for every key, optional or not. Code that must not forget a key builds one of these. */
export type ByKey<S extends Structure, T = unknown> = { readonly [K in KeyOf<S>]: T };

/**
 * Something for every field of the model, optional or not, and for any of the places that it keeps. A reader, which
 * leaves unset fields out, checks `value as Required<typeof value>` against it, as that costs nothing at run time.
 */
export type ByField<S extends Structure, T = unknown> = { readonly [K in FieldOf<S>]: T } & {
  readonly [K in LocationField]?: T;
};

/** The fields that say where something was written. */
export type LocationField = 'location' | 'groupLocation' | 'afterLocations';

/** Does not compile unless the union is empty, and then names what is in it. */
export type NoneOf<T extends never> = T;

/** The same fields, less those that are `undefined`, since the model leaves an unset one out. */
export function withoutUnset<T extends object>(fields: T): T {
  const set: Partial<T> = {};
  for (const key in fields) if (fields[key] !== undefined) set[key] = fields[key];
  return set as T;
}
