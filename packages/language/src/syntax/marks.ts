import { isPluginName } from '@loadstone/model';
import { type Node, parseLeniently, type Scalar } from '@loadstone/yaml/internal';
import type { Span } from '../text.js';
import { type Slot, scalarSlot, structureOf, type Visit, walk } from './slots.js';

/** A name in the text. */
export interface Mark extends Span {
  readonly kind: 'group' | 'plugin' | 'tag' | 'anchor';
  readonly name: string;
  /** Set where it is defined: the group's or the plugin's entry, or the anchor's value. */
  readonly defines?: Span;
  /** What an anchor holds, or what an alias stands in the place of. */
  readonly slot?: Slot;
  /** An anchor's value, if that is a scalar. */
  readonly value?: string;
  /** Set for an alias that is the name of an entry. */
  readonly names?: Span;
}

const KINDS: Partial<Record<Slot, Mark['kind']>> = {
  'group-name': 'group',
  'plugin-name': 'plugin',
  'tag-name': 'tag',
};

/** The kind of name that belongs in a slot, if any does. */
export function kindIn(slot: Slot | undefined): Mark['kind'] | undefined {
  return slot && KINDS[scalarSlot(slot)];
}

/** An unclosed bracket leaves a node with no end. */
function extentOf({ start, end }: Node, text: string): Span {
  return { start, end: end < start ? text.trimEnd().length : end };
}

function entryNamedBy({ owner }: Visit, text: string): Span | undefined {
  const isEntry = owner?.structure === 'group' || owner?.structure === 'plugin';
  return isEntry && owner.pair.name === 'name' ? extentOf(owner.map, text) : undefined;
}

function pluginsInCondition({ start, end, style }: Scalar, text: string): Mark[] {
  return Array.from(text.slice(start, end).matchAll(/(?<=\(")[^"]+/g)).flatMap(({ 0: written, index }): Mark | [] => {
    const name = style === 'single' ? written.replaceAll("''", "'") : written;
    return isPluginName(name)
      ? { kind: 'plugin', name, start: start + index, end: start + index + written.length }
      : [];
  });
}

function marksAt(at: Visit, text: string): Mark[] {
  const { node, slot } = at;
  const { start, end, anchor } = node;
  if (node.kind === 'alias')
    return [{ kind: 'anchor', name: node.name, start, end, slot, names: entryNamedBy(at, text) }];
  const marks: Mark[] = [];
  if (anchor) {
    marks.push({
      kind: 'anchor',
      name: anchor.name,
      start: anchor.start,
      end: anchor.end,
      defines: extentOf(node, text),
      slot: (node.kind === 'map' && structureOf(node, slot)) || slot,
      value: node.kind === 'scalar' ? node.text : undefined,
    });
  }
  if (node.kind !== 'scalar' || node.text === '') return marks;
  const kind = kindIn(slot);
  if (kind) marks.push({ kind, name: node.text, start, end, defines: entryNamedBy(at, text) });
  return slot === 'condition' ? marks.concat(pluginsInCondition(node, text)) : marks;
}

/** The names in one piece of a file, in the order of the text. */
export function findMarks(text: string, slot: Slot): Mark[] {
  const marks: Mark[] = [];
  const root = parseLeniently(text);
  if (root) walk({ node: root, slot, inFlow: false }, (at) => marks.push(...marksAt(at, text)));
  return marks;
}
