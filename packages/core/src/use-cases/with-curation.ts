import {
  type Diagnostic,
  type DiagnosticCode,
  type HiddenFinding,
  hiddenFindingKey,
  type Message,
  type PluginMetadata,
} from '@loadstone/model';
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

/** Leaves what the user has hidden out of the facts from which a mod manager makes its own findings. */
export interface Hiding {
  /** Filters the messages that are about no plugin. */
  generalMessages(messages: readonly Message[]): Message[];
  /** Filters a plugin's messages, dirt and incompatibilities. */
  metadata(plugin: string, metadata: PluginMetadata): PluginMetadata;
  /** Filters the names of a plugin's masters that are not installed. */
  missingMasters(plugin: string, masters: readonly string[]): string[];
}

/** For the findings that are hidden in `loadstone.yaml` or in LOOT. */
export function createHiding(surroundings: Surroundings): Hiding {
  const entries = hiddenIn(surroundings);
  const keys = new Set(entries.map(hiddenFindingKey));
  const isShown = (plugin: string, code: DiagnosticCode, other?: string): boolean =>
    !keys.has(hiddenFindingKey({ plugin, code, other }));
  const shown = (messages: readonly Message[], plugin?: string): Message[] =>
    messages.filter((message) => !entries.some((entry) => hidesMessage(entry, plugin, message)));
  return {
    generalMessages: (messages) => shown(messages),
    metadata: (plugin, metadata) => ({
      ...metadata,
      msg: shown(metadata.msg, plugin),
      dirty: isShown(plugin, 'dirty-plugin') ? metadata.dirty : [],
      inc: metadata.inc.filter(({ name }) => isShown(plugin, 'incompatible', name)),
    }),
    missingMasters: (plugin, masters) => masters.filter((name) => isShown(plugin, 'missing-master', name)),
  };
}
