import { createDocument, type MetadataDocument } from '@loadstone/model';
import type { ByField } from '@loadstone/model/internal';
import { isNull, type Node } from '../syntax/nodes.js';
import type { Tree } from '../syntax/parse-yaml.js';
import { warning } from '../syntax/problem.js';
import { bareSectionOf, isLoneEntry, sectionOf } from './bare-entries.js';
import { isCollection, rulesOfCollection } from './collection.js';
import { mergeDefinitions, readDefinition } from './read-groups.js';
import { readMessage } from './read-message.js';
import { mergeEntries, readEntry } from './read-plugins.js';
import type { Fields, Reader } from './reader.js';

const START = { start: 0, end: 0 };

const BARE_NOUNS = {
  groups: ['one group', 'a list of groups'],
  plugins: ['one plugin entry', 'a list of plugin entries'],
} as const;

function readBareEntries(reader: Reader, root: Node): MetadataDocument {
  const nodes = root.kind === 'list' ? root.items : [root];
  const section = bareSectionOf(nodes);
  const stray = section === 'plugins' ? nodes.find((node) => sectionOf(node) === 'groups') : undefined;
  if (stray) {
    const help = 'list groups under a line "groups:", and plugin entries under a line "plugins:"';
    reader.fail('wrong-type', stray, 'this looks like a group, but it is in a list of plugin entries', help);
    return createDocument();
  }
  const document = createDocument(
    section === 'groups'
      ? { groups: mergeDefinitions(reader, reader.items(nodes, readDefinition)) }
      : { plugins: mergeEntries(reader, reader.items(nodes, readEntry)) },
  );
  if (document[section].length > 0 || nodes.length === 0) {
    const [one, list] = BARE_NOUNS[section];
    const [what, fate, dash] =
      root.kind === 'list' ? [list, 'refuse', ''] : [one, 'ignore', ', and make it a list item'];
    const message = `the file is read as ${what}, but without a "${section}" key LOOT would ${fate} it`;
    reader.incompatible(root, message, `put a line "${section}:" above it${dash}`);
  }
  return document;
}

function readBashTag(reader: Reader, node: Node): string | undefined {
  return reader.name(node);
}

export function readRoot(reader: Reader, tree: Tree, keepsTree: boolean): MetadataDocument {
  const { root, anchorNames } = tree;
  if (isCollection(root)) {
    const rules = rulesOfCollection(root);
    return rules && !isNull(rules) ? readRoot(reader, { ...tree, root: rules }, keepsTree) : createDocument();
  }
  if (!root || isNull(root)) {
    if (!reader.isPartial) reader.incompatible(START, 'the file is empty; LOOT would refuse it', 'write {} in it');
    return createDocument();
  }
  if (root.kind === 'list' || isLoneEntry(root)) return readBareEntries(reader, root);
  if (root.kind !== 'map') {
    const help = 'check which file was meant; a metadata file has sections such as "groups:" and "plugins:"';
    reader.wrongType(root, 'the top level', 'a map', help);
    return createDocument();
  }
  const problemsBefore = reader.problems.length;
  const fields: Fields = reader.fields(root, 'root') ?? new Map();
  const document = {
    groups: mergeDefinitions(reader, reader.list(fields.get('groups'), readDefinition)),
    plugins: mergeEntries(reader, reader[keepsTree ? 'list' : 'consume'](fields.get('plugins'), readEntry)),
    globals: reader.list(fields.get('globals'), readMessage),
    bashTags: reader.list(fields.get('bash_tags'), readBashTag, true),
  } satisfies ByField<'root'>;
  const saysNothing =
    !['prelude', 'groups', 'plugins'].some((key) => fields.has(key)) &&
    document.globals.length + document.bashTags.length === 0;
  if (anchorNames.length > 0 && saysNothing && !reader.isPartial && reader.problems.length === problemsBefore) {
    const message = 'this holds anchors but no metadata, like a prelude';
    const help = 'give a prelude as one, together with its masterlist';
    reader.problems.push(warning('wrong-file', START, message, help));
  }
  return document;
}
