import { createDocument, type MetadataDocument } from '@loadstone/model';
import { KEYS } from '../keys.js';
import { fieldsOf, isNull, type Node, resolve } from '../syntax/nodes.js';
import { warning } from '../syntax/problem.js';
import { mergeDefinitions, readDefinition } from './read-groups.js';
import { readMessage } from './read-message.js';
import { readPlugins } from './read-plugins.js';
import type { Fields, Reader } from './reader.js';

const START = { start: 0, end: 0 };

/** Whether the root is itself a group, as in the specification's examples, rather than a map of sections. */
export function isLoneGroup(root: Node): boolean {
  if (root.kind !== 'map') return false;
  const fields = fieldsOf(root);
  return fields.has('name') && !KEYS.root.some((key) => fields.has(key));
}

function isPluginEntry(node: Node): boolean {
  const map = resolve(node);
  if (map?.kind !== 'map') return false;
  const fields = fieldsOf(map);
  return KEYS.plugin.some((key) => key !== 'name' && key !== 'after' && fields.has(key));
}

function readBareGroups(reader: Reader, root: Node): MetadataDocument {
  const nodes = root.kind === 'list' ? root.items : [root];
  if (nodes.some(isPluginEntry)) {
    const help = 'put a line "plugins:" above them, and start each entry with "- name:"';
    reader.fail('wrong-type', root, 'plugin entries must stand in a list under "plugins"', help);
    return createDocument();
  }
  const groups = mergeDefinitions(reader, reader.items(nodes, readDefinition));
  if (groups.length > 0 || nodes.length === 0) {
    const [what, fate] = root.kind === 'list' ? ['a list of groups', 'refuse'] : ['one group', 'ignore'];
    const message = `the file is read as ${what}, but without a "groups" key LOOT would ${fate} it`;
    reader.incompatible(root, message, 'list groups under "groups:", and plugins under "plugins:"');
  }
  return createDocument({ groups });
}

function readBashTag(reader: Reader, node: Node): string | undefined {
  return reader.name(node);
}

export function readRoot(reader: Reader, root: Node | undefined, hasAnchors: boolean): MetadataDocument {
  if (!root || isNull(root)) {
    if (!reader.isPartial) reader.incompatible(START, 'the file is empty; LOOT would refuse it', 'write {} in it');
    return createDocument();
  }
  if (root.kind === 'list' || isLoneGroup(root)) return readBareGroups(reader, root);
  if (root.kind !== 'map') {
    const help = 'check which file was meant; a metadata file has sections such as "groups:" and "plugins:"';
    reader.wrongType(root, 'the top level', 'a map', help);
    return createDocument();
  }
  const problemsBefore = reader.problems.length;
  const fields: Fields = reader.fields(root, 'root') ?? new Map();
  const document = {
    groups: mergeDefinitions(reader, reader.list(fields.get('groups'), readDefinition)),
    plugins: readPlugins(reader, fields.get('plugins')),
    globals: reader.list(fields.get('globals'), readMessage),
    bashTags: reader.list(fields.get('bash_tags'), readBashTag, true),
  };
  const saysNothing =
    !['prelude', 'groups', 'plugins'].some((key) => fields.has(key)) &&
    document.globals.length + document.bashTags.length === 0;
  if (hasAnchors && saysNothing && !reader.isPartial && reader.problems.length === problemsBefore) {
    const message = 'this holds anchors but no metadata, like a prelude';
    const help = 'give a prelude as one (--prelude), together with its masterlist';
    reader.problems.push(warning('wrong-file', START, message, help));
  }
  return document;
}
