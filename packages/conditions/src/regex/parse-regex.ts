import { LIMITS } from '@loadstone/model';
import { Scanner } from '../scanner.js';
import { parseClass } from './parse-class.js';
import { complement, parseEscape, skipIgnored } from './parse-escape.js';
import { type Assertion, type CharacterSet, type Flags, type RegexNode, singleCharacter } from './syntax-tree.js';

/** Of a regex with its counted repetitions written out. It bounds the memory and the time that matching takes. */
const MOST_STEPS = 20_000;
const DEFAULT_FLAGS: Flags = { i: true, m: false, s: false, u: true, x: false, R: false, U: false };

function countSteps(node: RegexNode, depth: number): number {
  // A group adds up to three levels to the tree; only stacked repetitions such as a+++ can go deeper.
  if (depth > 5 * LIMITS.nesting) return Infinity;
  switch (node.type) {
    case 'sequence':
    case 'choice':
      return node.nodes.reduce((sum, child) => sum + countSteps(child, depth + 1), 1);
    case 'capture':
      return countSteps(node.node, depth + 1) + 2;
    case 'repeat':
      return (countSteps(node.node, depth + 1) + 1) * Math.max(1, node.max === Infinity ? node.min : node.max);
    default:
      return 1;
  }
}

class RegexParser extends Scanner {
  captureCount = 0;
  #flags = DEFAULT_FLAGS;
  #groupNames: Set<string> | undefined;

  parseChoice(depth: number): RegexNode {
    if (depth > LIMITS.nesting) this.exceed(`it is nested more than ${LIMITS.nesting} deep`);
    const first = this.#parseSequence(depth);
    const nodes = [first];
    while (this.take('|')) nodes.push(this.#parseSequence(depth));
    return nodes.length === 1 ? first : { type: 'choice', nodes };
  }

  #parseSequence(depth: number): RegexNode {
    const nodes: RegexNode[] = [];
    let last: RegexNode | undefined;
    for (;;) {
      skipIgnored(this, this.#flags);
      const next = this.text[this.at];
      if (next === undefined || next === '|' || next === ')') return { type: 'sequence', nodes };
      if (next === '*' || next === '+' || next === '?' || next === '{') {
        last = this.#parseRepeat(last ?? this.fail(`"${next}" has nothing to repeat`));
        nodes.pop();
      } else {
        last = this.#parseAtom(next, depth);
      }
      if (last) nodes.push(last);
    }
  }

  #parseRepeat(node: RegexNode): RegexNode {
    const start = this.at;
    const [, sign, least, comma, most, lazy] =
      this.match(/(?:([*+?])|\{\s*(\d+)\s*(?:(,)\s*(?:(\d+)\s*)?)?\})(\?)?/y) ??
      this.fail('"{" must start a count such as {2} or {2,5}; write \\{ for the character');
    const min = sign ? Number(sign === '+') : Number(least);
    const max = sign === '?' ? 1 : sign || comma ? Number(most ?? Infinity) : min;
    if (min > max) this.fail('the smaller count must come first', start);
    return { type: 'repeat', node, min, max, greedy: Boolean(lazy) === this.#flags.U };
  }

  /** Gives nothing for a group that only sets flags. */
  #parseAtom(next: string, depth: number): RegexNode | undefined {
    const flags = this.#flags;
    const code = this.takeCodePoint();
    switch (next) {
      case '(':
        return this.#parseGroup(depth);
      case '[':
        return { type: 'character', set: parseClass(this, flags, depth) };
      case '.':
        return { type: 'character', set: this.#anyCharacter() };
      case '^':
      case '$':
        return { type: 'assertion', assertion: this.#anchor(next === '^' ? 'start' : 'end') };
      case '\\': {
        const escaped = parseEscape(this, flags);
        if ('assertion' in escaped) return { type: 'assertion', assertion: escaped.assertion };
        return { type: 'character', set: 'set' in escaped ? escaped.set : this.#literal(escaped.code) };
      }
      default:
        return { type: 'character', set: this.#literal(code) };
    }
  }

  #literal(code: number): CharacterSet {
    return singleCharacter(code, this.#flags.i && (this.#flags.u || code < 0x80));
  }

  #anchor(side: 'start' | 'end'): Assertion {
    return this.#flags.m ? { type: `line-${side}`, crlf: this.#flags.R } : { type: `text-${side}` };
  }

  #anyCharacter(): CharacterSet {
    const excluded = this.#flags.s ? [] : this.#flags.R ? [10, 13] : [10];
    return complement(this, { type: 'union', sets: excluded.map((code) => singleCharacter(code, false)) }, this.#flags);
  }

  #parseGroup(depth: number): RegexNode | undefined {
    const start = this.at - 1;
    const outerFlags = this.#flags;
    skipIgnored(this, outerFlags);
    if (this.match(/\?<?[=!]/y)) this.fail('lookahead and lookbehind are not supported', start);
    const captures = this.#takeGroupName() || !this.take('?');
    if (captures) this.captureCount++;
    else if (this.#parseFlags() === ')') return undefined;

    const node = this.parseChoice(depth + 1);
    if (!this.take(')')) this.fail('this "(" is never closed', start);
    this.#flags = outerFlags;
    return captures ? { type: 'capture', node } : node;
  }

  #takeGroupName(): boolean {
    if (!this.match(/\?P?</y)) return false;
    const start = this.at;
    const [, name = ''] = this.match(/([\p{L}_][\p{L}\p{N}_.[\]]*)>/uy) ?? this.fail('this is not a group name');
    this.#groupNames ??= new Set();
    if (this.#groupNames.has(name)) this.fail(`two groups are named "${name}"`, start);
    this.#groupNames.add(name);
    return true;
  }

  /** Applies the flags, and gives the character that ended them. */
  #parseFlags(): string | undefined {
    const start = this.at;
    const [, on = '', off = '', end] = this.match(/(?!\))([imsuxRU]*)(?:-([imsuxRU]+))?([:)])/y) ?? [];
    if (!end || new Set(on + off).size < on.length + off.length) {
      this.fail('expected flags (each of i, m, s, u, x, R and U at most once) and then ":" or ")"', start);
    }
    const changes = [...on, ...off].map((letter) => [letter, on.includes(letter)]);
    this.#flags = { ...this.#flags, ...Object.fromEntries(changes) };
    return end;
  }
}

/** Parses the dialect of Rust's `regex` crate, ignoring case by default. Throws a `ParseFailure`. */
export function parseRegex(source: string): { root: RegexNode; captureCount: number } {
  const parser = new RegexParser(source);
  if (source.length > MOST_STEPS) parser.exceed('it is too long');
  const root = parser.parseChoice(0);
  if (!parser.atEnd) parser.fail('this ")" closes nothing');
  if (countSteps(root, 0) > MOST_STEPS) parser.exceed('it repeats too much', 0);
  return { root, captureCount: parser.captureCount };
}
