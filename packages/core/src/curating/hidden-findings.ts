import {
  type Diagnostic,
  type DiagnosticCode,
  foldName,
  type HiddenFinding,
  hiddenFindingKey,
  type Message,
} from '@loadstone/model';
import type { Metadata } from '../load/load-metadata.js';
import type { LoadOrder } from '../load/load-order.js';

/** The errors that stop no sort. */
const ERRORS_ABOUT_MODS: readonly string[] = [
  'message',
  'missing-master',
  'inactive-master',
  'missing-requirement',
  'incompatible',
  'invalid-light-plugin',
  'invalid-update-plugin',
  'unsupported-light-plugin',
  'blueprint-non-master',
  'invalid-blueprint-ships',
  'old-header',
  'dirty-plugin',
  'too-many-plugins',
  'needs-extender',
] satisfies DiagnosticCode[];

/** What stops a sort or an apply cannot be hidden. */
export function canHide({ severity, code, message }: Diagnostic, loadOrder: LoadOrder | undefined): boolean {
  if (loadOrder?.gaps?.some((gap) => gap.code === code && gap.message === message)) return false;
  return severity !== 'error' || ERRORS_ABOUT_MODS.includes(code);
}

/** The entry that hides a finding. Loadstone's own wording may change, so only a metadata message goes by its text. */
export function hiddenFindingOf({ code, plugin, other, cause }: Diagnostic): HiddenFinding {
  const about = plugin === undefined ? {} : { plugin };
  return code === 'message' && cause ? { ...about, text: cause.text } : { ...about, code, ...(other && { other }) };
}

/** Whether an entry hides a message of the metadata's, in whichever of its languages it was hidden. */
export function hidesMessage(entry: HiddenFinding, plugin: string | undefined, { content }: Message): boolean {
  return foldName(entry.plugin ?? '') === foldName(plugin ?? '') && content.some(({ text }) => text === entry.text);
}

/** Gives, for a finding, the entries that hide it. */
export function entriesHiding(
  entries: readonly HiddenFinding[],
  { merged }: Metadata,
): (diagnostic: Diagnostic) => HiddenFinding[] {
  const byKey = new Map<string, HiddenFinding[]>();
  for (const entry of entries) {
    const { plugin } = entry;
    const messages = plugin === undefined ? merged.globals : (merged.metadataOf(plugin)?.msg ?? []);
    const translations = messages
      .filter((message) => hidesMessage(entry, plugin, message))
      .flatMap(({ content }) => content);
    for (const key of new Set([entry, ...translations.map(({ text }) => ({ plugin, text }))].map(hiddenFindingKey)))
      byKey.set(key, [...(byKey.get(key) ?? []), entry]);
  }
  return (diagnostic) => byKey.get(hiddenFindingKey(hiddenFindingOf(diagnostic))) ?? [];
}
