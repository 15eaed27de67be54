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
} as const satisfies Record<string, readonly string[]>;

export type Structure = keyof typeof KEYS;

export const MERGE_KEY = '<<';

/** A regex source that matches any key with a meaning. */
export const ANY_KEY = `(?:${[...new Set(Object.values(KEYS).flat()), MERGE_KEY].join('|')})`;
