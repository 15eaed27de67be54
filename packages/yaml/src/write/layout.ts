/** YAML to be laid out. A string is the finished text of one line's worth of value. */
export type Fragment = string | readonly Fragment[] | FragmentMap;

export interface FragmentMap {
  /** A key whose value is `undefined` is left out. */
  readonly [key: string]: Fragment | undefined;
}

export interface Indentation {
  /** How far a list's dashes stand to the right of its key. */
  readonly list: number;
  /** A dash, and the spaces between it and its item. */
  readonly dash: string;
}

export const STANDARD_INDENTATION: Indentation = { list: 2, dash: '- ' };

export function isList<T>(value: T): value is Extract<T, readonly unknown[]> {
  return Array.isArray(value);
}

export function pairsOf<T>(map: { readonly [key: string]: T | undefined }): [string, T][] {
  return Object.entries(map).filter((pair): pair is [string, T] => pair[1] !== undefined);
}

/** The lines of a value in block style, starting at column 0. */
export function blockLines(fragment: Fragment, indentation = STANDARD_INDENTATION): string[] {
  if (typeof fragment === 'string') return [fragment];
  if (isList(fragment)) {
    const hanging = ' '.repeat(indentation.dash.length);
    return fragment.flatMap((item) =>
      blockLines(item, indentation).map((line, index) => (index === 0 ? indentation.dash : hanging) + line),
    );
  }
  return pairsOf(fragment).flatMap(([key, value]) => {
    if (typeof value === 'string') return `${key}: ${value}`;
    return [`${key}:`, ...blockLines(value, indentation).map((line) => ' '.repeat(indentation.list) + line)];
  });
}

export function bracketed(open: '[' | '{', members: readonly string[]): string {
  const close = open === '[' ? ']' : '}';
  return members.length === 0 ? open + close : `${open} ${members.join(', ')} ${close}`;
}
