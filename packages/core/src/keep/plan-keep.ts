import { type Diagnostic, hasErrors, isNamePattern } from '@loadstone/model';
import { type AfterRule, type ExplainedMove, type KeepOptions, keepOrderAroundFrozen } from '@loadstone/sorter';
import type { MetadataEdit } from '@loadstone/yaml';
import { type EditTarget, misreadingsOf, openCopy, reviseCopy, type WorkingCopy } from '../editing/working-copy.js';
import type { LoadOrder } from '../load/load-order.js';
import { ConditionLog } from '../sort/condition-log.js';
import { aroundIdlePlugins, isIdle } from '../sort/idle-plugins.js';
import { prepareSort } from '../sort/prepare-sort.js';
import { reportSortProblem } from '../sort/report-sort-problem.js';
import { unansweredNote } from '../sort/sort-load-order.js';
import { findMisreadRules } from './misread-rules.js';
import { noteRemovedPattern, type Statement, statementsBehind } from './removed-statements.js';

/** A userlist under which a sort leaves an order as it is. */
export interface KeptOrder {
  readonly ok: true;
  /** The userlist's new text. */
  readonly text: string;
  /** The order that is kept: the wanted one, or the nearest to it that can be. */
  readonly order: readonly string[];
  /** In load order. None could be left out. */
  readonly added: readonly AfterRule[];
  /** The userlist's rules that `order` contradicts, with names as the file had them. */
  readonly removed: readonly AfterRule[];
  /** The plugins that cannot be where they are wanted, each with the rules that forbid it. */
  readonly unkept: readonly ExplainedMove[];
  readonly diagnostics: readonly Diagnostic[];
}

/** The rules that keep an order, or why there can be none. */
export type KeepPlan = KeptOrder | { readonly ok: false; readonly diagnostics: readonly Diagnostic[] };

type PlanOptions = Omit<KeepOptions, 'editableLayer'>;

const NAMES_ONLY: Diagnostic = {
  severity: 'error',
  code: 'names-only',
  meaning: 'needs-contents',
  message: 'an order cannot be kept from names alone, since the rules that it needs depend on which plugins overlap',
  help: 'use the game itself, or a snapshot of it',
};

function refuse(reasons: readonly Diagnostic[]): KeepPlan {
  return { ok: false, diagnostics: reasons.filter(({ severity }) => severity === 'error') };
}

function editsOf(kind: 'add-rule' | 'remove-rule', rules: readonly Statement[]): MetadataEdit[] {
  return rules.map(({ plugin, after, condition }) => ({
    kind,
    plugin,
    list: 'after',
    name: after,
    condition,
    isExact: true,
  }));
}

function planFrom(copy: WorkingCopy, loadOrder: LoadOrder, options: PlanOptions, gone: readonly Statement[]): KeepPlan {
  const conditions = new ConditionLog(loadOrder);
  const prepared = prepareSort(copy.metadata, loadOrder, conditions);
  if (hasErrors(conditions.diagnostics)) return refuse(conditions.diagnostics);
  const result = keepOrderAroundFrozen(prepared.input, { ...options, editableLayer: copy.metadata.userlists.length });
  if (!result.ok) return refuse(result.problems.map((problem) => reportSortProblem(problem, loadOrder)));
  const { added } = result;
  const order = aroundIdlePlugins(loadOrder, result.order);
  const slots = loadOrder.plugins.flatMap((plugin, at) => (isIdle(loadOrder, plugin) ? [] : at));
  const unkept = result.unkept.map((move) => ({ ...move, from: slots[move.from] ?? 0, to: slots[move.to] ?? 0 }));

  // A regex entry's rule may have held other plugins too, so what they need is worked out again without it.
  const contradicted = statementsBehind(copy, result.removed);
  const patterns = contradicted.filter(({ plugin }) => isNamePattern(plugin));
  const edits =
    patterns.length > 0
      ? editsOf('remove-rule', patterns)
      : [...editsOf('remove-rule', contradicted), ...editsOf('add-rule', added)];
  const revised = edits.length > 0 ? reviseCopy(copy, edits) : copy;
  if (!('target' in revised)) return refuse(revised.diagnostics);
  const text = revised.target.userlist.content;
  if (patterns.length > 0 && text !== copy.target.userlist.content) {
    return planFrom(revised, loadOrder, options, [...gone, ...patterns]);
  }

  const faults = findMisreadRules(
    prepared.input,
    result,
    prepareSort(revised.metadata, loadOrder, new ConditionLog(loadOrder)).input,
  );
  if (faults.length > 0) return refuse(faults);
  return {
    ok: true,
    text,
    order,
    added,
    removed: [...gone, ...contradicted].map(({ plugin, after }) => ({ plugin, after })),
    unkept,
    diagnostics: [
      ...gone.map(noteRemovedPattern),
      ...misreadingsOf(revised),
      ...unansweredNote(conditions.unanswered, 'rule'),
    ],
  };
}

/**
 * Works out a userlist's new text, with the `after` rules under which an order sorts to itself and without those
 * that it contradicts. The order is the current one unless `options` gives another. Its rules are for LOOT too, so
 * it disregards frozen plugins and ignored rules.
 */
export function planKeep(target: EditTarget, loadOrder: LoadOrder, options: PlanOptions = {}): KeepPlan {
  return planCuratedKeep(target, { ...loadOrder, curation: undefined }, options);
}

/** The same for Loadstone's own sort, which obeys the load order's frozen plugins and ignored rules. */
export function planCuratedKeep(target: EditTarget, loadOrder: LoadOrder, options: PlanOptions): KeepPlan {
  if (loadOrder.namesOnly) return refuse([NAMES_ONLY]);
  const copy = openCopy(target);
  return hasErrors(copy.metadata.diagnostics)
    ? refuse(copy.metadata.diagnostics)
    : planFrom(copy, loadOrder, options, []);
}
