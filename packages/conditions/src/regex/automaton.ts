import { contains, holds, NO_CHARACTER } from './character-tests.js';
import type { Assertion, CharacterSet, RegexNode } from './syntax-tree.js';

type Step =
  | { readonly type: 'character'; readonly set: CharacterSet; readonly next: State }
  | { readonly type: 'assertion'; readonly assertion: Assertion; readonly next: State }
  | { readonly type: 'fork'; readonly preferredFirst: readonly State[] }
  | { readonly type: 'open' | 'close'; readonly next: State }
  | { readonly type: 'accept' };

interface State {
  step: Step;
  /** The last round in which a thread stood here. */
  visited: number;
}

/** One way of matching so far, with where its capture starts and ends (-1 until it does). */
interface Thread {
  readonly state: State;
  readonly from: number;
  readonly to: number;
}

function stateOf(step: Step): State {
  return { step, visited: 0 };
}

function buildRepeat({ node, min, max, greedy }: Extract<RegexNode, { type: 'repeat' }>, next: State): State {
  const optionally = (more: State): Step => ({ type: 'fork', preferredFirst: greedy ? [more, next] : [next, more] });
  let start = next;
  let required = min;
  if (max === Infinity) {
    const loop = stateOf({ type: 'accept' });
    const body = build(node, loop);
    loop.step = optionally(body);
    start = min === 0 ? stateOf(loop.step) : body;
    required--;
  } else {
    for (let count = min; count < max; count++) start = stateOf(optionally(build(node, start)));
  }
  for (let count = 0; count < required; count++) start = build(node, start);
  return start;
}

/** Gives the state from which matching `node` leads to `next`. */
function build(node: RegexNode, next: State): State {
  switch (node.type) {
    case 'character':
      return stateOf({ type: 'character', set: node.set, next });
    case 'assertion':
      return stateOf({ type: 'assertion', assertion: node.assertion, next });
    case 'sequence':
      return node.nodes.reduceRight((rest, child) => build(child, rest), next);
    case 'choice':
      return stateOf({ type: 'fork', preferredFirst: node.nodes.map((child) => build(child, next)) });
    case 'capture':
      return stateOf({ type: 'open', next: build(node.node, stateOf({ type: 'close', next })) });
    case 'repeat':
      return buildRepeat(node, next);
  }
}

/**
 * Matches by advancing every possible reading of the text together (a Pike machine).
 * Like Rust's engine and unlike `RegExp`, it takes linear time on patterns such as `(a+)+b`.
 */
export class Automaton {
  readonly #start: State;
  readonly #anchored: boolean;
  #round = 0;

  constructor(root: RegexNode) {
    this.#start = build(root, stateOf({ type: 'accept' }));
    const { step } = this.#start;
    this.#anchored = step.type === 'assertion' && step.assertion.type === 'text-start';
  }

  /** Finds the leftmost match, and gives what its capturing group took, if anything. */
  match(text: string): { captured: string | undefined } | undefined {
    let accepted: Thread | undefined;
    let threads: Thread[] = [];
    let before = NO_CHARACTER;
    for (let at = 0; at <= text.length; at += before > 0xffff ? 2 : 1) {
      if (!accepted && (at === 0 || !this.#anchored)) threads.push({ state: this.#start, from: -1, to: -1 });
      if (threads.length === 0) break;
      const current = text.codePointAt(at) ?? NO_CHARACTER;
      const survivors: Thread[] = [];
      accepted = this.#advance(threads.reverse(), survivors, at, before, current) ?? accepted;
      threads = survivors;
      before = current;
    }
    return accepted && { captured: accepted.to < 0 ? undefined : text.slice(accepted.from, accepted.to) };
  }

  /** Moves threads over one character, best first. One that accepts ends the round, as the rest are worse. */
  #advance(stack: Thread[], survivors: Thread[], at: number, before: number, current: number): Thread | undefined {
    const round = ++this.#round;
    for (let thread = stack.pop(); thread; thread = stack.pop()) {
      const { state, from, to } = thread;
      if (state.visited === round) continue;
      state.visited = round;
      const { step } = state;
      switch (step.type) {
        case 'character':
          if (current !== NO_CHARACTER && contains(step.set, current)) survivors.push({ state: step.next, from, to });
          break;
        case 'assertion':
          if (holds(step.assertion, before, current)) stack.push({ state: step.next, from, to });
          break;
        case 'fork':
          for (const branch of step.preferredFirst.toReversed()) stack.push({ state: branch, from, to });
          break;
        case 'open':
          stack.push({ state: step.next, from: at, to });
          break;
        case 'close':
          stack.push({ state: step.next, from, to: at });
          break;
        case 'accept':
          return thread;
      }
    }
    return undefined;
  }
}
