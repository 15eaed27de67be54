import type { Diagnostic } from '@loadstone/model';
import type { Metadata } from '../load/load-metadata.js';

/** Warnings that only an edit of the file can answer. */
const SLIPS = new Set([
  'curly-quotes',
  'cycle',
  'duplicate-key',
  'grouped-before-master',
  'loot-incompatible',
  'similar-names',
  'suspect-condition',
  'unknown-key',
  'unknown-message-type',
  'unlinked-group',
]);

/** Turns the warnings that are for the masterlist's maintainers into notes, since a player cannot act on them. */
export function demoteMasterlistSlips(diagnostics: readonly Diagnostic[], { masterlist }: Metadata): Diagnostic[] {
  // Those found while reading it may be in the prelude.
  const files = new Set(masterlist && [masterlist.name, ...masterlist.diagnostics.flatMap(({ file }) => file ?? [])]);
  return diagnostics.map((diagnostic) => {
    const { severity, code, file } = diagnostic;
    const isSlip = severity === 'warning' && SLIPS.has(code) && file !== undefined && files.has(file);
    return isSlip ? { ...diagnostic, severity: 'info' } : diagnostic;
  });
}
