import type { Diagnostic } from '@loadstone/model';
import { unicodeEscape } from './text.js';

/** ASCII only, since a Windows shell decodes a program's output in a code page of its own. */
export function toJson(value: unknown): string {
  return JSON.stringify(value).replace(/[^ -~]/g, unicodeEscape);
}

/** `cause` only says the message again, for grouping. */
export function diagnosticsToJson(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return diagnostics.map(({ cause: _, ...diagnostic }) => diagnostic);
}
