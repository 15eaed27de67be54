import { type Curation, type HiddenFinding, type IgnoredRule, suggestName } from '@loadstone/model';
import { fieldsOf, isNull, type Node, type Pair, resolve } from '../syntax/nodes.js';
import { error, type Problem, quoted, warning } from '../syntax/problem.js';

/** A list's item, and where it is written. */
export interface Item<T> {
  readonly value: T;
  readonly node: Node;
}

/** The lists of a `loadstone.yaml`. */
export type Sections = { readonly [Key in keyof Curation]: readonly Item<Curation[Key][number]>[] };

/** The keys of each of its maps. */
export const CURATION_KEYS = {
  root: ['version', 'frozen', 'ignore', 'hide', 'userlists'],
  ignore: ['plugin', 'after'],
  hide: ['plugin', 'text', 'code', 'other'],
} as const;

const NOUNS = { root: 'the top level', ignore: 'an ignored rule', hide: 'a hidden finding' };
const SYNONYMS: Readonly<Record<string, string>> = { freeze: 'frozen', ignored: 'ignore', hidden: 'hide' };
const METADATA_KEYS = ['plugins', 'groups', 'globals'];
const EXAMPLES = {
  root: 'frozen: [ Inn.esp, Road.esp ]',
  ignore: '- { plugin: Inn.esp, after: Road.esp }',
  hide: '- { plugin: Inn.esp, text: This version is obsolete. }',
};

type Structure = keyof typeof CURATION_KEYS;
type Fields = Map<string, Pair>;

class SectionReader {
  readonly problems: Problem[] = [];

  fields(node: Node, structure: Structure): Fields | undefined {
    const map = resolve(node);
    if (map?.kind !== 'map') return this.#wrongType(node, `${NOUNS[structure]} must be a map`, EXAMPLES[structure]);
    const fields = fieldsOf(map);
    for (const { name, key } of map.pairs) {
      const last = fields.get(name ?? '');
      if (!last || last.key === key) continue;
      this.problems.push({
        ...error('duplicate-key', last.key, `${quoted(name ?? '')} is given twice`, 'join the two, or delete one'),
        related: { at: key, message: 'it is first given here' },
      });
    }
    for (const [name, { key }] of fields) this.#checkKey(name, key, structure);
    return fields;
  }

  text(node: Node | undefined): string | undefined {
    const value = node && resolve(node);
    if (value?.kind === 'scalar' && value.type !== 'null' && value.type !== 'tagged') return value.text;
    return node && this.#wrongType(node, 'this must be a name or a text', "'Inn: Rooms.esp', in quotes");
  }

  list<T>(pair: Pair | undefined, read: (node: Node) => T | undefined): Item<T>[] {
    const list = pair && resolve(pair.value);
    if (!pair || !list || isNull(list)) return [];
    if (list.kind === 'map') {
      this.#wrongType(pair.value, `"${pair.name}" must be a list`, 'a dash and a space before each item');
      return [];
    }
    const items: Item<T>[] = [];
    for (const node of list.kind === 'list' ? list.items : [pair.value]) {
      const value = read(node);
      if (value !== undefined) items.push({ value, node });
    }
    return items;
  }

  ignoredRule(node: Node): IgnoredRule | undefined {
    const fields = this.fields(node, 'ignore');
    if (!fields) return undefined;
    if (!fields.has('plugin') || !fields.has('after')) return this.#lacks(node, 'ignore', '"plugin" and "after"');
    const [plugin, after] = CURATION_KEYS.ignore.map((key) => this.text(fields.get(key)?.value));
    return plugin === undefined || after === undefined ? undefined : { plugin, after };
  }

  hiddenFinding(node: Node): HiddenFinding | undefined {
    const fields = this.fields(node, 'hide');
    if (!fields) return undefined;
    if (fields.has('text') === fields.has('code')) return this.#lacks(node, 'hide', 'either "text" or "code"');
    const given = CURATION_KEYS.hide.filter((key) => fields.has(key));
    const texts = given.map((key) => this.text(fields.get(key)?.value));
    return texts.includes(undefined) ? undefined : Object.fromEntries(given.map((key, i) => [key, texts[i]]));
  }

  checkVersion(pair: Pair | undefined): void {
    const version = this.text(pair?.value);
    if (!pair || version === undefined || Number(version) === 1) return;
    const message = `this file is of version ${quoted(version)}, and this Loadstone reads only version 1`;
    this.problems.push(error('wrong-type', pair.value, message, 'update Loadstone'));
  }

  /** Passing over a misspelt `frozen` would reshuffle a whole list, so that is no mere warning. */
  #checkKey(name: string, key: Node, structure: Structure): void {
    const known: readonly string[] = CURATION_KEYS[structure];
    if (known.includes(name)) return;
    if (structure === 'root' && METADATA_KEYS.includes(name)) {
      const help = 'check which file was meant; rules go in a userlist, which "userlists" may name';
      this.problems.push(error('wrong-file', key, `"${name}" belongs in a userlist, not in loadstone.yaml`, help));
      return;
    }
    const meant = suggestName(name, known) ?? known.find((each) => each === SYNONYMS[name.toLowerCase()]);
    const isPlugin = /\.es[mpl]$/i.test(name);
    const changesOrder =
      structure === 'root' && (isPlugin || (meant !== undefined && meant !== 'hide' && meant !== 'version'));
    const help = meant ? `did you mean "${meant}"?` : `the keys of ${NOUNS[structure]} are ${known.join(', ')}`;
    const message = `${quoted(name)} is not a key of ${NOUNS[structure]}${changesOrder ? '' : ', so it is ignored'}`;
    this.problems.push((changesOrder ? error : warning)('unknown-key', key, message, help));
  }

  #lacks(node: Node, structure: Structure, keys: string): undefined {
    const help = `write it like this: ${EXAMPLES[structure]}`;
    this.problems.push(error('missing-key', node, `${NOUNS[structure]} needs ${keys}`, help));
    return undefined;
  }

  /** An alias with no anchor is reported elsewhere. */
  #wrongType(node: Node, message: string, example: string): undefined {
    if (resolve(node)) this.problems.push(error('wrong-type', node, message, `write it like this: ${example}`));
    return undefined;
  }
}

/** Reads the lists of a `loadstone.yaml`, each item with its node. */
export function readSections(root: Node | undefined): { sections: Sections; problems: Problem[] } {
  const reader = new SectionReader();
  const fields = root && !isNull(root) ? reader.fields(root, 'root') : undefined;
  reader.checkVersion(fields?.get('version'));
  const sections = {
    frozen: reader.list(fields?.get('frozen'), (node) => reader.text(node)),
    ignore: reader.list(fields?.get('ignore'), (node) => reader.ignoredRule(node)),
    hide: reader.list(fields?.get('hide'), (node) => reader.hiddenFinding(node)),
    userlists: reader.list(fields?.get('userlists'), (node) => reader.text(node)),
  };
  return { sections, problems: reader.problems };
}
