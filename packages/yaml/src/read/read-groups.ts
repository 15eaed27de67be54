import { extendGroup, type Group, LIMITS, type SourceLocation } from '@loadstone/model';
import type { ByField } from '@loadstone/model/internal';
import { LimitExceeded } from '../syntax/limits.js';
import type { Node } from '../syntax/nodes.js';
import { quoted } from '../syntax/problem.js';
import { mergeRepeats } from './merge-repeats.js';
import type { Reader } from './reader.js';

export interface Definition {
  readonly group: Group;
  readonly at: Node;
}

function readAfterName(reader: Reader, node: Node): [string, SourceLocation] | undefined {
  const name = reader.name(node);
  return name === undefined ? undefined : [name, reader.locate(node)];
}

export function readDefinition(reader: Reader, node: Node): Definition | undefined {
  const fields = reader.fields(node, 'group');
  if (!fields) return undefined;
  const at = reader.required(fields, 'name', node, 'group')?.value;
  const name = at && reader.name(at, 'name');
  const description = reader.string(fields.get('description')) ?? '';
  const after = new Map<string, SourceLocation>();
  for (const [earlier, location] of reader.list(fields.get('after'), readAfterName, true)) {
    if (!after.has(earlier)) after.set(earlier, location);
  }
  if (!at || name === undefined) return undefined;
  const location = reader.locate(at);
  const group = { name, description, after: [...after.keys()], location, afterLocations: [...after.values()] };
  return { group: group satisfies ByField<'group'>, at };
}

export function mergeDefinitions(reader: Reader, definitions: readonly Definition[]): Group[] {
  const merged = mergeRepeats(
    definitions,
    ({ group }) => group.name,
    (earlier, later) => ({ group: extendGroup(earlier.group, later.group), at: earlier.at }),
    ({ group, at }, first) => {
      const message = `the group ${quoted(group.name)} is defined again; they are merged, but LOOT would refuse the file`;
      reader.incompatible(at, message, 'join them into one definition', {
        at: first.at,
        message: 'first defined here',
      });
    },
  );
  const excess = merged[LIMITS.groups];
  if (excess) {
    const message = `the file defines more than ${LIMITS.groups.toLocaleString('en')} groups`;
    throw new LimitExceeded(excess.at, message, 'put plugins that need no order among themselves in one group');
  }
  return merged.map(({ group }) => group);
}
