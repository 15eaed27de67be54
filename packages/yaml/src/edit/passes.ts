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

/** What is planned, made and checked at once. Each costs a few readings of the file. */
export type Pass = Exclude<MetadataEdit, RuleItemEdit> | RuleBatch;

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

function isRuleEdit(edit: MetadataEdit): edit is RuleItemEdit {
  return edit.kind === 'add-rule' || edit.kind === 'remove-rule';
}

function byList<T>(): Record<RuleList, Map<string, T>> {
  return { after: new Map(), req: new Map(), inc: new Map() };
}

export function passesOf(edits: readonly MetadataEdit[]): Pass[] {
  const passes: Pass[] = [];
  for (const edit of edits) {
    if (!isRuleEdit(edit)) {
      passes.push(edit);
      continue;
    }
    if (passes.at(-1)?.kind !== 'change-rules')
      passes.push({ kind: 'change-rules', removals: byList(), additions: byList() });
    include(passes.at(-1) as RuleBatch, edit);
  }
  return passes;
}
