import type { Dialect } from '@loadstone/model/internal';
import type { Assertion, CharacterSet } from './syntax-tree.js';

const nativeClasses = new Map<string, RegExp>();

function inNativeClass(members: string, ignoreCase: boolean, code: number): boolean {
  const flags = ignoreCase ? 'iu' : 'u';
  let regex = nativeClasses.get(`${flags} ${members}`);
  if (!regex) {
    regex = new RegExp(`[${members}]`, flags);
    nativeClasses.set(`${flags} ${members}`, regex);
  }
  return regex.test(String.fromCodePoint(code));
}

function inRange({ from, to, ignoreCase }: Extract<CharacterSet, { type: 'range' }>, code: number): boolean {
  if (code >= from && code <= to) return true;
  if (!ignoreCase) return false;
  if (code >= 0x80 || to >= 0x80) return inNativeClass(`\\u{${from.toString(16)}}-\\u{${to.toString(16)}}`, true, code);
  const isLetter = (code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a;
  return isLetter && (code ^ 0x20) >= from && (code ^ 0x20) <= to;
}

export function contains(set: CharacterSet, code: number): boolean {
  switch (set.type) {
    case 'range':
      return inRange(set, code);
    case 'class':
      return inNativeClass(set.members, set.ignoreCase, code);
    case 'complement':
      return !contains(set.set, code);
    case 'union':
      return set.sets.some((member) => contains(member, code));
    case '&&':
      return contains(set.left, code) && contains(set.right, code);
    case '--':
      return contains(set.left, code) && !contains(set.right, code);
    case '~~':
      return contains(set.left, code) !== contains(set.right, code);
  }
}

/** Stands for the character before the start of the text, or after its end. */
const NO_CHARACTER = -1;
const LF = 10;
const CR = 13;

/** Whether an assertion holds between two characters. */
function holds(assertion: Assertion, before: number, after: number): boolean {
  switch (assertion.type) {
    case 'text-start':
      return before === NO_CHARACTER;
    case 'text-end':
      return after === NO_CHARACTER;
    case 'line-start':
      return before === NO_CHARACTER || before === LF || (assertion.crlf && before === CR && after !== LF);
    case 'line-end':
      if (after === LF) return !assertion.crlf || before !== CR;
      return after === NO_CHARACTER || (assertion.crlf && after === CR);
    case 'word': {
      const [left, right] = [before, after].map((code) => code !== NO_CHARACTER && contains(assertion.letters, code));
      const answers = {
        boundary: left !== right,
        inside: left === right,
        start: !left && right,
        end: left && !right,
        'start-half': !left,
        'end-half': !right,
      };
      return Boolean(answers[assertion.edge]);
    }
  }
}

/** The meanings that Rust's `regex` crate gives. */
export const RUST: Dialect<CharacterSet, Assertion> = {
  contains,
  testOf: (assertion, codes) => (at) => holds(assertion, codes[at - 1] ?? NO_CHARACTER, codes[at] ?? NO_CHARACTER),
};
