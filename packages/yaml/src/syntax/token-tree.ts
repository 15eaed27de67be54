import { CST } from 'yaml';
import type { NodeMaker } from './node-maker.js';
import type { Anchor, List, Mapping, Node, Pair, Value } from './nodes.js';

/** What stands between two nodes: an indicator such as `-`, `:` or `,`, and the next node's anchor and tag. */
interface Props {
  readonly indicator: CST.SourceToken | undefined;
  readonly anchor: CST.SourceToken | undefined;
  readonly tag: CST.SourceToken | undefined;
}

const STYLES = {
  scalar: 'plain',
  'single-quoted-scalar': 'single',
  'double-quoted-scalar': 'double',
  'block-scalar': 'block',
} as const;

function propsIn(tokens: readonly CST.SourceToken[] | undefined, indicator: CST.SourceToken['type']): Props {
  const last = (wanted: string): CST.SourceToken | undefined => tokens?.findLast(({ type }) => type === wanted);
  return { indicator: last(indicator), anchor: last('anchor'), tag: last('tag') };
}

function endOf(token: CST.SourceToken | undefined): number {
  return token ? token.offset + token.source.length : 0;
}

function blockScalarEnd({ props, source, offset }: CST.BlockScalar): number {
  const header = props as CST.SourceToken[];
  if (source === '') return endOf(header[0]) || offset;
  return endOf(header.at(-1)) + source.length - (source.endsWith('\r\n') ? 2 : source.endsWith('\n') ? 1 : 0);
}

/** Turns `yaml`'s concrete syntax tree of any valid text into nodes. */
export class TokenTree {
  private readonly maker: NodeMaker;

  constructor(maker: NodeMaker) {
    this.maker = maker;
  }

  document({ start, value, offset }: CST.Document): Node {
    return this.node(value, propsIn(start, 'doc-start'), offset);
  }

  /** `after` is where a node with no text stands, unless it has props to follow. */
  private node(token: CST.Token | null | undefined, props: Props, after: number): Node {
    if (token?.type === 'alias') return this.maker.alias(token.source, token.offset);
    if (!props.anchor) return this.value(token, props, after, undefined);
    const { source, offset } = props.anchor;
    return this.maker.anchored(source, offset, (anchor) => this.value(token, props, after, anchor));
  }

  private value(token: CST.Token | null | undefined, props: Props, after: number, anchor: Anchor | undefined): Value {
    switch (token?.type) {
      case 'scalar':
      case 'single-quoted-scalar':
      case 'double-quoted-scalar':
      case 'block-scalar': {
        const end = token.type === 'block-scalar' ? blockScalarEnd(token) : token.offset + token.source.length;
        const text = CST.resolveAsScalar(token, true, () => undefined).value;
        return this.maker.scalar(text, STYLES[token.type], token.offset, end, anchor, props.tag);
      }
      case 'block-map':
      case 'block-seq':
      case 'flow-collection': {
        this.maker.open(token.offset);
        const outerStart = Math.min(anchor?.start ?? token.offset, props.tag?.offset ?? token.offset);
        if (token.type === 'block-map') return this.maker.close(this.blockMap(token, outerStart, anchor));
        if (token.type === 'block-seq') return this.maker.close(this.blockList(token, outerStart, anchor));
        return this.maker.close(this.flowCollection(token, outerStart, anchor));
      }
      default: {
        const at = Math.max(after, endOf(props.indicator), endOf(props.anchor), endOf(props.tag));
        return this.maker.scalar('', 'plain', at, at, anchor, props.tag);
      }
    }
  }

  private pair(item: CST.CollectionItem, keyProps: Props, after: number): Pair {
    const key = this.node(item.key, keyProps, item.sep?.[0]?.offset ?? after);
    const value = this.node(item.value, propsIn(item.sep, 'map-value-ind'), key.end);
    const explicit = item.start.find(({ type }) => type === 'explicit-key-ind');
    return this.maker.pair(key, value, explicit?.offset ?? key.outerStart);
  }

  private blockMap(token: CST.BlockMap, outerStart: number, anchor: Anchor | undefined): Mapping {
    const pairs: Pair[] = [];
    for (const item of token.items) {
      const props = propsIn(item.start, 'explicit-key-ind');
      if (item.sep || props.indicator) pairs.push(this.pair(item, props, token.offset));
    }
    const start = pairs[0]?.start ?? token.offset;
    const end = pairs[pairs.length - 1]?.end ?? start;
    return { kind: 'map', start, end, outerStart: Math.min(outerStart, start), anchor, pairs, flow: false };
  }

  private blockList(token: CST.BlockSequence, outerStart: number, anchor: Anchor | undefined): List {
    const items: Node[] = [];
    const dashes: number[] = [];
    for (const item of token.items) {
      const props = propsIn(item.start, 'seq-item-ind');
      if (!props.indicator) continue;
      dashes.push(props.indicator.offset);
      items.push(this.node(item.value, props, 0));
    }
    const end = items[items.length - 1]?.end ?? token.offset;
    return { kind: 'list', start: token.offset, end, outerStart, anchor, items, flow: false, dashes };
  }

  private flowCollection(token: CST.FlowCollection, outerStart: number, anchor: Anchor | undefined): List | Mapping {
    const isMap = token.start.source === '{';
    const items: Node[] = [];
    const pairs: Pair[] = [];
    for (const item of token.items) {
      const props = propsIn(item.start, 'comma');
      if (!item.sep && !item.value && !props.anchor && !props.tag) continue;
      if (isMap) pairs.push(this.pair(item, props, token.offset + 1));
      else items.push(item.sep ? this.bareMap(item, props) : this.node(item.value, props, token.offset + 1));
    }
    const [start, end] = [token.offset, endOf(token.end[0])];
    if (isMap) return { kind: 'map', start, end, outerStart, anchor, pairs, flow: true };
    return { kind: 'list', start, end, outerStart, anchor, items, flow: true, dashes: [] };
  }

  /** A map of one pair, written in a flow list without braces: `[ name: A ]`. */
  private bareMap(item: CST.CollectionItem, keyProps: Props): Mapping {
    const pair = this.pair(item, keyProps, 0);
    const { start, end } = pair;
    return { kind: 'map', start, end, outerStart: start, anchor: undefined, pairs: [pair], flow: true };
  }
}
