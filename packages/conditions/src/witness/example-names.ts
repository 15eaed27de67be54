import { contains } from '../regex/character-tests.js';
import { parseRegex } from '../regex/parse-regex.js';
import type { Pattern } from '../regex/pattern.js';
import type { CharacterSet, RegexNode } from '../regex/syntax-tree.js';

/** Texts that a regex matches. */
export interface Examples {
  readonly names: readonly string[];
  /** Whether it matches nothing else, case aside. */
  readonly isAll: boolean;
}

const MOST_EXAMPLES = 48;
const LONGEST_NAME = 255;
const EMPTY: Examples = { names: [''], isAll: true };

function limited(names: readonly string[], isAll: boolean): Examples {
  const kept = [...new Set(names)].filter(({ length }) => length <= LONGEST_NAME).slice(0, MOST_EXAMPLES);
  return { names: kept, isAll: isAll && kept.length === new Set(names).size };
}

function unite(choices: readonly Examples[]): Examples {
  return limited(
    choices.flatMap(({ names }) => names),
    choices.every(({ isAll }) => isAll),
  );
}

function join(heads: Examples, tails: Examples): Examples {
  const [only] = tails.names;
  if (tails.names.length === 1)
    return { names: heads.names.map((head) => head + only), isAll: heads.isAll && tails.isAll };
  return limited(
    tails.names.flatMap((tail) => heads.names.map((head) => head + tail)),
    heads.isAll && tails.isAll,
  );
}

/** A lone wildcard is nearly always a dot that was not escaped. */
function charactersOf(set: CharacterSet, isRepeated: boolean): Examples {
  if (set.type === 'range' && set.to - set.from < 10) {
    const codes = Array.from({ length: set.to - set.from + 1 }, (_, step) => set.from + step);
    return { names: codes.map((code) => String.fromCodePoint(code)), isAll: true };
  }
  if (set.type === 'union') return unite(set.sets.map((member) => charactersOf(member, isRepeated)));
  const usual = [
    ...(isRepeated ? '' : '.'),
    ...'AB12 -_Z',
    ...(set.type === 'range' ? String.fromCodePoint(set.from) : ''),
  ];
  return { names: usual.filter((each) => contains(set, each.codePointAt(0) ?? 0)).slice(0, 2), isAll: false };
}

function examplesOf(node: RegexNode, isRepeated: boolean): Examples {
  switch (node.type) {
    case 'character':
      return charactersOf(node.set, isRepeated);
    case 'assertion':
      return EMPTY;
    case 'capture':
      return examplesOf(node.node, isRepeated);
    case 'choice':
      return unite(node.nodes.map((choice) => examplesOf(choice, isRepeated)));
    case 'sequence':
      return node.nodes.reduce((heads, part) => join(heads, examplesOf(part, isRepeated)), EMPTY);
    case 'repeat': {
      const once = examplesOf(node.node, node.max > 1);
      if (once.names.some(({ length }) => (length || 1) * node.min > LONGEST_NAME)) return { names: [], isAll: false };
      const fewest = Array.from({ length: node.min }, () => once).reduce(join, EMPTY);
      if (node.max === node.min) return fewest;
      const { names, isAll } = unite([fewest, join(fewest, once)]);
      return { names, isAll: isAll && node.max === node.min + 1 };
    }
  }
}

/** Makes up file names for an anchored regex, the plainest first. They ignore its other assertions, so test each. */
export function exampleNames(pattern: Pattern): Examples {
  const { root } = parseRegex(pattern.source);
  const { names, isAll } = examplesOf(root, false);
  // In `^a|b$`, each choice is anchored at one end only.
  return { names, isAll: isAll && root.type !== 'choice' };
}
