import { type RegexNode, type Step, type Steps, stepsOf } from './steps.js';

/** What one kind of regex means by its character sets and assertions. */
export interface Dialect<Characters, Assertion> {
  contains(set: Characters, code: number): boolean;
  /** Whether it holds before the character at an index of `codes`, or at their length. */
  testOf(assertion: Assertion, codes: readonly number[]): (at: number) => boolean;
}

/** All the steps at which some way of matching stands, and where the characters seen so far led from there. */
interface State<Characters> {
  readonly waiting: readonly Step<Characters>[];
  readonly hasMatched: boolean;
  readonly after: Map<string, State<Characters>>;
}

/** Of remembered moves, each counted by its steps. Past it they are forgotten, which only costs time. */
const MOST_REMEMBERED = 1_000_000;

/** The text's code points. */
export function codesOf(text: string): number[] {
  return Array.from(text, (character) => character.codePointAt(0) as number);
}

/** Follows every way of matching at once, so unlike `RegExp` it passes over a text once whatever the regex. */
export class Automaton<Characters, Assertion> {
  readonly steps: Steps<Characters, Assertion>;
  readonly #dialect: Dialect<Characters, Assertion>;
  readonly #isBackward: boolean;
  readonly #before: State<Characters> = { waiting: [], hasMatched: false, after: new Map() };
  readonly #states = new Map<string, State<Characters>>();
  #remembered = 0;

  constructor(root: RegexNode<Characters, Assertion>, dialect: Dialect<Characters, Assertion>, isBackward = false) {
    this.steps = stepsOf(root, isBackward);
    this.#dialect = dialect;
    this.#isBackward = isBackward;
  }

  /** Whether it matches anywhere in the text. */
  test(text: string): boolean {
    return this.scan(codesOf(text)).includes(true);
  }

  /** For each position, whether a match ends there; going backward, whether one starts there. */
  scan(codes: readonly number[]): boolean[] {
    const tests = this.steps.assertions.map((assertion) => this.#dialect.testOf(assertion, codes));
    const found: boolean[] = [];
    let state = this.#before;
    for (let passed = 0; passed <= codes.length; passed++) {
      const at = this.#isBackward ? codes.length - passed : passed;
      const context = tests.reduce((bits, holds) => bits + (holds(at) ? '1' : '0'), '');
      const code = codes[this.#isBackward ? at : at - 1] ?? 0;
      state = state.after.get(context + code) ?? this.#move(state, code, context);
      found.push(state.hasMatched);
    }
    return this.#isBackward ? found.reverse() : found;
  }

  #move(from: State<Characters>, code: number, context: string): State<Characters> {
    const { start, end } = this.steps;
    const passed = from.waiting.filter(({ set }) => set !== undefined && this.#dialect.contains(set, code));
    const reached = new Set([start, ...passed.flatMap(({ next }) => next)]);
    for (const step of reached) {
      if (step.set === undefined && (step.assertion === undefined || context[step.assertion] === '1'))
        for (const next of step.next) reached.add(next);
    }
    const waiting = [...reached].filter((step) => step.set !== undefined || step === end);
    this.#remembered += waiting.length + 10;
    if (this.#remembered > MOST_REMEMBERED) {
      this.#remembered = 0;
      this.#states.clear();
      this.#before.after.clear();
    }
    const key = Uint32Array.from(waiting, ({ id }) => id)
      .sort()
      .join();
    const state = this.#states.get(key) ?? { waiting, hasMatched: reached.has(end), after: new Map() };
    this.#states.set(key, state);
    from.after.set(context + code, state);
    return state;
  }
}
