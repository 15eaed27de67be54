import type { CST } from 'yaml';
import { MERGE_KEY } from '../keys.js';
import { Anchors } from './anchors.js';
import { ValueBudget, weightOfText } from './limits.js';
import {
  type Anchor,
  type List,
  type Mapping,
  type Node,
  type Pair,
  resolve,
  type Scalar,
  type Value,
} from './nodes.js';
import { typeOfPlain, typeOfTagged } from './scalar-type.js';
import { type Props, TokenReader } from './token-reader.js';

const STYLES = {
  scalar: 'plain',
  'single-quoted-scalar': 'single',
  'double-quoted-scalar': 'double',
  'block-scalar': 'block',
} as const;

// YAML allows 1,024 characters from the start of a key to its colon.
const LONGEST_ORDINARY_KEY = 1000;
const NO_DASHES: readonly number[] = [];

function endOf(token: CST.SourceToken | undefined): number {
  return token ? token.offset + token.source.length : 0;
}

function outerStartOf({ anchor, tag }: Props, start: number): number {
  return anchor || tag ? Math.min(anchor?.offset ?? start, tag?.offset ?? start) : start;
}

function blockScalarEnd({ props, source, offset }: CST.BlockScalar): number {
  const header = props as CST.SourceToken[];
  if (source === '') return endOf(header[0]) || offset;
  return endOf(header.at(-1)) + source.length - (source.endsWith('\r\n') ? 2 : source.endsWith('\n') ? 1 : 0);
}

/** Turns `yaml`'s concrete syntax tree into nodes. They mean something only if the text is valid. */
export class TreeBuilder {
  readonly budget = new ValueBudget();
  readonly anchors = new Anchors(this.budget);
  /** The value of every `<<` key, in use or not. */
  readonly mergeValues: Node[] = [];
  readonly tokens: TokenReader;
  private depth = 0;

  constructor(text: string) {
    this.tokens = new TokenReader(text);
  }

  document({ start, value, end, offset }: CST.Document): Node {
    const props = this.tokens.props(start, 'doc-start');
    this.tokens.doubtIf(props.anchor || (props.indicator && !props.endsLine));
    this.tokens.props(end);
    return this.node(value, props, offset);
  }

  /** `after` is where a node with no text stands, unless it has props to follow. */
  private node(token: CST.Token | null | undefined, props: Props, after: number): Node {
    if (token?.type === 'alias') {
      this.tokens.doubtIf(props.anchor || token.source === '*');
      this.tokens.props(token.end);
      return this.anchors.refer(token, this.depth);
    }
    if (!props.anchor) return this.value(token, props, after, undefined);
    return this.anchors.define(props.anchor, this.depth, (anchor) => this.value(token, props, after, anchor));
  }

  private value(token: CST.Token | null | undefined, props: Props, after: number, anchor: Anchor | undefined): Value {
    switch (token?.type) {
      case 'scalar':
      case 'single-quoted-scalar':
      case 'double-quoted-scalar':
      case 'block-scalar': {
        const end = token.type === 'block-scalar' ? blockScalarEnd(token) : token.offset + token.source.length;
        return this.scalar(this.tokens.scalarText(token), STYLES[token.type], token.offset, end, props, anchor);
      }
      case 'block-map':
      case 'block-seq':
      case 'flow-collection': {
        this.anchors.reach(++this.depth, token.offset);
        const outerStart = outerStartOf(props, token.offset);
        let collection: List | Mapping;
        if (token.type === 'block-map') collection = this.blockMap(token, outerStart, anchor);
        else if (token.type === 'block-seq') collection = this.blockList(token, outerStart, anchor);
        else collection = this.flowCollection(token, outerStart, anchor);
        this.tokens.doubtIf(token.type === 'block-seq' && anchor && !props.endsLine);
        this.depth--;
        this.budget.spend(1, collection);
        return collection;
      }
      default: {
        this.tokens.doubtIf(token);
        const at = Math.max(after, endOf(props.indicator), endOf(props.anchor), endOf(props.tag));
        return this.scalar('', 'plain', at, at, props, anchor);
      }
    }
  }

  private scalar(
    text: string,
    style: Scalar['style'],
    start: number,
    end: number,
    props: Props,
    anchor: Anchor | undefined,
  ): Scalar {
    const type = props.tag ? typeOfTagged(props.tag.source, text) : style === 'plain' ? typeOfPlain(text) : 'string';
    const scalar: Scalar = {
      kind: 'scalar',
      start,
      end,
      outerStart: outerStartOf(props, start),
      anchor,
      text,
      type,
      style,
    };
    this.budget.spend(weightOfText(text.length), scalar);
    return scalar;
  }

  private pair(item: CST.CollectionItem, keyProps: Props, after: number): Pair {
    const key = this.node(item.key, keyProps, item.sep?.[0]?.offset ?? after);
    const props = this.tokens.props(item.sep, 'map-value-ind');
    this.tokens.doubtIf(
      key.kind !== 'scalar' ||
        key.anchor ||
        key.start === key.end ||
        key.end - key.start > LONGEST_ORDINARY_KEY ||
        (item.key as CST.FlowScalar).source.includes('\n') ||
        props.indicator?.offset !== key.end ||
        (item.value?.type === 'block-map' && !item.sep?.some(({ type }) => type === 'newline')),
    );
    const value = this.node(item.value, props, key.end);
    const resolvedKey = resolve(key);
    const name = resolvedKey?.kind === 'scalar' ? resolvedKey.text : undefined;
    if (name === MERGE_KEY) this.mergeValues.push(value);
    const explicit = this.tokens.doubtful ? item.start.find(({ type }) => type === 'explicit-key-ind') : undefined;
    return { start: explicit?.offset ?? key.outerStart, end: value.end, name, key, value };
  }

  private blockMap(token: CST.BlockMap, outerStart: number, anchor: Anchor | undefined): Mapping {
    const pairs: Pair[] = [];
    for (const item of token.items) {
      const props = this.tokens.props(item.start, 'explicit-key-ind');
      this.tokens.doubtIf(props.indicator);
      if (item.sep || props.indicator) {
        this.tokens.doubtIf((item.key as CST.FlowScalar | null | undefined)?.indent !== token.indent);
        pairs.push(this.pair(item, props, token.offset));
      } else {
        this.tokens.doubtIf(props.anchor || item.key || item.value || item !== token.items.at(-1));
      }
    }
    const start = pairs[0]?.start ?? token.offset;
    const end = pairs[pairs.length - 1]?.end ?? start;
    return { kind: 'map', start, end, outerStart: Math.min(outerStart, start), anchor, pairs, flow: false };
  }

  private blockList(token: CST.BlockSequence, outerStart: number, anchor: Anchor | undefined): List {
    const items: Node[] = [];
    const dashes: number[] = [];
    for (const item of token.items) {
      const props = this.tokens.props(item.start, 'seq-item-ind');
      if (props.indicator) {
        dashes.push(props.indicator.offset);
        items.push(this.node(item.value, props, 0));
      } else {
        this.tokens.doubtIf(props.anchor || item.value);
      }
    }
    const end = items[items.length - 1]?.end ?? token.offset;
    return { kind: 'list', start: token.offset, end, outerStart, anchor, items, flow: false, dashes };
  }

  private flowCollection(token: CST.FlowCollection, outerStart: number, anchor: Anchor | undefined): List | Mapping {
    const isMap = token.start.source === '{';
    const items: Node[] = [];
    const pairs: Pair[] = [];
    token.items.forEach((item, index) => {
      const props = this.tokens.props(item.start, 'comma');
      const isEmpty = !item.sep && !item.value && !props.anchor && !props.tag;
      this.tokens.doubtIf(isEmpty && index < token.items.length - 1);
      this.tokens.doubtIf(index === 0 ? props.indicator : !props.indicator && !isEmpty);
      this.tokens.doubtIf(item.value?.type.startsWith('block-'));
      if (isEmpty) return;
      if (isMap) pairs.push(this.pair(item, props, token.offset + 1));
      else items.push(item.sep ? this.bareMap(item, props) : this.node(item.value, props, token.offset + 1));
    });
    const [closer, ...rest] = token.end;
    this.tokens.doubtIf(closer?.source !== (isMap ? '}' : ']'));
    this.tokens.props(rest);
    const [start, end] = [token.offset, endOf(closer)];
    if (isMap) return { kind: 'map', start, end, outerStart, anchor, pairs, flow: true };
    return { kind: 'list', start, end, outerStart, anchor, items, flow: true, dashes: NO_DASHES };
  }

  /** A map of one pair, written in a flow list without braces: `[ name: A ]`. */
  private bareMap(item: CST.CollectionItem, keyProps: Props): Mapping {
    this.tokens.doubtIf(true);
    const pair = this.pair(item, keyProps, 0);
    const { start, end } = pair;
    return { kind: 'map', start, end, outerStart: start, anchor: undefined, pairs: [pair], flow: true };
  }
}
