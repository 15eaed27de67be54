import { type Diagnostic, hasErrors, type IgnoredRule } from '@loadstone/model';
import { findMoves, findSortProblems, type Move, type SortProblem } from '@loadstone/sorter';
import type { MetadataEdit } from '@loadstone/yaml';
import { type EditTarget, misreadingsOf, openCopy, reviseCopy, type WorkingCopy } from '../editing/working-copy.js';
import type { LoadOrder } from '../load/load-order.js';
import { ConditionLog } from '../sort/condition-log.js';
import { prepareSort } from '../sort/prepare-sort.js';
import { sortLoadOrder } from '../sort/sort-load-order.js';
import { loopsClosedBy } from './closed-rule-loop.js';
import { LISTS, type Rule } from './rule.js';
import { type RuleEdit, translateRuleEdit } from './rule-edit.js';

/** A move that editing a rule brings about. */
export interface RuleMove extends Move {
  /** The plugin that it then comes just after, unless it comes first. */
  readonly follows?: string;
}

/** A userlist's text after editing rules and what that moves, or why the edit is refused. */
export type RuleEditPlan =
  | {
      readonly ok: true;
      readonly text: string;
      readonly added: readonly Rule[];
      readonly removed: readonly Rule[];
      /**
       * From the order that a sort gave without the edit (or the current one, if that failed) to the order that
       * it gives with it. Absent without plugins, or if they do not sort.
       */
      readonly moves?: readonly RuleMove[];
      /** Set if the plugins sort with the edit and did not without it. */
      readonly mendsSort?: true;
      readonly diagnostics: readonly Diagnostic[];
    }
  | { readonly ok: false; readonly diagnostics: readonly Diagnostic[] };

interface RuleEditOptions {
  readonly loadOrder?: LoadOrder;
  /** `false` saves the two sorts that it takes to find them. */
  readonly moves?: boolean;
  /** The masterlist's rules that do not count. The load order's own, unless given. */
  readonly ignore?: readonly IgnoredRule[];
}

const MOVES_UNKNOWN: Diagnostic = {
  severity: 'warning',
  code: 'moves-unknown',
  message: 'something else stops the plugins from sorting, so there are no moves to show',
  help: 'sort them to see what',
};

function sortProblemsOf({ metadata }: WorkingCopy, loadOrder: LoadOrder): readonly SortProblem[] {
  return findSortProblems(prepareSort(metadata, loadOrder, new ConditionLog(loadOrder)).input);
}

function movesBetween(
  before: WorkingCopy,
  after: WorkingCopy,
  loadOrder: LoadOrder,
): { moves: RuleMove[]; mendsSort?: true } | undefined {
  const sorted = sortLoadOrder(after.metadata, loadOrder);
  if (!sorted.ok) return undefined;
  const old = after === before ? sorted : sortLoadOrder(before.metadata, loadOrder);
  const moves = findMoves(old.ok ? old.order : loadOrder.plugins.map(({ name }) => name), sorted.order);
  return {
    moves: moves.map((move) => (move.to > 0 ? { ...move, follows: sorted.order[move.to - 1] } : move)),
    ...(!old.ok && { mendsSort: true }),
  };
}

function editOf(kind: 'add-rule' | 'remove-rule', { plugin, relation, other, condition }: Rule): MetadataEdit {
  return { kind, plugin, list: LISTS[relation], name: other, condition };
}

function refuse(reasons: readonly Diagnostic[]): RuleEditPlan {
  return { ok: false, diagnostics: reasons.filter(({ severity }) => severity === 'error') };
}

/**
 * Works out a userlist's new text, changing only the lines concerned. Several edits are made together, removals
 * first. It refuses to close a cycle, but not to leave an old one, so a broken file can be repaired step by step.
 */
export function planRuleEdit(
  target: EditTarget,
  edit: RuleEdit | readonly RuleEdit[],
  { loadOrder, moves: wantsMoves = true, ignore }: RuleEditOptions = {},
): RuleEditPlan {
  const before = openCopy(target);
  const added: Rule[] = [];
  const removed: Rule[] = [];
  const notes: Diagnostic[] = [];
  let after = before;
  for (const isAdding of [false, true]) {
    const changes = [edit]
      .flat()
      .filter(({ kind }) => (kind === 'add') === isAdding)
      .map((each) => translateRuleEdit(after.metadata, each, loadOrder));
    notes.push(...changes.flatMap(({ diagnostics }) => diagnostics));
    // What the layers failed to load is the likelier cause of a rule that seems to be missing.
    if (hasErrors(notes)) return refuse([...before.metadata.diagnostics, ...notes]);
    const rules = changes.flatMap((change) => change.added ?? change.removed ?? []);
    if (rules.length === 0) continue;
    const revised = reviseCopy(
      after,
      rules.map((rule) => editOf(isAdding ? 'add-rule' : 'remove-rule', rule)),
    );
    if (!('target' in revised)) return refuse(revised.diagnostics);
    (isAdding ? added : removed).push(...rules);
    after = revised;
  }

  const problems = loadOrder && added.length > 0 ? sortProblemsOf(after, loadOrder) : [];
  const loops = loopsClosedBy(added, { before, after }, loadOrder, problems, ignore);
  if (hasErrors(loops)) return refuse(loops);
  const diagnostics = [...notes, ...loops, ...misreadingsOf(after)];
  const plan = { ok: true, text: after.target.userlist.content, added, removed, diagnostics } as const;
  if (!loadOrder || !wantsMoves) return plan;
  const effect = movesBetween(before, after, loadOrder);
  return effect ? { ...plan, ...effect } : { ...plan, diagnostics: [...diagnostics, MOVES_UNKNOWN] };
}
