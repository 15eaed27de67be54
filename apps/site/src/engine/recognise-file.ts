import { loadLayer, readLoadOrder } from '@loadstone/core';
import { type Diagnostic, encodeText, hasErrors } from '@loadstone/model';
import type { Role, TextFile } from '../workspace/workspace.js';

const hasKey = (text: string, keys: string): boolean => new RegExp(`(^|^\\{\\s*)["']?(${keys})["']?:`, 'm').test(text);
const RULE_KEYS = 'groups|plugins|globals|bash_tags|(- +)?name';

/** By a telling name, and otherwise by the keys that only some files have. */
function guessRole({ name, text }: TextFile): Role {
  const holdsRules = hasKey(text, 'groups|plugins|(- +)?name') && !/^\s*\{/.test(text);
  if (!/\.ya?ml\b/i.test(name) && !holdsRules && !hasKey(text, 'common')) return 'plugins';
  if (/userlist/i.test(name)) return 'userlist';
  if (/masterlist/i.test(name)) return 'masterlist';
  if (!holdsRules && (/prelude/i.test(name) || hasKey(text, 'common'))) return 'prelude';
  return hasKey(text, 'prelude|common|bash_tags|globals') ? 'masterlist' : 'userlist';
}

/** The list readers tell a code page from the bytes, which the text gives back exactly. */
export function contentOf(file: Pick<TextFile, 'text' | 'encoding' | 'byteOrderMark'>): Uint8Array | string {
  return encodeText(file.text, file) ?? file.text;
}

function faultsAs(role: Role, file: TextFile, isChosen: boolean): readonly Diagnostic[] | undefined {
  const { name, text } = file;
  if (role === 'plugins') {
    const { form, diagnostics } = readLoadOrder({ name, content: contentOf(file) });
    return form && !hasErrors(diagnostics) ? undefined : diagnostics;
  }
  if (role === 'prelude') return hasKey(text, 'common') || /&\w/.test(text) ? undefined : [];
  // A file that is plainly meant is let in even with errors, because they can be mended in the editor.
  if ((isChosen || name.toLowerCase().includes(role)) && hasKey(text, RULE_KEYS)) return undefined;
  const { document, diagnostics } = loadLayer({ name, content: text });
  const entries = document.groups.length + document.plugins.length + document.globals.length;
  return entries > 0 && !hasErrors(diagnostics) ? undefined : diagnostics;
}

/** What a file is for, or why it is of no use. A stray file must never take a good one's place. */
export function recogniseFile(file: TextFile, chosen?: Role): Role | Diagnostic {
  const role = chosen ?? guessRole(file);
  const faults = faultsAs(role, file, chosen !== undefined);
  if (!faults) return role;
  const causes = faults.filter(({ severity }) => severity === 'error').slice(0, 3);
  return {
    severity: 'error',
    code: 'wrong-file',
    message: `${file.name} is not a ${role === 'plugins' ? 'list of plugins' : role}`,
    related: causes.map(({ message, line }) => ({ message: line ? `line ${line}: ${message}` : message })),
    help: causes[0]?.help,
  };
}
