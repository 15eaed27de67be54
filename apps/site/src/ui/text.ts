import type { GroupView } from '@loadstone/core/workbench';

const CONTROL_PICTURES = 0x2400;

export const OWNER_LABELS: Record<GroupView['owner'], string> = {
  'built-in': 'built in',
  masterlist: 'from the masterlist',
  user: 'yours',
  missing: 'missing',
};

/** Shows the characters that would otherwise be invisible, or turn the text around them backwards. */
export function visible(text: string): string {
  return text.replace(/[\p{Cc}\u202A-\u202E\u2066-\u2069]/gu, (character) => {
    const code = character.charCodeAt(0);
    return code < 0x20 ? String.fromCharCode(CONTROL_PICTURES + code) : '\uFFFD';
  });
}

/** Diagnostics start in lower case, to follow a terminal's label. A plugin's name must stay as it is. */
export function asSentence(text: string): string {
  return /^[^"]{0,40}?\.(?:es[mpl]|omw\w+)\b/.test(text) && !/^(?:an?|the|this|there|no|plugins) /.test(text)
    ? text
    : text.replace(/^[a-z](?=[a-z]* )/, (letter) => letter.toUpperCase());
}

export function formatDate(iso: string, withTime = false): string {
  return new Date(iso).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: withTime ? 'medium' : undefined });
}
