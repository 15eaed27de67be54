import { loadCuration, loadLayer, readLoadOrder } from '@loadstone/core';
import { type Diagnostic, encodeText, hasErrors } from '@loadstone/model';
import type { Role, TextFile } from '../workspace/workspace.js';

const hasKey = (text: string, keys: string): boolean => new RegExp(`(^|^\\{\\s*)["']?(${keys})["']?:`, 'm').test(text);
const LIST_NAME = /^(?:plugins|loadorder)\b/i;
const FORMS_IN_PROSE = ['names', 'numbered', 'bulleted', 'table', 'one-line'];
const HAS_ERRORS = 'has errors, which you can mend here';
const FEWEST_PLUGINS = 3;
const LEAST_SHARE_OF_NAMES = 0.8;

/** By a telling name, and otherwise by the keys that only some files have. */
function guessRole({ name, text }: TextFile): Role {
  const holdsRules = hasKey(text, 'groups|plugins|(- +)?name') && !/^\s*\{/.test(text);
  if (/^loadstone\b.*\.ya?ml\b/i.test(name) && !holdsRules) return 'choices';
  if (hasKey(text, 'frozen|ignore|hide') && !holdsRules) return 'choices';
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

export interface Recognition {
  /** Absent if the file is of no use. */
  readonly role?: Role;
  /** Why not, or else how it was read. */
  readonly diagnostics: readonly Diagnostic[];
  /** The plugins that a list names. */
  readonly plugins?: readonly string[];
  /** Why it may not be meant for that role, as the end of a sentence about it. */
  readonly doubt?: string;
}

/** The list readers find names among other text, as a forum's post needs. So they find them in a readme too. */
function isDoubtful({ name, text }: TextFile, form: string, plugins: readonly string[]): boolean {
  if (LIST_NAME.test(name) || !FORMS_IN_PROSE.includes(form)) return false;
  const lines = text.split(/[\r\n]+/).filter((line) => !/^\s*(#|$)/.test(line));
  const isMostlyNames = plugins.length >= lines.length * LEAST_SHARE_OF_NAMES;
  return form === 'one-line' || !isMostlyNames || plugins.length < FEWEST_PLUGINS;
}

function tryAs(role: Role, file: TextFile, isChosen: boolean): Recognition {
  const { name, text } = file;
  if (role === 'plugins') {
    const { form, loadOrder, diagnostics } = readLoadOrder({ name, content: contentOf(file) });
    if (!form || hasErrors(diagnostics)) return { diagnostics };
    const notes = diagnostics.filter(({ code }) => code === 'list-form');
    const plugins = loadOrder?.plugins.map((plugin) => plugin.name) ?? [];
    return {
      role,
      plugins,
      doubt: isDoubtful(file, form, plugins) ? 'may not be a load order' : undefined,
      diagnostics: notes.map(({ severity, code, message }) => ({ severity, code, message })),
    };
  }
  if (role === 'choices') {
    const { curation, diagnostics } = loadCuration({ name, content: text });
    if (hasErrors(diagnostics)) return { role, diagnostics: [], doubt: HAS_ERRORS };
    const isEmpty = Object.values(curation).every(({ length }) => length === 0);
    return { role, diagnostics: [], doubt: isEmpty ? 'holds no choices' : undefined };
  }
  if (role === 'prelude')
    return { role: hasKey(text, 'common') || /&\w/.test(text) ? role : undefined, diagnostics: [] };
  const isMeant = isChosen || name.toLowerCase().includes(role);
  if (isMeant && hasKey(text, 'groups|plugins|globals|bash_tags|(- +)?name')) return { role, diagnostics: [] };
  // Many a program's settings have a `name`, which alone would pass for a group.
  if (!isMeant && !hasKey(text, 'groups|plugins|globals|- +name|after')) return { diagnostics: [] };
  const { document, diagnostics } = loadLayer({ name, content: text });
  // It is let in even with errors, because they can be mended in the editor.
  if (hasErrors(diagnostics)) return { role, diagnostics: [], doubt: HAS_ERRORS };
  if (document.groups.length + document.plugins.length + document.globals.length > 0) return { role, diagnostics: [] };
  return isMeant ? { role, diagnostics: [], doubt: 'holds no rules' } : { diagnostics };
}

/** What a file is for, or why it is of no use. A stray file must never take a good one's place. */
export function recogniseFile(file: TextFile, chosen?: Role): Recognition {
  const role = chosen ?? guessRole(file);
  const tried = tryAs(role, file, chosen !== undefined);
  if (tried.role) return tried;
  const causes = tried.diagnostics.filter(({ severity }) => severity === 'error').slice(0, 3);
  const refusal: Diagnostic = {
    severity: 'error',
    code: 'wrong-file',
    message: `${file.name} is not a ${role === 'plugins' ? 'list of plugins' : role}`,
    related: causes.map(({ message, line }) => ({ message: line ? `line ${line}: ${message}` : message })),
    help: causes[0]?.help,
  };
  return { diagnostics: [refusal] };
}
