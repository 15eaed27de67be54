import { foldName } from '@loadstone/model';
import { entryKey, readEntryName } from '../entry-name.js';
import type { MetadataEdit, RuleItemEdit } from './metadata-edit.js';

export const RULE_LISTS = ['after', 'req', 'inc'] as const;

export type RuleList = (typeof RULE_LISTS)[number];

/** What tells one item of a plugin's list from another. */
export interface RuleItem {
  readonly name: string;
  readonly condition?: string | undefined;
  readonly constraint?: string | undefined;
}

/** For each folded name, the conditions of the items to remove. `undefined` among them stands for any, and `''` for none. */
export type Removals = Map<string, Set<string | undefined>>;

export interface Additions {
  /** The name to give a new entry. */
  readonly plugin: string;
  items: RuleItem[];
}

/** What a run of rule edits comes to, by list and by entry key. Removals come first. */
export interface RuleBatch {
  readonly kind: 'change-rules';
  readonly removals: Record<RuleList, Map<string, Removals>>;
  readonly additions: Record<RuleList, Map<string, Additions>>;
}

/** New names of groups, by the old. No name is both, so they can be given all at once. */
export type Renames = ReadonlyMap<string, string>;

/** What a run of group edits of one kind comes to. */
type GroupBatch =
  | { readonly kind: 'add-link'; readonly links: Map<string, Set<string>> }
  | { readonly kind: 'remove-link'; readonly links: Map<string, Set<string>> }
  | { readonly kind: 'replace-link'; readonly byGroup: Map<string, Map<string, string>>; readonly given: Set<string> }
  | { readonly kind: 'rename-group'; readonly renames: Map<string, string>; readonly given: Set<string> }
  | { readonly kind: 'regroup-plugins'; readonly renames: Map<string, string>; readonly given: Set<string> }
  | { readonly kind: 'remove-group'; readonly names: Set<string> };

/** What is planned, made and checked at once. Each costs a few readings of the file. */
export type Pass =
  | Extract<MetadataEdit, { kind: 'add-group' | 'describe-group' | 'assign-plugins' }>
  | { readonly kind: 'ungroup-plugins'; readonly from: string }
  | GroupBatch
  | RuleBatch;

export function isRemovedBy(removals: Removals | undefined, { name, condition }: RuleItem): boolean {
  const conditions = removals?.get(foldName(name));
  return conditions !== undefined && (conditions.has(undefined) || conditions.has(condition ?? ''));
}

/** Those of `items` that are new, each once. */
export function notAmong(held: readonly RuleItem[], items: readonly RuleItem[]): RuleItem[] {
  const identityOf = ({ name, condition, constraint }: RuleItem): string =>
    JSON.stringify([foldName(name), condition, constraint]);
  const seen = new Set(held.map(identityOf));
  return items.filter((item) => !seen.has(identityOf(item)) && seen.add(identityOf(item)));
}

function include(
  { removals, additions }: RuleBatch,
  { kind, plugin: written, list, name, condition, isExact }: RuleItemEdit,
): void {
  const plugin = readEntryName(written);
  const key = entryKey(plugin);
  const added = additions[list].get(key) ?? { plugin, items: [] };
  if (kind === 'add-rule') {
    added.items.push({ name, condition });
  } else {
    const folded = foldName(name);
    const meant = condition ?? (isExact ? '' : undefined);
    const removed: Removals = removals[list].get(key) ?? new Map();
    removals[list].set(key, removed.set(folded, (removed.get(folded) ?? new Set<string | undefined>()).add(meant)));
    const latest: Removals = new Map([[folded, new Set([meant])]]);
    added.items = added.items.filter((item) => !isRemovedBy(latest, item));
  }
  if (added.items.length > 0) additions[list].set(key, added);
  else additions[list].delete(key);
}

function byList<T>(): Record<RuleList, Map<string, T>> {
  return { after: new Map(), req: new Map(), inc: new Map() };
}

/** Whether a further rename is unaffected by those before it, which gave the names in `given`. */
function isApart(renames: Renames | undefined, given: ReadonlySet<string>, from: string, to: string): boolean {
  return !given.has(from) && !renames?.has(from) && !renames?.has(to);
}

/** The pass that makes an edit: `last` with the edit added, if it can take it, or else a new one. */
function passWith(edit: MetadataEdit, last: Pass | undefined): Pass | undefined {
  switch (edit.kind) {
    case 'add-rule':
    case 'remove-rule': {
      const pass: RuleBatch =
        last?.kind === 'change-rules' ? last : { kind: 'change-rules', removals: byList(), additions: byList() };
      include(pass, edit);
      return pass;
    }
    case 'add-link':
    case 'remove-link': {
      const pass = last?.kind === edit.kind ? last : { kind: edit.kind, links: new Map<string, Set<string>>() };
      pass.links.set(edit.group, (pass.links.get(edit.group) ?? new Set<string>()).add(edit.after));
      return pass;
    }
    case 'remove-group': {
      const pass = last?.kind === edit.kind ? last : { kind: edit.kind, names: new Set<string>() };
      pass.names.add(edit.name);
      return pass;
    }
    case 'replace-link': {
      const { kind, group, from, to } = edit;
      if (from === to) return last;
      const fits = last?.kind === kind && isApart(last.byGroup.get(group), last.given, from, to);
      const pass = fits ? last : { kind, byGroup: new Map<string, Map<string, string>>(), given: new Set<string>() };
      pass.byGroup.set(group, (pass.byGroup.get(group) ?? new Map<string, string>()).set(from, to));
      pass.given.add(to);
      return pass;
    }
    case 'rename-group':
    case 'regroup-plugins': {
      const { kind, from, to } = edit;
      if (to === undefined) return { kind: 'ungroup-plugins', from };
      if (from === to) return last;
      const fits = last?.kind === kind && isApart(last.renames, last.given, from, to);
      const pass = fits ? last : { kind, renames: new Map<string, string>(), given: new Set<string>() };
      pass.renames.set(from, to);
      pass.given.add(to);
      return pass;
    }
    default:
      return edit;
  }
}

/** Joins each run of like edits into one pass, so that thousands cost no more readings of the file than one. */
export function passesOf(edits: readonly MetadataEdit[]): Pass[] {
  const passes: Pass[] = [];
  for (const edit of edits) {
    const pass = passWith(edit, passes.at(-1));
    if (pass && pass !== passes.at(-1)) passes.push(pass);
  }
  return passes;
}
