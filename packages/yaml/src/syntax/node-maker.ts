import { MERGE_KEY } from '../keys.js';
import { Anchors } from './anchors.js';
import { ValueBudget, weightOfText } from './limits.js';
import {
  type Alias,
  type Anchor,
  type List,
  type Mapping,
  type Node,
  type Pair,
  resolve,
  type Scalar,
  type ScalarStyle,
  type Value,
} from './nodes.js';
import { typeOfPlain, typeOfTagged } from './scalar-type.js';

/** Makes one document's nodes in text order, keeping account of its anchors and its size. */
export class NodeMaker {
  readonly budget: ValueBudget;
  readonly anchors: Anchors;
  /** The value of every `<<` key, in use or not. */
  readonly mergeValues: Node[] = [];
  #depth = 0;

  constructor(textLength: number) {
    this.budget = new ValueBudget(textLength);
    this.anchors = new Anchors(this.budget);
  }

  alias(source: string, start: number): Alias {
    return this.anchors.refer(source, start, this.#depth);
  }

  anchored(source: string, start: number, build: (anchor: Anchor) => Value): Value {
    return this.anchors.define(source, start, this.#depth, build);
  }

  scalar(
    text: string,
    style: ScalarStyle,
    start: number,
    end: number,
    anchor: Anchor | undefined,
    tag?: { readonly source: string; readonly offset: number },
  ): Scalar {
    const type = tag ? typeOfTagged(tag.source, text) : style === 'plain' ? typeOfPlain(text) : 'string';
    const outerStart = Math.min(anchor?.start ?? start, tag?.offset ?? start);
    const scalar: Scalar = { kind: 'scalar', start, end, outerStart, anchor, text, type, style };
    this.budget.spend(weightOfText(text.length), scalar);
    return scalar;
  }

  pair(key: Node, value: Node, start: number): Pair {
    const resolvedKey = resolve(key);
    const name = resolvedKey?.kind === 'scalar' ? resolvedKey.text : undefined;
    if (name === MERGE_KEY) this.mergeValues.push(value);
    return { start, end: value.end, name, key, value };
  }

  /** A collection's members are made between this and `close`. */
  open(start: number): void {
    this.anchors.reach(++this.#depth, start);
  }

  close(collection: List | Mapping): List | Mapping {
    this.#depth--;
    this.budget.spend(1, collection);
    return collection;
  }
}
