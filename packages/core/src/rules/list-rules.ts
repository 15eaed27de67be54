import { type MergedMetadata, mergeMetadata } from '@loadstone/merge';
import { foldName, isNamePattern, type MetadataDocument, unghost } from '@loadstone/model';
import { documentsOf, type Metadata } from '../load/load-metadata.js';
import type { LoadOrder } from '../load/load-order.js';
import { isSameName, matcherFor, type Rule, rulesIn } from './rule.js';

/** Why a rule does nothing. All but the first need a load order. */
export type IdleReason = 'in-masterlist' | 'plugin-missing' | 'other-missing' | 'condition-false';

/** A rule of the user's, with its place, and whether it does anything. */
export interface ListedRule extends Rule {
  /** 1 for the first userlist. */
  readonly layer: number;
  readonly idle?: { readonly reason: IdleReason; readonly message: string };
}

/** Whether `held` says all that `rule` does, whenever it does. A requirement orders the two plugins too. */
function covers(held: Rule, rule: Rule): boolean {
  return (
    foldName(held.other) === foldName(rule.other) &&
    (held.relation === rule.relation || (held.relation === 'requires' && rule.relation === 'after')) &&
    (held.condition === undefined || held.condition === rule.condition) &&
    (held.constraint === rule.constraint || (held.constraint === undefined && rule.relation !== 'requires'))
  );
}

/** Judges users' rules against the masterlist and the plugins at hand. */
export class IdleRules {
  readonly #masterlist: MetadataDocument;
  readonly #merged: MergedMetadata;
  readonly #loadOrder: LoadOrder | undefined;
  readonly #installed: ReadonlySet<string>;

  constructor(metadata: Metadata, loadOrder: LoadOrder | undefined) {
    this.#masterlist = documentsOf(metadata)[0] as MetadataDocument;
    this.#merged = mergeMetadata(this.#masterlist);
    this.#loadOrder = loadOrder;
    this.#installed = new Set(loadOrder?.plugins.map(({ name }) => foldName(name)));
  }

  judge(rule: Rule): ListedRule['idle'] {
    if (this.#isInMasterlist(rule)) return { reason: 'in-masterlist', message: 'the masterlist says the same' };
    if (!this.#loadOrder) return undefined;
    const { plugin, relation, other, condition } = rule;
    if (isNamePattern(plugin)) {
      const matches = matcherFor(plugin);
      if (!this.#loadOrder.plugins.some(({ name }) => matches(name)))
        return { reason: 'plugin-missing', message: 'no installed plugin matches' };
    } else if (!this.#installed.has(foldName(plugin))) {
      return { reason: 'plugin-missing', message: `${plugin} is not installed` };
    }
    // The other two relations are there to report whether a file is installed.
    if (relation === 'after' && !this.#installed.has(foldName(other)))
      return { reason: 'other-missing', message: `${other} is not installed` };
    const answer = condition === undefined ? undefined : this.#loadOrder.answer(condition);
    if (answer?.ok && answer.value === false) return { reason: 'condition-false', message: 'its condition is false' };
    return undefined;
  }

  #isInMasterlist(rule: Rule): boolean {
    const entries = isNamePattern(rule.plugin)
      ? this.#masterlist.plugins.filter(({ name }) => name === rule.plugin)
      : [this.#merged.metadataOf(rule.plugin)];
    return entries.some((entry) => entry && rulesIn(entry).some((held) => covers(held, rule)));
  }
}

/** The userlists' rules in file order. With `plugin`, those that apply to it or name it. */
export function listRules(
  metadata: Metadata,
  { loadOrder, plugin }: { readonly loadOrder?: LoadOrder; readonly plugin?: string } = {},
): ListedRule[] {
  const idleRules = new IdleRules(metadata, loadOrder);
  const wanted = plugin === undefined ? undefined : unghost(plugin.trim());
  return metadata.userlists.flatMap(({ document }, index) =>
    document.plugins.flatMap((entry) => {
      const isWhole = wanted === undefined || entry.name === wanted || matcherFor(entry.name)(wanted);
      return rulesIn(entry)
        .filter(({ other }) => isWhole || isSameName(wanted, other))
        .map((rule): ListedRule => {
          const idle = idleRules.judge(rule);
          return { ...rule, layer: index + 1, ...(idle && { idle }) };
        });
    }),
  );
}
