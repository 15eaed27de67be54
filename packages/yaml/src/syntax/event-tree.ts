import {
  CHOMPING_MODE,
  COLLECTION_STYLE,
  EVENT_ID,
  type Event,
  getScalarValue,
  type MappingEvent,
  parseEvents,
  SCALAR_STYLE,
  type ScalarEvent,
  type SequenceEvent,
  YAMLException,
} from 'js-yaml';
import { lineEnd, lineStart, skipToToken } from './lines.js';
import { holdsLookAlike } from './no-break-spaces.js';
import { NodeMaker } from './node-maker.js';
import type { Anchor, List, Mapping, Node, Pair, Scalar, Value } from './nodes.js';

/** Stops at YAML that no metadata file needs, or on which the two libraries may disagree. */
class Unusual extends Error {}

const NONE = -1;
// YAML allows 1,024 characters from the start of a key to its colon.
const LONGEST_ORDINARY_KEY = 1000;
const RARE_IN_QUOTES = { single: /\t/, double: /\t|\\[\r\nU]/ };
const NO_DASHES: readonly number[] = [];

function insist(condition: unknown): asserts condition {
  if (!condition) throw new Unusual();
}

/**
 * Turns `js-yaml`'s events into nodes. They lack the places of indicators and of collections' ends, so it steps
 * over the text between them, and insists on finding there just what everyday YAML has.
 */
class EventTree {
  readonly maker: NodeMaker;
  readonly #text: string;
  readonly #events: (Event | undefined)[];
  readonly #hasLookAlikes: boolean;
  readonly #hasTabs: boolean;
  #next = 0;
  /** The end of what has been accounted for. */
  #cursor = 0;
  /** Members of the open collections. Slices of it have no room to spare, unlike arrays that grew. */
  readonly #members: (Node | Pair)[] = [];

  constructor(text: string, events: Event[]) {
    this.maker = new NodeMaker(text.length);
    this.#text = text;
    this.#events = events;
    this.#hasLookAlikes = holdsLookAlike(text);
    this.#hasTabs = text.includes('\t');
  }

  get cursor(): number {
    return this.#cursor;
  }

  document(): Node {
    const opening = this.#take();
    insist(opening?.type === EVENT_ID.DOCUMENT && opening.directives.length === 0);
    if (opening.explicitStart) insist(this.#columnOf(this.#pass('---')) === 0);
    const root = this.#node();
    insist((root.kind === 'map' || root.kind === 'list') && !root.anchor && this.#next === this.#events.length - 1);
    if (opening.explicitEnd) this.#pass('...');
    insist(this.#skip() === this.#text.length);
    return root;
  }

  /** Lets go of the event, so that a large file's events and nodes are not all held at once. */
  #take(): Event | undefined {
    const event = this.#events[this.#next];
    this.#events[this.#next++] = undefined;
    return event;
  }

  #isAtEnd(): boolean {
    if (this.#events[this.#next]?.type !== EVENT_ID.POP) return false;
    this.#take();
    return true;
  }

  #skip(): number {
    const from = this.#cursor;
    this.#cursor = skipToToken(this.#text, from);
    if (this.#hasTabs) insist(!/^[^#]*\t/m.test(this.#text.slice(from, this.#cursor)));
    return this.#cursor;
  }

  #pass(indicator: string): number {
    const at = this.#skip();
    insist(this.#text.startsWith(indicator, at));
    this.#cursor += indicator.length;
    return at;
  }

  #columnOf(offset: number): number {
    return offset - lineStart(this.#text, offset);
  }

  /** `js-yaml` lets a key follow a list's last item on the same line. */
  #insistOnNewLine(column: number): void {
    const from = this.#cursor;
    const lineBreak = this.#skip() - column - 1;
    insist(lineBreak >= from && this.#text[lineBreak] === '\n');
  }

  #node(): Node {
    const event = this.#take();
    insist(event && event.type !== EVENT_ID.DOCUMENT && event.type !== EVENT_ID.POP);
    if (event.anchorStart === NONE) return this.#value(event as ScalarEvent, undefined);
    const [start, end] = [event.anchorStart - 1, event.anchorEnd];
    const source = this.#text.slice(start, end);
    insist(this.#skip() === start && !source.endsWith(':') && !(this.#hasLookAlikes && holdsLookAlike(source)));
    this.#cursor = end;
    if (event.type === EVENT_ID.ALIAS) return this.maker.alias(source, start);
    insist(/\s/.test(this.#text.charAt(end)));
    return this.maker.anchored(source, start, (anchor) => this.#value(event, anchor));
  }

  #value(event: ScalarEvent | SequenceEvent | MappingEvent, anchor: Anchor | undefined): Value {
    insist(event.tagStart === NONE);
    if (event.type === EVENT_ID.SCALAR) return this.#scalar(event, anchor);
    insist(this.#skip() === event.start);
    this.maker.open(event.start);
    const flow = event.style === COLLECTION_STYLE.FLOW;
    if (flow) this.#pass(event.type === EVENT_ID.MAPPING ? '{' : '[');
    const collection =
      event.type === EVENT_ID.MAPPING ? this.#map(event.start, flow, anchor) : this.#list(event.start, flow, anchor);
    return this.maker.close(collection);
  }

  #scalar(event: ScalarEvent, anchor: Anchor | undefined): Scalar {
    const { valueStart, valueEnd, style } = event;
    if (valueStart === NONE) {
      insist(!anchor && this.#text[skipToToken(this.#text, this.#cursor)] !== ',');
      return this.maker.scalar('', 'plain', this.#cursor, this.#cursor, anchor);
    }
    const text = getScalarValue(this.#text, event);
    const start = this.#skip();
    if (style === SCALAR_STYLE.PLAIN) {
      insist(start === valueStart && !(this.#hasLookAlikes && holdsLookAlike(text)));
      insist(event.fast || !this.#hasTabs);
      this.#cursor = valueEnd;
      return this.maker.scalar(text, 'plain', start, valueEnd, anchor);
    }
    if (style === SCALAR_STYLE.SINGLE_QUOTED || style === SCALAR_STYLE.DOUBLE_QUOTED) {
      const quotes = style === SCALAR_STYLE.SINGLE_QUOTED ? 'single' : 'double';
      insist(start === valueStart - 1);
      insist(event.fast || !RARE_IN_QUOTES[quotes].test(this.#text.slice(start, valueEnd)));
      this.#cursor = valueEnd + 1;
      return this.maker.scalar(text, quotes, start, this.#cursor, anchor);
    }
    const source = this.#text.slice(start, valueEnd);
    insist(event.chomping !== CHOMPING_MODE.KEEP && /^[|>]-?( +#.*| *)(\r?\n)+ +\S/.test(source));
    // The libraries differ on tabs here, and on lines of nothing but spaces.
    insist(
      !/\t|^ +\r?$/m.test(source) && !(this.#hasLookAlikes && holdsLookAlike(source.slice(0, lineEnd(source, 0)))),
    );
    let end = valueEnd;
    while (this.#text[end - 1] === '\n' || this.#text[end - 1] === '\r') end--;
    this.#cursor = end;
    return this.maker.scalar(text, 'block', start, end, anchor);
  }

  #passComma(): void {
    if (this.#text[this.#skip()] === ',') this.#cursor++;
  }

  #membersFrom<T extends Node | Pair>(first: number): T[] {
    const members = this.#members.slice(first) as T[];
    this.#members.length = first;
    return members;
  }

  #list(start: number, flow: boolean, anchor: Anchor | undefined): List {
    const first = this.#members.length;
    const column = flow ? NONE : this.#columnOf(start);
    const dashes: number[] = [];
    while (!this.#isAtEnd()) {
      if (dashes.length > 0) this.#insistOnNewLine(column);
      if (!flow) dashes.push(this.#pass('-'));
      const item = this.#node();
      this.#members.push(item);
      if (flow) this.#passComma();
    }
    if (flow) this.#pass(']');
    const items = this.#membersFrom<Node>(first);
    const end = flow ? this.#cursor : (items[items.length - 1] as Node).end;
    return {
      kind: 'list',
      start,
      end,
      outerStart: anchor?.start ?? start,
      anchor,
      items,
      flow,
      dashes: flow ? NO_DASHES : dashes.slice(),
    };
  }

  #map(start: number, flow: boolean, anchor: Anchor | undefined): Mapping {
    const first = this.#members.length;
    const column = flow ? NONE : this.#columnOf(start);
    while (!this.#isAtEnd()) {
      if (!flow && this.#members.length > first) this.#insistOnNewLine(column);
      const key = this.#node();
      insist(key.kind === 'scalar' && !key.anchor && key.start < key.end && key.end - key.start < LONGEST_ORDINARY_KEY);
      insist(this.#text[this.#cursor++] === ':');
      const pair = this.maker.pair(key, this.#node(), key.start);
      this.#members.push(pair);
      if (flow) this.#passComma();
    }
    if (flow) this.#pass('}');
    const pairs = this.#membersFrom<Pair>(first);
    const end = flow ? this.#cursor : (pairs[pairs.length - 1] as Pair).end;
    return { kind: 'map', start, end, outerStart: anchor?.start ?? start, anchor, pairs, flow };
  }
}

export type QuickParse =
  | { readonly root: Node; readonly maker: NodeMaker }
  | { readonly root?: undefined; readonly gaveUpAt: number; readonly seemsInvalid?: true };

/** Parses everyday YAML several times as fast as `yaml` does, and gives up on the rest. */
export function parseQuickly(text: string): QuickParse {
  const mark = text.search(/^\uFEFF/m);
  if (mark >= 0) return { gaveUpAt: mark };
  let tree: EventTree | undefined;
  try {
    tree = new EventTree(text, parseEvents(text, {}));
    return { root: tree.document(), maker: tree.maker };
  } catch (thrown) {
    if (thrown instanceof Unusual) return { gaveUpAt: tree?.cursor ?? 0 };
    if (thrown instanceof YAMLException) return { gaveUpAt: thrown.mark?.position ?? 0, seemsInvalid: true };
    throw thrown;
  }
}
