import type { Diagnostic } from '@loadstone/model';
import { note } from '../editing/edit-findings.js';
import type { KeptOrder } from '../keep/index.js';
import type { ChangePlan } from '../use-cases/change.js';
import { withChain } from '../use-cases/plan-arranging.js';
import type { Plan } from './edit.js';

/** The user wrote the removed rules, so none goes unmentioned. The summary names a single one. */
function listKept({ removed, unkept }: KeptOrder): Diagnostic[] {
  const related = removed.map(({ plugin, after }) => ({ message: `${plugin} loads after ${after}` }));
  return [
    ...(removed.length > 1 ? [{ ...note('info', 'this order contradicts the rules that were removed'), related }] : []),
    ...unkept.map((move) => withChain(note('info', `${move.name} cannot stay where it is`), move)),
  ];
}

/** Lays out a plan's lists as notes. */
export function viewPlan(plan: ChangePlan): Plan {
  if (!plan.ok) return plan;
  const { file, text, arranged, curationText, summary, diagnostics } = plan;
  const notes = 'kept' in plan ? listKept(plan.kept as KeptOrder) : [];
  return { ok: true, file, text, arranged, curationText, summary, diagnostics: [...diagnostics, ...notes] };
}
