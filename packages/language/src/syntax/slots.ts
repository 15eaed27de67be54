import {
  guessStructure,
  KEYS,
  type Mapping,
  MERGE_KEY,
  type Node,
  type Pair,
  type Structure,
} from '@loadstone/yaml/internal';

/** What belongs at a place in a file. A list's items have the slot of the list. */
export type Slot =
  Structure | 'group-name' | 'plugin-name' | 'tag-name' | 'condition' | 'message-type' | 'text' | 'unknown';

const SLOTS: { readonly [S in Structure]: Readonly<Record<(typeof KEYS)[S][number], Slot>> } = {
  root: { bash_tags: 'tag-name', groups: 'group', globals: 'message', plugins: 'plugin' },
  group: { name: 'group-name', description: 'text', after: 'group-name' },
  plugin: {
    name: 'plugin-name',
    url: 'link',
    group: 'group-name',
    after: 'file',
    req: 'file',
    inc: 'file',
    msg: 'message',
    tag: 'tag',
    dirty: 'cleaning',
    clean: 'cleaning',
  },
  file: {
    name: 'plugin-name',
    display: 'text',
    detail: 'translation',
    condition: 'condition',
    constraint: 'condition',
  },
  message: { type: 'message-type', content: 'translation', subs: 'text', condition: 'condition' },
  translation: { lang: 'text', text: 'text' },
  tag: { name: 'tag-name', condition: 'condition' },
  link: { link: 'text', name: 'text' },
  cleaning: {
    crc: 'text',
    util: 'text',
    itm: 'text',
    udr: 'text',
    nav: 'text',
    detail: 'translation',
    condition: 'condition',
  },
};

export function isStructure(slot: Slot): slot is Structure {
  return slot in KEYS;
}

export function slotUnder(structure: Structure | undefined, key: string | undefined): Slot {
  if (structure === undefined || key === undefined) return 'unknown';
  if (key === MERGE_KEY) return structure;
  const slots: Readonly<Record<string, Slot>> = SLOTS[structure];
  return Object.hasOwn(slots, key) ? (slots[key] as Slot) : 'unknown';
}

/** A file or a tag may be written as its name alone. */
export function scalarSlot(slot: Slot): Slot {
  if (slot === 'file') return 'plugin-name';
  return slot === 'tag' ? 'tag-name' : slot;
}

export function structureOf(map: Mapping, slot: Slot): Structure | undefined {
  if (slot === 'unknown') return guessStructure(map.pairs.map(({ name = '' }) => name));
  return isStructure(slot) ? slot : undefined;
}

/** A node, with what it stands for there. */
export interface Visit {
  readonly node: Node;
  readonly slot: Slot;
  /** The nearest map around it, and the pair of that map that it is in. */
  readonly owner?: { readonly map: Mapping; readonly structure: Structure | undefined; readonly pair: Pair };
  readonly inFlow: boolean;
}

/** Visits each node, keys included, before those inside it. */
export function walk(at: Visit, visit: (at: Visit) => void): void {
  visit(at);
  const { node, slot, owner } = at;
  if (node.kind === 'list') {
    for (const item of node.items) walk({ node: item, slot, owner, inFlow: node.flow }, visit);
  } else if (node.kind === 'map') {
    const structure = structureOf(node, slot);
    for (const pair of node.pairs) {
      const within = { map: node, structure, pair };
      visit({ node: pair.key, slot: 'text', owner: within, inFlow: node.flow });
      walk({ node: pair.value, slot: slotUnder(structure, pair.name), owner: within, inFlow: node.flow }, visit);
    }
  }
}
