import { lineEnd, lineStart, skipToToken } from '../syntax/lines.js';
import { isNull, type List, type Mapping, type Node, type Pair, type Scalar } from '../syntax/nodes.js';
import { formatScalar, isSafePlain } from '../write/format-scalar.js';
import { bracketed } from '../write/layout.js';
import {
  appendBlockItems,
  fillBlockValue,
  insertBlockPair,
  removeBlockItems,
  removeBlockPairs,
} from './block-splices.js';
import type { Change } from './changes.js';
import { copyNode, copyPair } from './copy-node.js';
import { type Data, isScalarData } from './data.js';
import { insertFlowMembers, removeFlowMembers } from './flow-splices.js';
import type { Outline, Place } from './outline.js';
import { isInFlow, overwrite, replaceScalar, replaceWithAlias } from './scalar-splices.js';
import { erase, insert, type Splice, skipSpacesBack, startsLine } from './splice.js';
import { blockText, flowPair, flowText, type Style } from './style.js';

function afterColon(text: string, { key }: Pair): number {
  return skipToToken(text, key.end) + 1;
}

function addPair(text: string, map: Mapping, key: string, value: Data, style: Style): Splice[] {
  const name = isScalarData(value) ? map.pairs.findLast((pair) => pair.name === 'name') : undefined;
  const after = name ?? map.pairs.at(-1);
  const local = name?.value.kind === 'scalar' ? { ...style, names: name.value.style } : style;
  if (map.flow) return insertFlowMembers(text, map, [flowPair(key, value, local)], style.eol, after);
  return [insertBlockPair(text, map, after as Pair, { [key]: value }, local)];
}

/** Brackets go around the scalar as it stands, with its anchor, unless it cannot stand between brackets. */
function growScalar(text: string, { node, value }: Place, added: readonly string[]): Splice[] {
  const { style, text: content, type } = value as Scalar;
  const tail = `, ${added.join(', ')} ]`;
  const fits = style === 'plain' ? type !== 'string' || isSafePlain(content, true) : style !== 'block';
  const kept = node.kind === 'alias' || fits ? text.slice(node.start, node.end) : copyNode(text, node);
  return [insert(node.outerStart, '[ '), { start: node.start, end: node.end, text: kept + tail }];
}

function append(text: string, at: Place, items: readonly Data[], fileStyle: Style): Splice[] {
  const { node, value, pair } = at;
  const sibling = value.kind === 'list' ? value.items.at(-1) : value;
  const style = sibling?.kind === 'scalar' && !isNull(sibling) ? { ...fileStyle, links: sibling.style } : fileStyle;
  const isEmptySection = !isScalarData(items[0]) && /^\[ *\]$/.test(text.slice(node.start, node.end));
  if (pair && !isInFlow(at) && (isNull(value) || isEmptySection)) return fillBlockValue(text, pair, items, style);
  if (isNull(value)) return [overwrite(at, flowText(items, style))];
  if (value.kind === 'list' && !value.flow) return [appendBlockItems(text, value, items, style)];
  const added = items.map((item) => flowText(item, style, style.links));
  return value.kind === 'list' ? insertFlowMembers(text, value, added, style.eol) : growScalar(text, at, added);
}

function remove(text: string, collection: List | Mapping, members: readonly (Node | Pair)[]): Splice[] {
  const doomed = new Set(members);
  if (collection.flow) return removeFlowMembers(text, collection, doomed);
  if (collection.kind === 'list') return removeBlockItems(text, collection, doomed);
  return removeBlockPairs(text, collection, doomed);
}

function clear(text: string, at: Place): Splice[] {
  const { node, pair } = at;
  if (node.kind !== 'list' || (node.flow && !/\s#/.test(text.slice(node.start, node.end))))
    return [overwrite(at, '[]')];
  const removals = remove(text, node, node.items);
  return node.flow ? removals : [insert(node.anchor?.end ?? afterColon(text, pair as Pair), ' []'), ...removals];
}

function start({ text, root }: Outline, section: Data, style: Style): Splice[] {
  const content = blockText(section, style, 0);
  const node = root?.node;
  if (!node || node.start === node.end) {
    const marker = text.search(/^\.\.\.(\s|$)/m);
    return [insert(marker < 0 ? text.length : marker, content.slice(style.eol.length) + style.eol)];
  }
  const end = lineEnd(text, node.end);
  const from = skipSpacesBack(text, node.start);
  const isAlone = startsLine(text, node.start) && text.slice(node.end, end).trim() === '';
  return isAlone
    ? [{ start: from, end, text: content.slice(style.eol.length) }]
    : [erase(from, node.end), insert(end, content)];
}

function addSections({ text, plugins }: Outline, root: List | Mapping, style: Style): Splice[] {
  const key = formatScalar(plugins.length > 0 ? 'plugins' : 'groups', style.keys);
  if (root.flow) {
    const [open, close] = root.kind === 'map' ? ['[ ', ' ]'] : ['', ''];
    return [insert(root.outerStart, `{ ${key}: ${open}`), insert(root.end, `${close} }`)];
  }
  const first = lineStart(text, root.start);
  // A list may stand at the indentation of its key, so its lines need not change.
  if (root.kind === 'list') return [insert(first, `${key}:${style.eol}`)];
  const lines = text.slice(first, root.end).matchAll(/(?<=[\r\n])(?=[^\r\n])/g);
  return [insert(first, `${key}:${style.eol}  - `), ...Array.from(lines, ({ index }) => insert(first + index, '    '))];
}

/** Turns a change into text, in the style of what surrounds it. What it changes must not be shared. */
export function splicesFor(outline: Outline, change: Change, style: Style): Splice[] {
  const { text } = outline;
  switch (change.kind) {
    case 'replace':
      if (change.alias !== undefined) return [replaceWithAlias(change.at, change.alias)];
      return replaceScalar(text, change.at, change.text, style);
    case 'add-pair':
      return addPair(text, change.at.value as Mapping, change.key, change.value, style);
    case 'append':
      return append(text, change.at, change.items, style);
    case 'remove':
      return remove(text, change.at.value as List | Mapping, change.members);
    case 'clear':
      return clear(text, change.at);
    case 'narrow-merge': {
      const kept = bracketed(
        '{',
        change.kept.map((pair) => copyPair(text, pair)),
      );
      return [{ start: afterColon(text, change.merge), end: change.merge.end, text: ` ${kept}` }];
    }
    case 'start':
      return start(outline, { [change.key]: change.value }, style);
    case 'add-sections':
      return addSections(outline, change.at.value as List | Mapping, style);
  }
}
