import { Automaton } from '@loadstone/model/internal';
import { RUST } from './character-tests.js';
import { findCapture } from './find-capture.js';
import { END_OF_TEXT, extendEndings, requiredTexts } from './literals.js';
import { parseRegex } from './parse-regex.js';
import type { Assertion, CharacterSet, RegexNode } from './syntax-tree.js';

/** A regex in the dialect of Rust's `regex` crate. It is checked at once, but compiled only when first needed. */
export class Pattern {
  readonly source: string;
  readonly captureCount: number;
  #root: RegexNode | undefined;
  #automaton: Automaton<CharacterSet, Assertion> | undefined;
  #screen: RegExp | undefined;

  constructor(source: string) {
    this.source = source;
    // The tree is not kept: most of a masterlist's regexes are never run.
    this.captureCount = parseRegex(source).captureCount;
  }

  /** Whether it matches anywhere in the text. */
  test(text: string): boolean {
    // A native search for plain text rules out nearly every name before the slower automaton sees it.
    this.#screen ??= new RegExp(
      (requiredTexts(this.#tree()) ?? []).map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')).join('|'),
      'iu',
    );
    return this.#screen.test(text) && this.#compiled().test(text);
  }

  /** Searches the text. `captured` is meant for patterns with one capturing group. */
  match(text: string): { captured: string | undefined } | undefined {
    return this.test(text) ? { captured: findCapture(this.#compiled().steps, text) } : undefined;
  }

  /** True only if every text that matches ends in one of these lower-case suffixes, case aside. */
  onlyMatchesEndings(suffixes: readonly string[]): boolean {
    const wanted = suffixes.map((suffix) => suffix + END_OF_TEXT);
    const endings = extendEndings(this.#tree(), [''], Math.max(...wanted.map(({ length }) => length)));
    return endings?.every((ending) => wanted.some((suffix) => ending.endsWith(suffix))) ?? false;
  }

  #compiled(): Automaton<CharacterSet, Assertion> {
    this.#automaton ??= new Automaton(this.#tree(), RUST);
    return this.#automaton;
  }

  #tree(): RegexNode {
    this.#root ??= parseRegex(this.source).root;
    return this.#root;
  }
}
