/** A regex as far as matching needs it: what a character or a class stands for is left to `RegExp`. */
export type RegexTree =
  | { readonly type: 'character'; readonly source: string }
  | { readonly type: 'edge'; readonly source: string }
  | { readonly type: 'look'; readonly isAhead: boolean; readonly isNegated: boolean; readonly inner: RegexTree }
  | { readonly type: 'sequence' | 'choice'; readonly parts: readonly RegexTree[] }
  | { readonly type: 'repeat'; readonly min: number; readonly max: number; readonly inner: RegexTree };

/** No file system allows a longer one. */
export const LONGEST_NAME = 255;

const TOKEN =
  /\((?:\?(?:<?[=!]|<[^>]+>|[a-z-]*:))?|(?:[*+?]|\{[\d,]+\})\??|\[(?:\\.|[^\\\]])*\]|\\(?:[pPu]\{[^}]*\}|k<[^>]+>|u[dD][89abAB]..\\u[dD][c-fC-F]..|u....|x..|c.|\d+|.)|./gsu;

function repeatOf(token: string, inner: RegexTree): RegexTree {
  const [least, most = least] = token.match(/(?<=[{,])\d*/g) ?? [
    token[0] === '+' ? '1' : '0',
    token[0] === '?' ? '1' : '',
  ];
  const max = most === '' || Number(most) > LONGEST_NAME ? Infinity : Number(most);
  return { type: 'repeat', min: Number(least), max, inner };
}

/**
 * Parses a regex that `RegExp` has accepted with the `u` flag. Gives nothing if it nests deeper than `nesting`.
 * `isRegular` is false if it has back-references or inline flags, which only `RegExp` can match.
 */
export function parseRegexTree(source: string, nesting: number): { tree: RegexTree; isRegular: boolean } | undefined {
  const groups: { opener: string; choices: RegexTree[]; parts: RegexTree[] }[] = [];
  let group: (typeof groups)[number] = { opener: '', choices: [], parts: [] };
  const endChoice = (): RegexTree => {
    group.choices.push({ type: 'sequence', parts: group.parts });
    group.parts = [];
    return { type: 'choice', parts: group.choices };
  };
  let isRegular = true;
  for (const token of source.match(TOKEN) ?? []) {
    const first = token.charAt(0);
    if (first === '(') {
      if (groups.push(group) > nesting) return undefined;
      group = { opener: token, choices: [], parts: [] };
      if (/^\(\?[a-z-]/.test(token)) isRegular = false;
    } else if (first === ')') {
      const [inner, look] = [endChoice(), /^\(\?(<?)([=!])/.exec(group.opener)];
      group = groups.pop() ?? group;
      group.parts.push(look ? { type: 'look', isAhead: !look[1], isNegated: look[2] === '!', inner } : inner);
    } else if (first === '|') endChoice();
    else if ('*+?{'.includes(first)) group.parts.push(repeatOf(token, group.parts.pop() ?? endChoice()));
    else if (first === '^' || first === '$' || token === '\\b' || token === '\\B')
      group.parts.push({ type: 'edge', source: token });
    else {
      if (first === '\\' && /^\\[k1-9]/.test(token)) isRegular = false;
      group.parts.push({ type: 'character', source: token });
    }
  }
  return { tree: endChoice(), isRegular };
}

/** At most how many ways a backtracking engine can try through the regex, on a text of this length. */
export function countWays(tree: RegexTree, length: number): number {
  switch (tree.type) {
    case 'sequence':
      return tree.parts.reduce((ways, part) => ways * countWays(part, length), 1);
    case 'choice':
      return tree.parts.reduce((ways, part) => ways + countWays(part, length), 0);
    case 'look':
      return countWays(tree.inner, length);
    case 'repeat': {
      const [ways, optional] = [countWays(tree.inner, length), Math.min(tree.max - tree.min, length)];
      return (optional + 1) * ways ** (tree.min + optional);
    }
    default:
      return 1;
  }
}

/** The size of the regex with its counted repeats written out. */
export function countSteps(tree: RegexTree): number {
  if ('parts' in tree)
    return tree.parts.reduce((steps, part) => steps + countSteps(part), tree.type === 'choice' ? tree.parts.length : 0);
  if (!('inner' in tree)) return 1;
  const copies = tree.type === 'look' ? 1 : Math.max(1, tree.max === Infinity ? tree.min : tree.max);
  return (countSteps(tree.inner) + 1) * copies;
}
