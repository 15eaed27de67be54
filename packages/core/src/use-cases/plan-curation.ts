import { type Curation, type Diagnostic, hasErrors } from '@loadstone/model';
import { reviseCuration } from '../curating/curation-file.js';
import { note, refusal } from '../editing/edit-findings.js';
import type { CurationEdit, CurationPlan, Revision } from './curation-edit.js';
import { planFreeze, planThaw } from './plan-freezing.js';
import { planHide, planUnhide } from './plan-hiding.js';
import { planIgnore } from './plan-ignoring.js';
import type { Situation } from './situation.js';

const NOT_FOR_LOOT: Diagnostic = {
  ...note(
    'info',
    'LOOT does not read this file, so a sort with LOOT itself disregards it',
    'if you also sort with LOOT, keep your order with rules, which both obey',
  ),
  remedies: [{ kind: 'keep' }],
};

/** For a change to a `loadstone.yaml` that Vortex will not see. */
export const NOT_FOR_VORTEX: Diagnostic = {
  severity: 'warning',
  code: 'vortex-rules-unused',
  message: "Vortex manages this game, and its Sort button reads only the loadstone.yaml beside Vortex's own userlist",
  help: "make the change with Vortex's rules",
  remedies: [{ kind: 'use-vortex' }],
};

function revise(edit: CurationEdit, { frozen, ignore, hide }: Curation, situation: Situation): Revision {
  switch (edit.kind) {
    case 'freeze':
      return planFreeze(edit, frozen, situation);
    case 'thaw':
      return planThaw(edit, frozen, situation);
    case 'ignore':
    case 'unignore':
      return planIgnore(edit, ignore, situation);
    case 'hide':
      return planHide(edit, hide, situation);
    case 'unhide':
      return planUnhide(edit, hide, situation);
  }
}

/**
 * Works out the new text of the situation's `loadstone.yaml`, or why the change is refused. It needs no sort to
 * succeed, and writes nothing. The diagnostics are those of the change alone.
 */
export function planCuration(edit: CurationEdit, situation: Situation): CurationPlan {
  const { curationFile: file, diagnostics = [], metadata, isCurationUnseenByVortex } = situation;
  if (!file) return { ok: false, diagnostics: [refusal('there is no loadstone.yaml to keep that in')] };
  const read = [...diagnostics, ...(edit.kind === 'ignore' ? metadata.diagnostics : [])];
  if (hasErrors(read)) return { ok: false, diagnostics: read.filter(({ severity }) => severity === 'error') };

  const revision = revise(edit, file.curation, situation);
  if (!revision.ok) return revision;
  const revised = reviseCuration(file, revision.changes);
  if (!revised.ok) return revised;
  const notes = [...(file.text === '' ? [NOT_FOR_LOOT] : []), ...(isCurationUnseenByVortex ? [NOT_FOR_VORTEX] : [])];
  return {
    ok: true,
    file: 'curation',
    text: revised.text,
    curation: { ...file.curation, ...revision.changes },
    summary: revision.summary,
    diagnostics: [
      ...(revision.diagnostics ?? []),
      ...(revised.text === file.text ? [] : notes.map((each) => ({ ...each, file: file.name }))),
    ],
  };
}
