import type { Pattern } from './regex/pattern.js';

export type Comparator = '==' | '!=' | '<' | '>' | '<=' | '>=';

export interface Comparison {
  readonly comparator: Comparator;
  readonly version: string;
}

/** The entries of one folder whose names match. */
export interface RegexPath {
  readonly folder: string;
  readonly pattern: Pattern;
}

/** A function call. `file` and `active` with a regex become the counting kinds, as do `many` and `many_active`. */
export type Call =
  | { readonly kind: 'file' | 'readable' | 'active' | 'is_master' | 'is_executable'; readonly path: string }
  | { readonly kind: 'file_size' | 'checksum'; readonly path: string; readonly value: number }
  | { readonly kind: 'description_contains'; readonly path: string; readonly pattern: Pattern }
  | ({ readonly kind: 'version' | 'product_version'; readonly path: string } & Comparison)
  | ({ readonly kind: 'filename_version' } & RegexPath & Comparison)
  | ({ readonly kind: 'count_files'; readonly atLeast: number } & RegexPath)
  | { readonly kind: 'count_active'; readonly atLeast: number; readonly pattern: Pattern };

/** The functions as a condition spells them. */
export type FunctionName = Exclude<Call['kind'], 'count_files' | 'count_active'> | 'many' | 'many_active';

/** A parsed condition. An `and` of nothing is true. */
export type Condition =
  | Call
  | { readonly kind: 'not'; readonly operand: Condition }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Condition[] };
