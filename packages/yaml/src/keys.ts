import type { KeyOf, NoneOf, Structure } from '@loadstone/model/internal';

export type { Structure };

/** The keys of each structure in a metadata file, in the order in which they are written. */
export const KEYS = {
  root: ['bash_tags', 'groups', 'globals', 'plugins'],
  group: ['name', 'description', 'after'],
  plugin: ['name', 'url', 'group', 'after', 'req', 'inc', 'msg', 'tag', 'dirty', 'clean'],
  file: ['name', 'display', 'detail', 'condition', 'constraint'],
  message: ['type', 'content', 'subs', 'condition'],
  translation: ['lang', 'text'],
  tag: ['name', 'condition'],
  link: ['link', 'name'],
  cleaning: ['crc', 'util', 'itm', 'udr', 'nav', 'detail', 'condition'],
} as const satisfies { [S in Structure]: readonly KeyOf<S>[] };

/** Does not compile while a schema has a key that `KEYS` lacks. */
export type UnlistedKey = NoneOf<{ [S in Structure]: Exclude<KeyOf<S>, (typeof KEYS)[S][number]> }[Structure]>;

/** The key by which a map takes in the keys of others. */
export const MERGE_KEY = '<<';

/** A regex source that matches any key with a meaning. */
export const ANY_KEY = `(?:${[...new Set(Object.values(KEYS).flat()), MERGE_KEY].join('|')})`;
