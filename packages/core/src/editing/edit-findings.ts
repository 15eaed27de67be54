import type { Diagnostic } from '@loadstone/model';

export function refusal(message: string, help?: string): Diagnostic {
  return { severity: 'error', code: 'edit-refused', message, ...(help && { help }) };
}

export function note(severity: 'warning' | 'info', message: string, help?: string): Diagnostic {
  return { severity, code: 'edit-note', message, ...(help && { help }) };
}
