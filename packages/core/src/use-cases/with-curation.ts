import type { Diagnostic, HiddenFinding, Message } from '@loadstone/model';
import type { CurationFile } from '../curating/curation-file.js';
import { canHide, entriesHiding, hidesMessage } from '../curating/hidden-findings.js';
import type { Situation, Surroundings } from './situation.js';

/** Makes every use case obey a `loadstone.yaml`, in place of any that it obeyed before. Its errors stop a sort. */
export function withCuration<S extends Surroundings>(surroundings: S, curationFile: CurationFile): S {
  const { loadOrder, diagnostics = [], curationFile: old } = surroundings;
  const { frozen, ignore } = curationFile.curation;
  return {
    ...surroundings,
    curationFile,
    loadOrder: loadOrder && { ...loadOrder, curation: { frozen, ignore } },
    diagnostics: [...diagnostics.filter((each) => !old?.diagnostics.includes(each)), ...curationFile.diagnostics],
  };
}

function hiddenIn({ curationFile, hiddenInLoot = [] }: Surroundings): HiddenFinding[] {
  return [...(curationFile?.curation.hide ?? []), ...hiddenInLoot];
}

/** Sets `hidden` on the findings that the user has hidden, here or in LOOT. */
export function markHidden(diagnostics: readonly Diagnostic[], situation: Situation): readonly Diagnostic[] {
  const entries = hiddenIn(situation);
  if (entries.length === 0) return diagnostics;
  const hiding = entriesHiding(entries, situation.metadata);
  return diagnostics.map((each) =>
    hiding(each).length > 0 && canHide(each, situation.loadOrder) ? { ...each, hidden: true } : each,
  );
}

/** The metadata's messages about a plugin, or about none, without those that the user has hidden. */
export function shownMessages(messages: readonly Message[], surroundings: Surroundings, plugin?: string): Message[] {
  const entries = hiddenIn(surroundings);
  return messages.filter((message) => !entries.some((entry) => hidesMessage(entry, plugin, message)));
}
