import { compileNamePattern, type Diagnostic, foldName, isNamePattern } from '@loadstone/model';
import { refusal } from '../editing/edit-findings.js';
import { entryNameFor } from '../editing/entry-names.js';
import type { LoadOrder } from '../load/index.js';
import { resolvePluginName, suggestPlugin } from '../show/resolve-plugin-name.js';
import type { Refused } from '../use-cases/change.js';
import type { Edit, Fix } from './edit.js';

type Assignment = Extract<Edit, { kind: 'assign' }>;

const MOVE_IN_MASTERLIST = refusal(
  'an order cannot be held by the masterlist, since the rules for it suit only your own plugins',
  'go back to your userlist for that, or add a rule to the plugin',
);

const MOVE_IN_ADOPTED = refusal(
  'the order on show is adopted from another list, and no rule holds it yet',
  'first apply or discard it; without a game, freeze it',
);

/** Why a typed name may be a slip, and the plugin that was probably meant. */
function doubtName(typed: string, { plugins }: LoadOrder): { diagnostic: Diagnostic; meant?: string } | undefined {
  const entry = entryNameFor(typed);
  if (isNamePattern(entry)) {
    const pattern = compileNamePattern(entry);
    if (!pattern.ok || plugins.some(({ name }) => pattern.matches(name))) return undefined;
    return { diagnostic: refusal(`${typed} matches no plugin in the load order`) };
  }
  const found = resolvePluginName(entry, plugins);
  if (found.ok && foldName(found.name) === foldName(entry)) return undefined;
  const meant = found.ok ? found.name : suggestPlugin(entry, plugins);
  return { diagnostic: refusal(`${entry} is not in the load order`), meant };
}

function catchMisspelling(edit: Assignment, loadOrder: LoadOrder): Refused | undefined {
  const installed = new Set(loadOrder.plugins.map(({ name }) => name));
  const doubts = edit.plugins.map((name) => (installed.has(name) ? undefined : doubtName(name, loadOrder)));
  const found = doubts.filter((doubt) => doubt !== undefined);
  if (found.length === 0) return undefined;
  const plugins = edit.plugins.map((name, index) => doubts[index]?.meant ?? name);
  const label = `Assign ${found.map(({ meant }) => meant).join(', ')}`;
  const corrections: Fix[] = found.every(({ meant }) => meant)
    ? [{ label, reason: 'it is spelt almost the same', edit: { ...edit, plugins } }]
    : [];
  const anyway = {
    label: 'Assign it anyway',
    reason: 'for a mod that you will install',
    edit: { ...edit, force: true },
  };
  return { ok: false, diagnostics: found.map(({ diagnostic }) => diagnostic), fixes: [...corrections, anyway] };
}

/** Stops an edit that is valid, but in an editor that shows the plugins is more likely a slip than meant. */
export function catchSlips(
  edit: Edit,
  loadOrder: LoadOrder | undefined,
  { isForMasterlist, isAdopted }: { readonly isForMasterlist: boolean; readonly isAdopted: boolean },
): Refused | undefined {
  if ((edit.kind === 'move' || edit.kind === 'keep') && (isForMasterlist || isAdopted))
    return { ok: false, diagnostics: [isForMasterlist ? MOVE_IN_MASTERLIST : MOVE_IN_ADOPTED] };
  if (isForMasterlist) return undefined;
  return edit.kind === 'assign' && loadOrder && !edit.force ? catchMisspelling(edit, loadOrder) : undefined;
}
