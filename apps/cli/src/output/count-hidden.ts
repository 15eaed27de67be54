import type { Diagnostic } from '@loadstone/model';
import { count } from './text.js';

/** A last line for the findings that were left out because the user hid them. */
export function countHidden(diagnostics: readonly Diagnostic[]): string[] {
  const { length } = diagnostics.filter(({ hidden }) => hidden);
  return length > 0 ? [`${count(length, 'finding')} hidden. Add --all to see ${length === 1 ? 'it' : 'them'}.`] : [];
}
