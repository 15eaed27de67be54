import { suggestName } from '@loadstone/model';
import { KEYS, MERGE_KEY, type Structure } from '../keys.js';
import { childrenOf, fieldsOf, type Mapping, type Node, type Pair, resolve } from '../syntax/nodes.js';
import { type Problem, quoted, warning } from '../syntax/problem.js';

export const NOUNS: Record<Structure, string> = {
  root: 'the top level',
  group: 'a group',
  plugin: 'a plugin entry',
  file: 'a file',
  message: 'a message',
  translation: 'a translation',
  tag: 'a tag',
  link: 'a URL',
  cleaning: 'cleaning data',
};

const RETIRED_KEYS = ['priority', 'global_priority', 'enabled'];

function holdsAnchor(node: Node): boolean {
  return node.anchor !== undefined || childrenOf(node).some(holdsAnchor);
}

/** Any root key may be a home for anchors or notes, so only those that look like metadata are slips. */
function isMisplacedAtRoot({ name, value }: Pair): boolean {
  if (name === 'common' || name === 'prelude' || holdsAnchor(value)) return false;
  const first = value.kind === 'list' && value.items[0] ? resolve(value.items[0]) : undefined;
  return KEYS.plugin.some((key) => key === name) || (first?.kind === 'map' && fieldsOf(first).has('name'));
}

function unknownKey(pair: Pair, structure: Structure): Problem | undefined {
  const { name = '', key } = pair;
  const suggestion = suggestName(name, KEYS[structure]);
  if (structure === 'root' && !suggestion && !isMisplacedAtRoot(pair)) return undefined;
  let help = `check its indentation; the keys of ${NOUNS[structure]} are ${KEYS[structure].join(', ')}`;
  if (suggestion) help = `did you mean "${suggestion}"?`;
  else if (structure === 'plugin' && RETIRED_KEYS.includes(name)) help = 'only old versions of LOOT read it; delete it';
  const shown = pair.name === undefined ? 'a list or map' : quoted(name);
  return warning('unknown-key', key, `${shown} is not a key of ${NOUNS[structure]}, so it is ignored`, help);
}

/** Warns of the keys written in this map that have no effect. `fields` are those in force. */
export function checkKeys(map: Mapping, fields: Map<string, Pair>, structure: Structure, problems: Problem[]): void {
  const known: readonly string[] = KEYS[structure];
  let lastMerge: Pair | undefined;
  for (let i = map.pairs.length - 1; i >= 0; i--) {
    const pair = map.pairs[i] as Pair;
    const { name } = pair;
    if (name === MERGE_KEY) {
      lastMerge ??= pair;
    } else if (name === undefined || !known.includes(name)) {
      const problem = unknownKey(pair, structure);
      if (problem) problems.push(problem);
      continue;
    }
    const winner = name === MERGE_KEY ? lastMerge : fields.get(name);
    if (!winner || winner === pair) continue;
    const help = name === MERGE_KEY ? 'merge several maps with a list: <<: [ *a, *b ]' : 'join the two, or delete one';
    problems.push({
      ...warning('duplicate-key', winner.key, `"${name}" is given twice, and only this last value counts`, help),
      related: { at: pair.key, message: 'this one is ignored' },
    });
  }
}
