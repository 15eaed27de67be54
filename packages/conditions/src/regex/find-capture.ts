import { codesOf, type Step, type Steps } from '@loadstone/model/internal';
import { RUST } from './character-tests.js';
import type { Assertion, CharacterSet } from './syntax-tree.js';

/** One way of matching so far, with where its capture starts and ends (-1 until it does). */
interface Thread {
  readonly step: Step<CharacterSet>;
  readonly from: number;
  readonly to: number;
}

/**
 * What the capturing group took in the leftmost match, if anything. The automaton only says whether there is a match,
 * so this goes over its steps again, keeping the ways of matching in their order of preference (a Pike machine).
 */
export function findCapture(
  { start, end, assertions }: Steps<CharacterSet, Assertion>,
  text: string,
): string | undefined {
  const codes = codesOf(text);
  const tests = assertions.map((assertion) => RUST.testOf(assertion, codes));
  let best: Thread | undefined;
  let threads: Thread[] = [];
  for (let at = 0; at <= codes.length; at++) {
    const stack = (best ? threads : [...threads, { step: start, from: -1, to: -1 }]).reverse();
    const visited = new Set<Step<CharacterSet>>();
    const code = codes[at];
    threads = [];
    for (let thread = stack.pop(); thread; thread = stack.pop()) {
      const { step } = thread;
      if (step === end) {
        // The threads that are left are all worse.
        best = thread;
        break;
      }
      if (visited.has(step)) continue;
      visited.add(step);
      const [from, to] = [step.capture === 'open' ? at : thread.from, step.capture === 'close' ? at : thread.to];
      const onward = step.next.map((next) => ({ step: next, from, to }));
      if (step.set) {
        if (code !== undefined && RUST.contains(step.set, code)) threads.push(...onward);
      } else if (step.assertion === undefined || tests[step.assertion]?.(at)) stack.push(...onward.reverse());
    }
  }
  return best && best.to >= 0 ? [...text].slice(best.from, best.to).join('') : undefined;
}
