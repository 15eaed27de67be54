import { loadLayer } from '@loadstone/core';
import type { Draft, Verdict } from '@loadstone/core/workbench';
import { type Diagnostic, hasErrors } from '@loadstone/model';
import { type AppliedOrder, diagnoseError } from '@loadstone/setup';
import type { LiveSetup } from './live-setup.js';

const done = (summary: string, diagnostics: readonly Diagnostic[] = []): Verdict => ({
  ok: true,
  summary,
  diagnostics,
});
const failed = (summary: string, diagnostics: readonly Diagnostic[] = []): Verdict => ({
  ok: false,
  summary,
  diagnostics,
});

function isReadable(content: string): boolean {
  return content === '' || !hasErrors(loadLayer({ name: 'userlist', content }).diagnostics);
}

function writeUserlist({ userlist }: LiveSetup, text: string): readonly Diagnostic[] {
  const refuse = (message: string): Diagnostic[] => [{ severity: 'error', code: 'edit-refused', message }];
  if (text === (userlist?.text ?? '')) return [];
  if (!userlist) return refuse('a masterlist was named without a userlist, so there is nowhere to save them');
  // LOOT and the mod managers read the same file, so half-typed text must not reach it.
  if (!isReadable(text) && isReadable(userlist.text)) return refuse('the YAML has errors');
  try {
    return userlist.save(text).diagnostics;
  } catch (error) {
    return [diagnoseError(error)];
  }
}

export function saveDraft(live: LiveSetup, base: string, draft: Draft): Verdict & { isConflict?: boolean } {
  live.notice(false);
  if (base !== (live.userlist?.text ?? ''))
    return { ...failed('The userlist was changed elsewhere, and has not been overwritten.'), isConflict: true };
  const diagnostics = writeUserlist(live, draft.userlist);
  if (hasErrors(diagnostics)) return failed('The userlist was not saved.', diagnostics);
  live.arrange(draft.arranged);
  return done('Saved.');
}

function describeApplied({ ok, inForce, backup }: AppliedOrder): string {
  if (ok) return backup ? 'Applied. Your game now loads in this order.' : 'The game already has this order.';
  if (inForce !== 'old')
    return `The order was not applied as planned, and the old one is no longer in force. Its backup is ${backup}.`;
  return `The order was not applied. The old one is still in force${backup ? `, and its backup is ${backup}` : ''}.`;
}

/** Reads every file again first, since the page may show a game that has changed in ways that no poll sees. */
export function applyShownOrder(
  live: LiveSetup,
  draft: Draft,
  order: readonly string[],
  force?: boolean,
): Verdict & { canForce?: boolean } {
  if (draft.masterlist !== undefined) return failed('An order sorted by a copy of the masterlist cannot be applied.');
  live.forget('everything');
  if (draft.userlist !== (live.userlist?.text ?? ''))
    return failed('Nothing was written, because the userlist on disk is not the one that this page shows.');
  const { rows } = live.workbench.analyse(draft);
  if (rows?.length !== order.length || rows.some(({ name }, position) => name !== order[position]))
    return failed('Nothing was written, because the game has changed and now sorts differently. Check the new moves.');

  const applied = live.setup.apply(order, { force });
  live.forget('plugins');
  const { ok, diagnostics } = applied;
  const canForce = diagnostics.some(({ code }) => code === 'incomplete-setup');
  return { ok, summary: describeApplied(applied), diagnostics, canForce };
}

export function restoreOrder(live: LiveSetup, backup?: number): Verdict {
  try {
    const { backups } = live.setup;
    const { ok, diagnostics } = backup === undefined ? backups.undo() : backups.restore(backup);
    return ok
      ? done('Your game has its earlier order again.', diagnostics)
      : failed('Nothing was restored.', diagnostics);
  } catch (error) {
    return failed('The earlier order could not be restored.', [diagnoseError(error)]);
  } finally {
    live.forget('plugins');
  }
}

export async function updateMasterlist(live: LiveSetup): Promise<Verdict> {
  const hasOne = live.setup.paths.masterlist !== undefined;
  const update = await live.setup.update();
  if (!update.ok) {
    const cause = update.reason === 'invalid' ? 'The download is not a masterlist that loads' : 'The download failed';
    return failed(
      `${cause}, so sorting goes on ${hasOne ? 'with the masterlist you have' : 'without a masterlist'}.`,
      update.diagnostics,
    );
  }
  live.forget('metadata');
  if (update.changed === 'nothing') return done('The masterlist is up to date.');
  return done(`${hasOne ? 'Updated' : 'Downloaded'} the masterlist.`);
}
