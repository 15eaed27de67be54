import { MERGE_KEY } from '../keys.js';

/** Offsets into the parsed text. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Anchor extends Span {
  readonly name: string;
  /** The aliases that refer to it, in text order. */
  readonly aliases: Alias[];
}

/** A node's span leaves out its anchor and tag, and the comments and line end after it. */
interface NodeBase extends Span {
  /** Where its anchor or tag begins, or else `start`. */
  readonly outerStart: number;
  readonly anchor: Anchor | undefined;
}

export type ScalarType = 'string' | 'number' | 'boolean' | 'null' | 'tagged';
export type ScalarStyle = 'plain' | 'single' | 'double' | 'block';

/** A value that is neither a list nor a map. */
export interface Scalar extends NodeBase {
  readonly kind: 'scalar';
  /** As typed, whatever the type: `012` stays `012`. */
  readonly text: string;
  readonly type: ScalarType;
  readonly style: ScalarStyle;
}

export interface List extends NodeBase {
  readonly kind: 'list';
  readonly items: readonly Node[];
  readonly flow: boolean;
  /** Where the `-` of each item is. Empty in flow style. */
  readonly dashes: readonly number[];
}

/** A key with its value. */
export interface Pair extends Span {
  /** Unset when the key is not a scalar. */
  readonly name: string | undefined;
  readonly key: Node;
  readonly value: Node;
}

/** A map as it is written, with repeated keys and `<<` still among its pairs. */
export interface Mapping extends NodeBase {
  readonly kind: 'map';
  readonly pairs: readonly Pair[];
  readonly flow: boolean;
}

export interface Alias extends NodeBase {
  readonly kind: 'alias';
  readonly name: string;
  /** Unset when no such anchor stands before the alias. */
  readonly target: Value | undefined;
}

export type Value = Scalar | List | Mapping;
/** Whatever can stand in the place of a value. */
export type Node = Value | Alias;

export function resolve(node: Node): Value | undefined {
  return node.kind === 'alias' ? node.target : node;
}

export function isNull(node: Node | undefined): boolean {
  return node?.kind === 'scalar' && node.type === 'null';
}

export function childrenOf(node: Node): readonly Node[] {
  if (node.kind === 'map') return node.pairs.flatMap(({ key, value }) => [key, value]);
  return node.kind === 'list' ? node.items : [];
}

/** The node and all that is written inside it. */
export function descendantsOf(node: Node, found: Node[] = []): Node[] {
  found.push(node);
  for (const child of childrenOf(node)) descendantsOf(child, found);
  return found;
}

/** What the value of a `<<` key names, strongest first. In a valid file, each is a map. */
export function mergeSourcesOf(value: Node): readonly Node[] {
  const resolved = resolve(value);
  return resolved?.kind === 'list' ? resolved.items : [value];
}

/** The pairs that a map inherits through the value of its `<<` key. */
export function inheritedFields(mergeValue: Node, fields = new Map<string, Pair>()): Map<string, Pair> {
  for (const source of mergeSourcesOf(mergeValue)) {
    const map = resolve(source);
    if (map?.kind !== 'map') continue;
    for (const [name, pair] of fieldsOf(map)) if (!fields.has(name)) fields.set(name, pair);
  }
  return fields;
}

/** The pairs in force, by LOOT's rules: the last of a repeated key wins, and own keys beat merged ones. */
export function fieldsOf(map: Mapping): Map<string, Pair> {
  const fields = new Map<string, Pair>();
  let merge: Pair | undefined;
  for (const pair of map.pairs) {
    if (pair.name === MERGE_KEY) merge = pair;
    else if (pair.name !== undefined) fields.set(pair.name, pair);
  }
  return merge ? inheritedFields(merge.value, fields) : fields;
}

export function mergePairOf(map: Mapping): Pair | undefined {
  return map.pairs.findLast(({ name }) => name === MERGE_KEY);
}

/** The names in a value that is a name, a map with a `name`, or a list of those. */
export function namesIn(node: Node | undefined): string[] {
  const value = node && resolve(node);
  if (value?.kind === 'list') return value.items.flatMap(namesIn);
  if (value?.kind === 'map') return namesIn(fieldsOf(value).get('name')?.value);
  return value && !isNull(value) ? [value.text] : [];
}
