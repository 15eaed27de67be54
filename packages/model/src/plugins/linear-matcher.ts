import type { RegexTree } from './regex-tree.js';

/** For each position in a text, from before its first character to after its last, whether something holds. */
type Test = (characters: readonly string[]) => boolean[];

/** It goes on to `next` over a character that matches, where a test holds, or with neither at once. */
interface Step {
  readonly id: number;
  readonly next: Step[];
  readonly character?: RegExp;
  readonly test?: number;
}

/** All the steps at which some way of matching stands, and where the characters seen so far led from there. */
interface State {
  readonly waiting: readonly Step[];
  readonly hasMatched: boolean;
  readonly after: Map<string, State>;
}

/** Of remembered moves, each counted by its steps. Past it they are forgotten, which only costs time. */
const MOST_REMEMBERED = 1_000_000;

function testEdge(source: string): Test {
  const isWord = (character = ''): boolean => /\w/iu.test(character);
  return (characters) =>
    Array.from({ length: characters.length + 1 }, (_, at) => {
      if (source === '^' || source === '$') return at === (source === '^' ? 0 : characters.length);
      return (isWord(characters[at - 1]) !== isWord(characters[at])) === (source === '\\b');
    });
}

/** Follows every way of matching at once, so it passes over a text once whatever the regex. */
class Machine {
  readonly #isBackward: boolean;
  readonly #tests = new Map<RegexTree | string, { index: number; run: Test }>();
  readonly #characters = new Map<string, RegExp>();
  readonly #end: Step = { id: 0, next: [] };
  readonly #start: Step;
  readonly #before: State = { waiting: [], hasMatched: false, after: new Map() };
  readonly #states = new Map<string, State>();
  #steps = 0;
  #remembered = 0;

  constructor(tree: RegexTree, isBackward: boolean) {
    this.#isBackward = isBackward;
    this.#start = this.#build(tree, this.#end);
  }

  /** For each position, whether a match ends there; going backward, whether one starts there. */
  scan(characters: readonly string[]): boolean[] {
    const holding = Array.from(this.#tests.values(), ({ run }) => run(characters));
    const found: boolean[] = [];
    let state = this.#before;
    for (let passed = 0; passed <= characters.length; passed++) {
      const at = this.#isBackward ? characters.length - passed : passed;
      const context = holding.reduce((bits, holds) => bits + (holds[at] ? '1' : '0'), '');
      const character = characters[this.#isBackward ? at : at - 1] ?? '';
      state = state.after.get(context + character) ?? this.#move(state, character, context);
      found.push(state.hasMatched);
    }
    return this.#isBackward ? found.reverse() : found;
  }

  #move(from: State, character: string, context: string): State {
    const passed = from.waiting.filter((step) => step.character?.test(character));
    const reached = new Set([this.#start, ...passed.flatMap(({ next }) => next)]);
    for (const step of reached) {
      if (!step.character && (step.test === undefined || context[step.test] === '1'))
        for (const next of step.next) reached.add(next);
    }
    const waiting = [...reached].filter((step) => step.character || step === this.#end);
    this.#remembered += waiting.length + 10;
    if (this.#remembered > MOST_REMEMBERED) {
      this.#remembered = 0;
      this.#states.clear();
      this.#before.after.clear();
    }
    const key = Uint32Array.from(waiting, ({ id }) => id)
      .sort()
      .join();
    const state = this.#states.get(key) ?? { waiting, hasMatched: reached.has(this.#end), after: new Map() };
    this.#states.set(key, state);
    from.after.set(context + character, state);
    return state;
  }

  #step(next: Step[], condition?: Pick<Step, 'character' | 'test'>): Step {
    return { id: ++this.#steps, next, ...condition };
  }

  #testStep(key: RegexTree | string, create: () => Test, next: Step): Step {
    const test = this.#tests.get(key) ?? { index: this.#tests.size, run: create() };
    this.#tests.set(key, test);
    return this.#step([next], { test: test.index });
  }

  /** Gives the step from which matching `tree` leads to `next`. */
  #build(tree: RegexTree, next: Step): Step {
    switch (tree.type) {
      case 'character': {
        const character = this.#characters.get(tree.source) ?? new RegExp(tree.source, 'iu');
        this.#characters.set(tree.source, character);
        return this.#step([next], { character });
      }
      case 'edge':
        return this.#testStep(tree.source, () => testEdge(tree.source), next);
      case 'look':
        return this.#testStep(tree, () => testLook(tree), next);
      case 'choice':
        return this.#step(tree.parts.map((part) => this.#build(part, next)));
      case 'sequence':
        return (this.#isBackward ? tree.parts : tree.parts.toReversed()).reduce(
          (rest, part) => this.#build(part, rest),
          next,
        );
      case 'repeat':
        return this.#buildRepeat(tree, next);
    }
  }

  #buildRepeat({ min, max, inner }: Extract<RegexTree, { type: 'repeat' }>, next: Step): Step {
    let [start, required] = [next, min];
    if (max === Infinity) {
      const loop = this.#step([next]);
      const body = this.#build(inner, loop);
      loop.next.push(body);
      [start, required] = min === 0 ? [loop, 0] : [body, min - 1];
    } else {
      for (let count = min; count < max; count++) start = this.#step([this.#build(inner, start), next]);
    }
    for (let count = 0; count < required; count++) start = this.#build(inner, start);
    return start;
  }
}

function testLook({ inner, isAhead, isNegated }: Extract<RegexTree, { type: 'look' }>): Test {
  const machine = new Machine(inner, isAhead);
  return (characters) => machine.scan(characters).map((isFound) => isFound !== isNegated);
}

/** Answers as `RegExp.test` would with the flags `iu`, in time linear in the text. */
export function createLinearMatcher(tree: RegexTree): (text: string) => boolean {
  let machine: Machine | undefined;
  return (text) => {
    machine ??= new Machine(tree, false);
    return machine.scan([...text]).includes(true);
  };
}
