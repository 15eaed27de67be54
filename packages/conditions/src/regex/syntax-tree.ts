import type { RegexNode as NodeOfAnyDialect } from '@loadstone/model/internal';

export type CharacterSet =
  | { readonly type: 'range'; readonly from: number; readonly to: number; readonly ignoreCase: boolean }
  /** `members` is the inside of a JavaScript character class. */
  | { readonly type: 'class'; readonly members: string; readonly ignoreCase: boolean }
  | { readonly type: 'complement'; readonly set: CharacterSet }
  | { readonly type: 'union'; readonly sets: readonly CharacterSet[] }
  | { readonly type: '&&' | '--' | '~~'; readonly left: CharacterSet; readonly right: CharacterSet };

export type WordEdge = 'boundary' | 'inside' | 'start' | 'end' | 'start-half' | 'end-half';

/** A test of a position, which consumes nothing. */
export type Assertion =
  | { readonly type: 'text-start' | 'text-end' }
  | { readonly type: 'line-start' | 'line-end'; readonly crlf: boolean }
  | { readonly type: 'word'; readonly edge: WordEdge; readonly letters: CharacterSet };

export type RegexNode = NodeOfAnyDialect<CharacterSet, Assertion>;

/** The flags in force, by their letters. */
export type Flags = Readonly<Record<'i' | 'm' | 's' | 'u' | 'x' | 'R' | 'U', boolean>>;

export function singleCharacter(code: number, ignoreCase: boolean): CharacterSet {
  return { type: 'range', from: code, to: code, ignoreCase };
}
