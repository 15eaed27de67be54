import type { RegexNode } from '../regex/steps.js';

/** The flags, a space, and the source of a regex that matches one character. */
export type Characters = `${string} ${string}`;

/** A lookahead or a lookbehind. */
export interface Look {
  readonly type: 'look';
  readonly isAhead: boolean;
  readonly isNegated: boolean;
  readonly node: RegexTree;
}

export type Assertion =
  | Look
  | { readonly type: '^' | '$'; readonly isMultiline: boolean }
  | { readonly type: 'word'; readonly letters: Characters; readonly isEdge: boolean };

/** A regex as far as matching needs it: what a character or a class stands for is left to `RegExp`. */
export type RegexTree = RegexNode<Characters, Assertion>;

/** No file system allows a longer one. */
export const LONGEST_NAME = 255;

const TOKEN =
  /\((?:\?(?:<?[=!]|<[^>]+>|[a-z-]*:))?|(?:[*+?]|\{[\d,]+\})\??|\[(?:\\.|[^\\\]])*\]|\\(?:[pPu]\{[^}]*\}|k<[^>]+>|u[dD][89abAB]..\\u[dD][c-fC-F]..|u....|x..|c.|\d+|.)|./gsu;

function repeatOf(token: string, node: RegexTree): RegexTree {
  const [least, most = least] = token.match(/(?<=[{,])\d*/g) ?? [
    token[0] === '+' ? '1' : '0',
    token[0] === '?' ? '1' : '',
  ];
  const max = most === '' || Number(most) > LONGEST_NAME ? Infinity : Number(most);
  return { type: 'repeat', min: Number(least), max, node, greedy: true };
}

/** The flags inside a group, which an opener such as `(?s-i:` changes. */
function flagsWithin(opener: string, flags: string): string {
  const [, added = '', removed = ''] = /^\(\?([ims]*)-?([ims]*):/.exec(opener) ?? [];
  return [...new Set(flags + added)].filter((flag) => !removed.includes(flag)).join('');
}

/**
 * Parses a regex that is valid with the flags `iu`. Gives nothing if it nests deeper than `nesting`.
 * `isRegular` is false if it has back-references, which only `RegExp` can match.
 */
export function parseRegexTree(source: string, nesting: number): { tree: RegexTree; isRegular: boolean } | undefined {
  const groups: { opener: string; flags: string; choices: RegexTree[]; nodes: RegexTree[] }[] = [];
  let group: (typeof groups)[number] = { opener: '', flags: 'iu', choices: [], nodes: [] };
  const endChoice = (): RegexTree => {
    group.choices.push({ type: 'sequence', nodes: group.nodes });
    group.nodes = [];
    return { type: 'choice', nodes: group.choices };
  };
  const setOf = (token: string): Characters => `${group.flags} ${token}`;
  const assert = (assertion: Assertion): unknown => group.nodes.push({ type: 'assertion', assertion });
  let isRegular = true;
  for (const token of source.match(TOKEN) ?? []) {
    const first = token.charAt(0);
    if (first === '(') {
      if (groups.push(group) > nesting) return undefined;
      group = { opener: token, flags: flagsWithin(token, group.flags), choices: [], nodes: [] };
    } else if (first === ')') {
      const [node, look] = [endChoice(), /^\(\?(<?)([=!])/.exec(group.opener)];
      group = groups.pop() ?? group;
      if (look) assert({ type: 'look', isAhead: !look[1], isNegated: look[2] === '!', node });
      else group.nodes.push(node);
    } else if (first === '|') endChoice();
    else if ('*+?{'.includes(first)) group.nodes.push(repeatOf(token, group.nodes.pop() ?? endChoice()));
    else if (first === '^' || first === '$') assert({ type: first, isMultiline: group.flags.includes('m') });
    else if (token === '\\b' || token === '\\B')
      assert({ type: 'word', letters: setOf('\\w'), isEdge: token === '\\b' });
    else {
      const isBackReference = /^\\[k1-9]/.test(token);
      if (isBackReference) isRegular = false;
      group.nodes.push({ type: 'character', set: setOf(isBackReference ? '.' : token) });
    }
  }
  return { tree: endChoice(), isRegular };
}

/** At most how many ways a backtracking engine can try through the regex, on a text of this length. */
export function countWays(tree: RegexTree, length: number): number {
  switch (tree.type) {
    case 'sequence':
      return tree.nodes.reduce((ways, node) => ways * countWays(node, length), 1);
    case 'choice':
      return tree.nodes.reduce((ways, node) => ways + countWays(node, length), 0);
    case 'assertion':
      return tree.assertion.type === 'look' ? countWays(tree.assertion.node, length) : 1;
    case 'repeat': {
      const [ways, optional] = [countWays(tree.node, length), Math.min(tree.max - tree.min, length)];
      return (optional + 1) * ways ** (tree.min + optional);
    }
    default:
      return 1;
  }
}

/** The size of the regex with its counted repeats written out. */
export function countSteps(tree: RegexTree): number {
  if ('nodes' in tree)
    return tree.nodes.reduce((steps, node) => steps + countSteps(node), tree.type === 'choice' ? tree.nodes.length : 0);
  if (tree.type === 'assertion' && tree.assertion.type === 'look') return countSteps(tree.assertion.node) + 1;
  if (tree.type !== 'repeat') return 1;
  return (countSteps(tree.node) + 1) * Math.max(1, tree.max === Infinity ? tree.min : tree.max);
}
