import { type Diagnostic, foldName, type HiddenFinding, hiddenFindingKey } from '@loadstone/model';
import { counted } from '@loadstone/model/internal';
import { canHide, entriesHiding, hiddenFindingOf } from '../curating/hidden-findings.js';
import { refusal } from '../editing/edit-findings.js';
import type { Refused } from './change.js';
import type { HideEdit, Revision } from './curation-edit.js';
import { resolvePluginNames } from './resolve-names.js';
import { runCheck } from './run-check.js';
import type { Situation } from './situation.js';

const MOST_CHOICES = 8;

/** A finding as it can be asked for: by the entry that hides it, and by its words. */
interface Candidate {
  readonly entry: HiddenFinding;
  /** Absent for an entry whose finding is gone. */
  readonly diagnostic?: Diagnostic;
}

const refuse = (message: string, help?: string): Refused => ({ ok: false, diagnostics: [refusal(message, help)] });

function describe({ entry: { plugin, text, code, other }, diagnostic }: Candidate): string {
  return diagnostic?.message ?? [plugin, text ?? code, other].filter(Boolean).join(': ');
}

/** People copy what they see, which has no Markdown and is wrapped. */
const simplify = (text: string): string =>
  foldName(text.replace(/\]\([^)]*\)/g, '').replace(/[*_`\\[\]]/g, ''))
    .replace(/\s+/g, ' ')
    .trim();

/** Those that the text fits in the closest way in which any does. */
function fitting(text: string, candidates: readonly Candidate[]): Candidate[] {
  const wanted = simplify(text);
  const wordsOf = (each: Candidate): string[] => [
    describe(each),
    each.entry.text ?? '',
    each.diagnostic?.cause?.text ?? '',
  ];
  const tests: ((each: Candidate) => boolean)[] = [
    (each) => each.entry.code === text || wordsOf(each).some((words) => simplify(words) === wanted),
    (each) => wordsOf(each).some((words) => words.includes(text) || simplify(words).includes(wanted)),
  ];
  return wanted === '' ? [] : (tests.map((test) => candidates.filter(test)).find(({ length }) => length > 0) ?? []);
}

function chooseByText(
  { text, plugin }: { readonly text: string; readonly plugin?: string },
  candidates: readonly Candidate[],
  { loadOrder }: Situation,
): Candidate[] | Refused {
  const known = [
    ...(loadOrder?.plugins.map(({ name }) => name) ?? []),
    ...candidates.flatMap(({ entry }) => entry.plugin ?? []),
  ];
  const distinct = [...new Map(known.map((name) => [foldName(name), name])).values()];
  const {
    names: [name],
    diagnostics,
  } = resolvePluginNames(plugin === undefined ? [] : [plugin], distinct);
  if (diagnostics.length > 0) return { ok: false, diagnostics };
  return fitting(
    text,
    candidates.filter(({ entry }) => name === undefined || foldName(entry.plugin ?? '') === foldName(name)),
  );
}

function refuseSeveral(chosen: readonly Candidate[]): Refused | undefined {
  const distinct = [...new Map(chosen.map((each) => [hiddenFindingKey(each.entry), each])).values()];
  if (distinct.length === 1) return undefined;
  const related = distinct.slice(0, MOST_CHOICES).map((each) => ({ message: describe(each) }));
  const found = refusal(`that fits ${distinct.length} findings`, 'give more of its text, or name the plugin');
  return { ok: false, diagnostics: [{ ...found, related }] };
}

function choose(edit: HideEdit, candidates: readonly Candidate[], situation: Situation): Candidate[] | Refused {
  if (!('findings' in edit)) return chooseByText(edit, candidates, situation);
  const keys = new Set(edit.findings.map(hiddenFindingKey));
  const isAsked = ({ entry, diagnostic }: Candidate): boolean =>
    keys.has(hiddenFindingKey(entry)) ||
    (diagnostic !== undefined && keys.has(hiddenFindingKey(hiddenFindingOf(diagnostic))));
  return candidates.filter(isAsked);
}

function summarise(verb: string, chosen: readonly Candidate[]): string {
  const [first, second] = chosen;
  return first && !second ? `${verb}: ${describe(first)}` : `${verb} ${counted(chosen.length, 'finding')}.`;
}

/** Hides findings that a check gives now. */
export function planHide(edit: HideEdit, hide: readonly HiddenFinding[], situation: Situation): Revision {
  const found = runCheck(situation).diagnostics.map((diagnostic) => ({
    entry: hiddenFindingOf(diagnostic),
    diagnostic,
  }));
  const fits = choose(edit, found, situation);
  if (!Array.isArray(fits)) return fits;
  if (fits.length === 0) return refuse('no finding fits that', 'check the set-up to see its findings');
  const chosen = fits.filter(({ diagnostic }) => !diagnostic?.hidden);
  if (chosen.length === 0) return { ok: true, changes: {}, summary: 'That was hidden already.' };
  const several = 'text' in edit && refuseSeveral(chosen);
  if (several) return several;
  const vital = chosen.find(({ diagnostic }) => diagnostic && !canHide(diagnostic, situation.loadOrder));
  if (vital) return refuse(`this stops a sort or an apply, so it cannot be hidden: ${describe(vital)}`);
  const added = new Map(chosen.map(({ entry }) => [hiddenFindingKey(entry), entry]));
  return { ok: true, changes: { hide: [...hide, ...added.values()] }, summary: summarise('Hid', chosen) };
}

/** Takes entries out of `hide`, even if their findings are gone. */
export function planUnhide(edit: HideEdit, hide: readonly HiddenFinding[], situation: Situation): Revision {
  const entries = [...hide, ...(situation.hiddenInLoot ?? [])];
  const hiding = entriesHiding(entries, situation.metadata);
  const found = runCheck(situation).diagnostics.flatMap((diagnostic) =>
    hiding(diagnostic).map((entry) => ({ entry, diagnostic })),
  );
  const gone = hide.filter((entry) => !found.some((each) => each.entry === entry)).map((entry) => ({ entry }));
  const fits = choose(edit, [...found, ...gone], situation);
  if (!Array.isArray(fits)) return fits;
  if (fits.length === 0) return refuse('no hidden finding fits that');
  const chosen = fits.filter(({ entry }) => hide.includes(entry));
  const inLoot = refusal('that message is hidden in LOOT', 'show it again there');
  if (chosen.length === 0) return { ok: false, diagnostics: [inLoot] };
  // One message may have been hidden in two languages.
  const shown = chosen.map((each) => (each.diagnostic ? { ...each, entry: hiddenFindingOf(each.diagnostic) } : each));
  const several = 'text' in edit && refuseSeveral(shown);
  if (several) return several;
  return {
    ok: true,
    changes: { hide: hide.filter((entry) => !chosen.some((each) => each.entry === entry)) },
    summary: summarise('Brought back', chosen),
    diagnostics: chosen.length < fits.length ? [{ ...inLoot, severity: 'warning', code: 'edit-note' }] : [],
  };
}
