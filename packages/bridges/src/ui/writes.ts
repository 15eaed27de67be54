import { loadCuration, loadLayer } from '@loadstone/core';
import type { Draft, PageDraft, Verdict, Written } from '@loadstone/core/workbench';
import { type Diagnostic, hasErrors } from '@loadstone/model';
import { counted } from '@loadstone/model/internal';
import { type AppliedOrder, type Backups, diagnoseError } from '@loadstone/setup';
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

/** LOOT refuses a file that holds nothing but comments. */
function fillIfBlank(text: string): string {
  if (/^[ \t]*[^\s#]/m.test(text)) return text;
  const lineEnd = text.includes('\r\n') ? '\r\n' : '\n';
  return `${text}${text === '' || text.endsWith('\n') ? '' : lineEnd}{}${lineEnd}`;
}

const refuse = (message: string): Diagnostic[] => [{ severity: 'error', code: 'edit-refused', message }];
const NO_USERLIST = refuse('a masterlist was named without a userlist, so there is nowhere to save rules');

type Saved = Verdict & { isConflict?: boolean };

export function saveDraft(live: LiveSetup, base: string, { userlist: text }: Draft): Saved {
  const conflict = { ...failed('The userlist was changed elsewhere, and has not been overwritten.'), isConflict: true };
  const unsaved = (diagnostics: readonly Diagnostic[]): Saved => failed('The userlist was not saved.', diagnostics);
  try {
    live.noticeUserlist();
    const { userlist } = live;
    if (userlist) live.history.noteRead(live.text, userlist.format);
    if (text === live.text) return done('Saved.');
    if (base !== live.text) return conflict;
    if (!userlist) return unsaved(NO_USERLIST);
    // LOOT and the mod managers read the same file, so half-typed text must not reach it.
    if (!isReadable(text) && isReadable(base)) return unsaved(refuse('the YAML has errors'));
    const { diagnostics, isStale, notes } = userlist.save(fillIfBlank(text));
    if (diagnostics.length > 0) return isStale ? conflict : unsaved(diagnostics);
    live.noteSaved(text);
    return done('Saved.', notes);
  } catch (error) {
    return unsaved([diagnoseError(error)]);
  }
}

export async function saveChoices(live: LiveSetup, base: string, text: string): Promise<Saved> {
  const conflict = {
    ...failed('loadstone.yaml was changed elsewhere, and has not been overwritten.'),
    isConflict: true,
  };
  const unsaved = (diagnostics: readonly Diagnostic[]): Saved => failed('loadstone.yaml was not saved.', diagnostics);
  try {
    await live.notice(false);
    const file = live.reading.choices;
    if (!file) return unsaved(refuse('there is no userlist for loadstone.yaml to lie beside'));
    if (text === file.text) return done('Saved.');
    if (base !== file.text) return conflict;
    const [old, next] = [base, text].map((content) => loadCuration({ name: file.path, content }));
    // It would stop every sort, behind the managers' buttons too.
    if (hasErrors(next?.diagnostics ?? [])) return unsaved(refuse('that loadstone.yaml has errors'));
    const { diagnostics, isStale, notes } = file.save(text);
    if (diagnostics.length > 0) return isStale ? conflict : unsaved(diagnostics);
    if (old?.curation.userlists.join('\n') === next?.curation.userlists.join('\n')) live.noteChoicesSaved();
    else await live.reopen();
    return done('Saved.', notes);
  } catch (error) {
    return unsaved([diagnoseError(error)]);
  }
}

function describeApplied({ ok, inForce, backup }: AppliedOrder): string {
  if (ok) return backup ? 'Applied. Your game now loads in this order.' : 'The game already has this order.';
  if (inForce !== 'old')
    return `The order was not applied as planned, and the old one is no longer in force. Its backup is ${backup}.`;
  return `The order was not applied. The old one is still in force${backup ? `, and its backup is ${backup}` : ''}.`;
}

function labelOf({ pending, like }: PageDraft): string {
  const moved = pending?.plugins ?? [];
  if (like) return `Adopt ${like === 'frozen' ? 'the frozen order' : like.name}`;
  if (moved.length === 0) return 'Sort';
  return `Move ${moved.length === 1 ? moved[0] : counted(moved.length, 'plugin')}`;
}

/** Reads every file again first, since the game may have changed since the last poll. */
export async function applyShownOrder(
  live: LiveSetup,
  draft: PageDraft,
  order: readonly string[],
  force?: boolean,
): Promise<Written> {
  if (draft.masterlist !== undefined) return failed('An order sorted by a copy of the masterlist cannot be applied.');
  await live.reopen();
  const { setup, diagnostics: absence } = live.describe();
  if (!setup?.canApply) return failed('Nothing was written, because the game cannot be read.', absence);
  const laid = live.reading.ask((bench) => bench.lay(draft));
  // After the same call once before, the file has the pending rules already.
  if (draft.userlist !== live.text && laid.userlist !== live.text)
    return failed('Nothing was written, because the userlist on disk is not the one that this page shows.');
  const { choices } = live.reading;
  const refrozen = live.reading.ask((bench) =>
    bench.answer(draft, (on) => on.refreeze(laid, draft.pending?.plugins ?? [])),
  );
  if (choices && draft.curation !== undefined && ![draft.curation, refrozen].includes(choices.text))
    return failed('Nothing was written, because the loadstone.yaml on disk is not the one that this page shows.');
  const { rows } = live.reading.ask((bench) => bench.answer(draft, (workbench) => workbench.analyse(laid)));
  if (rows?.map(({ name }) => name).join('\n') !== order.join('\n'))
    return failed('Nothing was written, because the game has changed and now sorts differently. Check the new moves.');
  const { userlist: file } = live;
  if (!file && laid.userlist !== '') return failed('Nothing was written.', NO_USERLIST);

  const texts = file && laid.userlist !== live.text ? [{ file, text: laid.userlist }] : [];
  if (choices && refrozen !== undefined && refrozen !== choices.text) texts.push({ file: choices, text: refrozen });
  const moved = rows.filter((row) => row.moved).map(({ name }) => name);
  const applied = live.setup.apply(order, { force, texts, moved, label: labelOf(draft) });
  if (live.text !== setup.userlist.text) live.noteSaved();
  // Another page's moves stay pending.
  if (applied.ok && JSON.stringify(setup.pending) === JSON.stringify(draft.pending)) live.hold(undefined);
  await live.reopen();
  const { ok, diagnostics, backupNumber: backup } = applied;
  const canForce = diagnostics.some(({ code }) => code === 'incomplete-setup');
  return { ok, summary: describeApplied(applied), diagnostics, canForce, backup };
}

async function goBack(live: LiveSetup, write: (backups: Backups) => Written): Promise<Written> {
  await live.notice(false);
  const before = live.describe().setup?.userlist.text;
  try {
    return write(live.setup.backups);
  } catch (error) {
    return failed('The earlier order could not be restored.', [diagnoseError(error)]);
  } finally {
    await live.reopen();
    if (before !== undefined && before !== live.text) live.noteSaved();
  }
}

export function undoWrite(live: LiveSetup, backup?: number): Promise<Verdict> {
  return goBack(live, (backups) => {
    const isRepeat = backups.list().backups.some(({ number, undone }) => number === backup && undone);
    if (isRepeat) return done('That has been undone already.');
    const { ok, diagnostics } = backups.undo(backup);
    return ok
      ? done('Your game has its earlier order again.', diagnostics)
      : failed('Nothing was undone.', diagnostics);
  });
}

export function restoreOrder(live: LiveSetup, backup?: number): Promise<Written> {
  if (backup === undefined) return undoWrite(live);
  return goBack(live, (backups) => {
    const restored = backups.restore(backup);
    if (!restored.ok) return failed('Nothing was restored.', restored.diagnostics);
    if (!restored.replaced) return done('The game already has that order.', restored.diagnostics);
    const made = backups.list().backups.find(({ folder }) => folder === restored.replaced);
    return { ...done('Your game has its earlier order again.', restored.diagnostics), backup: made?.number };
  });
}
