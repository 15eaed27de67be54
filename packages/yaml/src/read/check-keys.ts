import { PLUGIN_EXTENSION, suggestName } from '@loadstone/model';
import { KEYS, MERGE_KEY, type Structure } from '../keys.js';
import { childrenOf, fieldsOf, type Mapping, type Node, namesIn, type Pair, resolve } from '../syntax/nodes.js';
import { type Problem, quoted, respelt, warning } from '../syntax/problem.js';
import { formatScalar } from '../write/format-scalar.js';
import { type OldSyntax, oldKey } from './old-syntax.js';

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

/** What people write for a key, in lower case and without separators, when it is more than a slip of the finger. */
const SYNONYMS: Readonly<Record<string, RegExp>> = {
  after: /^loads?after(files)?$/,
  req: /^(require[ds]?|requirements|needs)$/,
  inc: /^incompatib/,
  msg: /^messages?$/,
  tag: /^(bash)?tags$/,
};
const BEFORE = /^(loads?)?before$/;
/** A regex name counts too. */
const PLUGIN_NAME = new RegExp(`${PLUGIN_EXTENSION}$`, 'i');
const MOST_ENTRIES_IN_HELP = 3;

function holdsAnchor(node: Node): boolean {
  return node.anchor !== undefined || childrenOf(node).some(holdsAnchor);
}

/** Any root key may be a home for anchors or notes, so only those that look like metadata are slips. */
function isMisplacedAtRoot({ name, value }: Pair): boolean {
  if (name === 'common' || name === 'prelude' || holdsAnchor(value)) return false;
  const first = value.kind === 'list' && value.items[0] ? resolve(value.items[0]) : undefined;
  return (
    PLUGIN_NAME.test(name ?? '') ||
    KEYS.plugin.some((key) => key === name) ||
    (first?.kind === 'map' && fieldsOf(first).has('name'))
  );
}

/** LOOT has only `after`, so the rule has to be written on the other entry. */
function insteadOfBefore({ value }: Pair, fields: Map<string, Pair>, structure: Structure): string {
  const quote = (name: string): string => formatScalar(name, 'single');
  const [own = 'THIS'] = namesIn(fields.get('name')?.value);
  const others = namesIn(value);
  const entries = (others.length > 0 ? others : ['OTHER'])
    .slice(0, MOST_ENTRIES_IN_HELP)
    .map((other) => `\n- { name: ${quote(other)}, after: [ ${quote(own)} ] }`);
  const rest =
    others.length > MOST_ENTRIES_IN_HELP ? `\nand the same for the other ${others.length - MOST_ENTRIES_IN_HELP}` : '';
  return `LOOT has only "after", so add this to the other ${structure}'s entry, or to "${structure}s" if it has none:${entries.join('')}${rest}`;
}

function unknownKey(pair: Pair, fields: Map<string, Pair>, structure: Structure): Problem | undefined {
  const { name = '', key } = pair;
  const known: readonly string[] = KEYS[structure];
  const squeezed = name.toLowerCase().replace(/[ _-]/g, '');
  const suggestion = suggestName(name, known) ?? known.find((each) => SYNONYMS[each]?.test(squeezed));
  if (structure === 'root' && !suggestion && !isMisplacedAtRoot(pair)) return undefined;
  let help = `check its indentation; the keys of ${NOUNS[structure]} are ${known.join(', ')}`;
  if (known.includes('after') && BEFORE.test(squeezed)) help = insteadOfBefore(pair, fields, structure);
  else if (PLUGIN_NAME.test(name))
    help = `under "plugins:", an entry starts with: - name: ${formatScalar(name, 'single')}`;
  else if (suggestion) help = `did you mean "${suggestion}"?`;
  const shown = pair.name === undefined ? 'a list or map' : quoted(name);
  const message = `${shown} is not a key of ${NOUNS[structure]}, so it is ignored`;
  // Respelling a key as one that the map already has would drop one of the two.
  const isFree = suggestion !== undefined && !fields.has(suggestion);
  return respelt(warning('unknown-key', key, message, help), isFree ? suggestion : undefined);
}

interface Findings {
  readonly problems: Problem[];
  readonly oldSyntax: OldSyntax;
}

/** Warns of the keys written in this map that have no effect. `fields` are those in force. */
export function checkKeys(
  map: Mapping,
  fields: Map<string, Pair>,
  structure: Structure,
  { problems, oldSyntax }: Findings,
): void {
  const known: readonly string[] = KEYS[structure];
  let lastMerge: Pair | undefined;
  for (let i = map.pairs.length - 1; i >= 0; i--) {
    const pair = map.pairs[i] as Pair;
    const { name } = pair;
    if (name === MERGE_KEY) {
      lastMerge ??= pair;
    } else if (name === undefined || !known.includes(name)) {
      const oldForm = oldKey(name, structure, fields);
      const problem = oldForm ? oldSyntax.note(oldForm, pair.key) : unknownKey(pair, fields, structure);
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
