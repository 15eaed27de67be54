import { Automaton, type Dialect } from '../regex/automaton.js';
import type { Assertion, Characters, Look, RegexTree } from './regex-tree.js';

const LINE_BREAK = 'u [\\n\\r\\u2028\\u2029]';

const compiled = new Map<Characters, RegExp>();
const lookarounds = new WeakMap<Look, Automaton<Characters, Assertion>>();

function contains(set: Characters, code: number | undefined): boolean {
  const space = set.indexOf(' ');
  const regex = compiled.get(set) ?? new RegExp(set.slice(space + 1), set.slice(0, space));
  compiled.set(set, regex);
  return code !== undefined && regex.test(String.fromCodePoint(code));
}

function scanAround(look: Look, codes: readonly number[]): boolean[] {
  const automaton = lookarounds.get(look) ?? new Automaton(look.node, JAVASCRIPT, look.isAhead);
  lookarounds.set(look, automaton);
  return automaton.scan(codes);
}

const JAVASCRIPT: Dialect<Characters, Assertion> = {
  contains,
  testOf(assertion, codes): (at: number) => boolean {
    if (assertion.type === 'look') {
      const found = scanAround(assertion, codes);
      return (at) => found[at] !== assertion.isNegated;
    }
    if (assertion.type === 'word') {
      const { letters, isEdge } = assertion;
      return (at) => (contains(letters, codes[at - 1]) !== contains(letters, codes[at])) === isEdge;
    }
    return (at) => {
      const beside = codes[assertion.type === '^' ? at - 1 : at];
      return beside === undefined || (assertion.isMultiline && contains(LINE_BREAK, beside));
    };
  },
};

/** Answers as `RegExp.test` would with the flags `iu`, in time linear in the text. */
export function createLinearMatcher(tree: RegexTree): (text: string) => boolean {
  let automaton: Automaton<Characters, Assertion> | undefined;
  return (text) => {
    automaton ??= new Automaton(tree, JAVASCRIPT);
    return automaton.test(text);
  };
}
