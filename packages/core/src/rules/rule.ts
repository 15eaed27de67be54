import {
  compileNamePattern,
  type FileReference,
  foldName,
  isNamePattern,
  type PluginMetadata,
  type SourceLocation,
} from '@loadstone/model';

export const LISTS = { after: 'after', requires: 'req', incompatible: 'inc' } as const;

/** How a rule ties a plugin to another file. */
export type Relation = keyof typeof LISTS;

const RELATIONS = Object.keys(LISTS) as Relation[];

/** One item of a plugin entry's `after`, `req` or `inc`. */
export interface Rule {
  /** The entry's name, which may be a regex. */
  readonly plugin: string;
  readonly relation: Relation;
  /** A plugin. For `requires` and `incompatible`, any file, from the data folder. */
  readonly other: string;
  readonly condition?: string;
  readonly constraint?: string;
  readonly location?: SourceLocation;
}

const VERBS: Record<Relation, string> = {
  after: 'loads after',
  requires: 'requires',
  incompatible: 'is incompatible with',
};

/** Such as `A.esp loads after B.esp`. */
export function describeRule({ plugin, relation, other, condition }: Rule): string {
  return `${plugin} ${VERBS[relation]} ${other}${condition === undefined ? '' : ` if ${condition}`}`;
}

function ruleOf(plugin: string, relation: Relation, { name, condition, constraint, location }: FileReference): Rule {
  return {
    plugin,
    relation,
    other: name,
    ...(condition !== undefined && { condition }),
    ...(constraint !== undefined && { constraint }),
    ...(location && { location }),
  };
}

export function rulesIn(entry: PluginMetadata): Rule[] {
  return RELATIONS.flatMap((relation) => entry[LISTS[relation]].map((file) => ruleOf(entry.name, relation, file)));
}

export function isSameName(a: string, b: string): boolean {
  return isNamePattern(a) ? a === b : foldName(a) === foldName(b);
}

/** Tells whether an entry of this name applies to a plugin. */
export function matcherFor(entryName: string): (plugin: string) => boolean {
  if (!isNamePattern(entryName)) return (plugin) => isSameName(entryName, plugin);
  const compiled = compileNamePattern(entryName);
  return (plugin) => compiled.ok && compiled.matches(plugin);
}
