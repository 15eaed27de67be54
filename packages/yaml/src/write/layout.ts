/** YAML to be laid out. A string is the finished text of one line's worth of value. */
export type Draft = string | readonly Draft[] | DraftMap;

export interface DraftMap {
  /** A key whose value is `undefined` is left out. */
  readonly [key: string]: Draft | undefined;
}

export interface Indentation {
  /** How far a list's dashes stand to the right of its key. */
  readonly list: number;
  /** A dash, and the spaces between it and its item. */
  readonly dash: string;
}

export const STANDARD_INDENTATION: Indentation = { list: 2, dash: '- ' };

export function isDraftList(draft: Draft): draft is readonly Draft[] {
  return Array.isArray(draft);
}

export function pairsOf(map: DraftMap): [string, Draft][] {
  return Object.entries(map).filter((pair): pair is [string, Draft] => pair[1] !== undefined);
}

/** The lines of a value in block style, starting at column 0. */
export function blockLines(draft: Draft, indentation = STANDARD_INDENTATION): string[] {
  if (typeof draft === 'string') return [draft];
  if (isDraftList(draft)) {
    const hanging = ' '.repeat(indentation.dash.length);
    return draft.flatMap((item) =>
      blockLines(item, indentation).map((line, index) => (index === 0 ? indentation.dash : hanging) + line),
    );
  }
  return pairsOf(draft).flatMap(([key, value]) => {
    if (typeof value === 'string') return `${key}: ${value}`;
    return [`${key}:`, ...blockLines(value, indentation).map((line) => ' '.repeat(indentation.list) + line)];
  });
}

export function bracketed(open: '[' | '{', members: readonly string[]): string {
  const close = open === '[' ? ']' : '}';
  return members.length === 0 ? open + close : `${open} ${members.join(', ')} ${close}`;
}
