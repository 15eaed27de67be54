import { type Diagnostic, hasErrors } from '@loadstone/model';
import { counted } from '@loadstone/model/internal';
import { note } from '../editing/edit-findings.js';
import { type EditTarget, targetMasterlist } from '../editing/working-copy.js';
import { planEdit } from '../groups/plan-edit.js';
import { planMigration } from '../masterlist-changes/plan-migration.js';
import { planRuleEdit } from '../rules/plan-rule-edit.js';
import type { RuleEdit } from '../rules/rule-edit.js';
import type { Change, ChangeContext, ChangePlan, Planned } from './change.js';
import { planKeeping, planMove } from './plan-arranging.js';
import { summariseGroupEdit, summariseRules } from './summaries.js';

const CONDITION_IN_VORTEX = note(
  'warning',
  "Vortex's own editor expects plain names, so it may not show or remove a rule that has a condition",
  'remove it with Loadstone when it is no longer wanted',
);

const NO_OLD_MASTERLIST: Diagnostic = {
  severity: 'error',
  code: 'usage',
  message: 'the old masterlist is not known',
  help: 'name it; Loadstone keeps only the one that its own last update of a game replaced, and LOOT keeps none',
  remedies: [{ kind: 'give', inputs: ['old-masterlist'] }],
};

/** Group edits are judged by the metadata alone, so nobody has to read the plugins for them. */
export function needsPlugins({ kind }: Change): 'required' | 'optional' | 'none' {
  if (kind === 'keep' || kind === 'move') return 'required';
  return kind === 'rules' ? 'optional' : 'none';
}

function aimOf({ masterlist, userlist }: ChangeContext): { file: Planned['file']; target: EditTarget } {
  if (masterlist === undefined) return { file: 'userlist', target: userlist };
  return { file: 'masterlist', target: targetMasterlist({ name: 'masterlist', content: masterlist }) };
}

function planRules(edits: readonly RuleEdit[], context: ChangeContext): ChangePlan<'rules'> {
  const { file, target } = aimOf(context);
  const { loadOrder, isVortexUserlist, curationFile } = file === 'userlist' ? context : {};
  const plan = planRuleEdit(target, edits, { loadOrder, moves: context.moves, ignore: curationFile?.curation.ignore });
  if (!plan.ok) return plan;
  const doubts = isVortexUserlist && plan.added.some(({ condition }) => condition) ? [CONDITION_IN_VORTEX] : [];
  const summary = summariseRules(plan.added, plan.removed);
  return { ...plan, file, arranged: context.arranged, summary, diagnostics: [...plan.diagnostics, ...doubts] };
}

function planMigrating({ oldMasterlist, userlist, arranged }: ChangeContext): ChangePlan<'migrate'> {
  const old = oldMasterlist?.();
  if (!old) return { ok: false, diagnostics: [NO_OLD_MASTERLIST] };
  const plan = planMigration(old, userlist);
  const summary = `Migrated ${counted(plan.successions.length, 'group')}.`;
  return { ...plan, ok: true, file: 'userlist', arranged, summary };
}

function planByKind(change: Change, context: ChangeContext): ChangePlan {
  const read = needsPlugins(change) === 'none' ? [] : (context.diagnostics ?? []);
  if (hasErrors(read)) return { ok: false, diagnostics: read.filter(({ severity }) => severity === 'error') };
  if (change.kind === 'move') return planMove(change, context);
  if (change.kind === 'keep') return planKeeping(change, context);
  if (change.kind === 'rules') return planRules(change.edits, context);
  if (change.kind === 'migrate') return planMigrating(context);
  const { file, target } = aimOf(context);
  const plan = planEdit(target, change);
  return plan.ok ? { ...plan, file, arranged: context.arranged, summary: summariseGroupEdit(change) } : plan;
}

/** Works out a change, or why it is refused. It writes nothing. The diagnostics are those of the change alone. */
export function planChange<C extends Change>(change: C, context: ChangeContext): ChangePlan<C['kind']> {
  return planByKind(change, context) as ChangePlan<C['kind']>;
}
