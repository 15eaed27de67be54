import { type Alias, type Node, type Pair, resolve, type Value } from '../syntax/nodes.js';
import { formatScalar } from '../write/format-scalar.js';
import { bracketed } from '../write/layout.js';

type KeepsAlias = (alias: Alias) => boolean;

const NEVER: KeepsAlias = () => false;

export function copyPair(text: string, { key, value }: Pair, keepsAlias = NEVER): string {
  return `${copyNode(text, key)}: ${copyNode(text, value, keepsAlias)}`;
}

/** The node's meaning on one line of flow style, with no anchors. Aliases are written out unless kept. */
export function copyNode(text: string, node: Node, keepsAlias = NEVER): string {
  if (node.kind === 'alias' && keepsAlias(node)) return `*${node.name}`;
  const value = resolve(node) as Value;
  if (value.kind === 'list')
    return bracketed(
      '[',
      value.items.map((item) => copyNode(text, item, keepsAlias)),
    );
  if (value.kind === 'map')
    return bracketed(
      '{',
      value.pairs.map((pair) => copyPair(text, pair, keepsAlias)),
    );
  if (value.type === 'string') return formatScalar(value.text, value.style, true);
  if (value.type !== 'tagged') return value.text || 'null';
  const tag = /(?<=^|\s)!\S*/.exec(text.slice(value.outerStart, value.start))?.[0];
  return `${tag} ${formatScalar(value.text, 'single')}`;
}
