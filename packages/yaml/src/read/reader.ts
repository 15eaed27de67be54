import type { SourceLocation } from '@loadstone/model';
import { KEYS, type Structure } from '../keys.js';
import { explainBrokenKey } from '../syntax/explain-syntax-error.js';
import type { ValueBudget } from '../syntax/limits.js';
import {
  fieldsOf,
  isNull,
  type Mapping,
  mergePairOf,
  mergeSourcesOf,
  type Node,
  type Pair,
  resolve,
  type Span,
  type Value,
} from '../syntax/nodes.js';
import type { Tree } from '../syntax/parse-yaml.js';
import { error, type Problem, quoted, warning } from '../syntax/problem.js';
import { checkKeys, NOUNS } from './check-keys.js';
import { hasOldRegexCall, OLD_REGEX_CONDITION, OldSyntax } from './old-syntax.js';
import type { Source } from './source.js';

export type Fields = Map<string, Pair>;

/** Gives `undefined`, having reported why, for a node that it cannot read. */
export type Read<T> = (reader: Reader, node: Node) => T | undefined;

/** Most lists in a masterlist are absent, so they share this. */
export const NOTHING: readonly never[] = Object.freeze([]);

function describe(value: Value): string {
  if (value.kind !== 'scalar') return `a ${value.kind}`;
  if (value.type === 'null') return 'empty';
  if (value.type === 'tagged') return 'a value with a YAML tag';
  return `the ${value.type === 'string' ? 'text' : value.type} ${quoted(value.text)}`;
}

/** Reads nodes as the types that metadata is made of, and collects what is wrong with them. */
export class Reader {
  readonly problems: Problem[] = [];
  /** What is harmless to read, and told only by a check. */
  readonly slips: Problem[] = [];
  readonly oldSyntax = new OldSyntax();
  readonly conditions = new Map<Value, string>();
  readonly budget: ValueBudget;
  /** Whether entries were skipped, so that what looks empty may not be. */
  readonly isPartial: boolean;
  private readonly source: Source;
  private readonly isShared: Tree['isShared'];
  private readonly memos = new Map<unknown, Map<object, unknown>>();

  constructor(source: Source, tree: Tree) {
    this.source = source;
    this.budget = tree.budget;
    this.isShared = tree.isShared;
    this.isPartial = tree.skipped !== '';
  }

  locate(span: Span): SourceLocation {
    return this.source.locate(span);
  }

  fail(code: string, at: Span, message: string, help: string): undefined {
    this.problems.push(error(code, at, message, help));
    return undefined;
  }

  /** For what LOOT would refuse or misread, though its meaning is plain. */
  incompatible(at: Span, message: string, help: string, related?: Problem['related']): void {
    this.problems.push({ ...warning('loot-incompatible', at, message, help), ...(related && { related }) });
  }

  /** An alias with no anchor is reported elsewhere. */
  wrongType(node: Node, subject: string, wanted: string, help: string): undefined {
    const value = resolve(node);
    return value && this.fail('wrong-type', node, `${subject} must be ${wanted}, but is ${describe(value)}`, help);
  }

  /** Computes once for each pair of `purpose` and `key`, so that aliases share one value. */
  once<T>(purpose: unknown, key: object, compute: () => T): T {
    let memo = this.memos.get(purpose);
    if (!memo) {
      memo = new Map();
      this.memos.set(purpose, memo);
    }
    if (!memo.has(key)) memo.set(key, compute());
    return memo.get(key) as T;
  }

  /** The same, but a node that no alias can reach is not kept. */
  onceIfShared<T>(purpose: unknown, node: Node, compute: () => T): T {
    return this.isShared(node) ? this.once(purpose, node, compute) : compute();
  }

  fields(node: Node, structure: Structure): Fields | undefined {
    const map = resolve(node);
    if (map?.kind === 'map') return this.checkedFields(map, structure);
    const slip = map?.kind === 'scalar' && map.style === 'plain' ? explainBrokenKey(map.text) : undefined;
    if (slip) return this.fail('yaml-syntax', node, slip.message, slip.help);
    return this.wrongType(node, NOUNS[structure], 'a map', `start it with "${KEYS[structure][0]}: "`);
  }

  required(fields: Fields, key: string, owner: Node, structure: Structure): Pair | undefined {
    const pair = fields.get(key);
    const map = resolve(owner);
    if (pair || map?.kind !== 'map' || hasUnknownMerge(map)) return pair;
    const help = `add "${key}: ...", or check the spelling and indentation of the keys`;
    return this.fail('missing-key', map, `${NOUNS[structure]} needs "${key}"`, help);
  }

  string(pair: Pair | undefined): string | undefined {
    return pair && this.stringAt(pair.value, pair.name);
  }

  /** `key` is the one that it is the value of, if it is not a list item. */
  stringAt(node: Node, key?: string): string | undefined {
    const value = resolve(node);
    if (value?.kind === 'scalar' && value.type === 'string') return value.text;
    const isBlank = isNull(value) && value?.start === value?.end;
    const help = isBlank ? 'give it a value, or delete it' : 'if this is the text that was meant, put it in quotes';
    return this.wrongType(node, key ? `"${key}"` : 'the item', 'text', help);
  }

  /** Unlike other text, a name may be an unquoted number or boolean. */
  name(node: Node, key?: string): string | undefined {
    const value = resolve(node);
    if (value?.kind !== 'scalar') return this.stringAt(node, key);
    if (value.type === 'number' || value.type === 'boolean') {
      const message = `LOOT takes ${value.text} for a ${value.type}, not a name, and would refuse the file`;
      this.incompatible(value, message, `put it in quotes: '${value.text}'`);
      return value.text;
    }
    if (value.style === 'plain' && /^[‘“„].*[’”“]$/.test(value.text)) {
      const message = `the curly quotes are read as part of the name ${quoted(value.text)}`;
      this.problems.push(warning('curly-quotes', value, message, "replace them with straight ones: '"));
    }
    return this.stringAt(node, key);
  }

  condition(pair: Pair | undefined): string | undefined {
    const text = this.string(pair);
    if (!pair || text === undefined) return undefined;
    if (hasOldRegexCall(text)) this.oldSyntax.note(OLD_REGEX_CONDITION, pair.value);
    else this.conditions.set(resolve(pair.value) as Value, text);
    return text;
  }

  /** `allowOne` is for lists whose items can be scalars, where a lone scalar stands for a list of one. */
  list<T>(pair: Pair | undefined, read: Read<T>, allowOne = false): readonly T[] {
    const value = pair && resolve(pair.value);
    if (!pair || !value) return NOTHING;
    if (value.kind === 'list') return this.onceIfShared(read, value, () => this.items(value.items, read));
    if (isNull(value)) {
      const message = `"${pair.name}" has nothing under it; LOOT would refuse the file`;
      if (!this.isPartial) this.incompatible(pair.key, message, `write "${pair.name}: []", or delete the key`);
    } else if (value.kind === 'scalar' && allowOne) {
      const message = `"${pair.name}" is one value instead of a list; LOOT would refuse the file`;
      this.incompatible(pair.value, message, `put it in brackets: ${pair.name}: [ ... ]`);
      return this.items([pair.value], read);
    } else {
      this.wrongType(pair.value, `"${pair.name}"`, 'a list', 'start each item with a dash and a space');
    }
    return [];
  }

  items<T>(nodes: readonly Node[], read: Read<T>): T[] {
    const items = nodes.map((node) => this.item(node, read));
    return items.includes(undefined) ? items.filter((item) => item !== undefined) : (items as T[]);
  }

  /** Like `list`, for a section. It empties the list's node as it goes, so that a large file is not held twice. */
  consume<T>(pair: Pair | undefined, read: Read<T>): readonly T[] {
    if (pair?.value.kind !== 'list' || this.isShared(pair.value)) return this.list(pair, read);
    const nodes = (pair.value.items as Node[]).reverse();
    const items: T[] = [];
    for (let node = nodes.pop(); node; node = nodes.pop()) {
      const item = this.item(node, read);
      if (item !== undefined) items.push(item);
    }
    return items;
  }

  private item<T>(node: Node, read: Read<T>): T | undefined {
    const value = resolve(node);
    // A scalar is read at each use, since its location is that of the alias.
    return value?.anchor && value.kind === 'map' ? this.once(read, value, () => read(this, value)) : read(this, node);
  }

  private checkedFields(map: Mapping, structure: Structure): Fields {
    const fields = fieldsOf(map);
    checkKeys(map, fields, structure, this);
    const merge = mergePairOf(map);
    for (const source of merge ? mergeSourcesOf(merge.value) : []) {
      const template = resolve(source);
      if (template?.kind === 'map') this.once(structure, template, () => this.checkedFields(template, structure));
    }
    return fields;
  }
}

/** Whether keys may be missing only because a merge failed, which has its own error. */
function hasUnknownMerge(map: Mapping): boolean {
  const merge = mergePairOf(map);
  return (merge ? mergeSourcesOf(merge.value) : []).some((source) => {
    const template = resolve(source);
    return template?.kind !== 'map' || hasUnknownMerge(template);
  });
}
