import type { Structure } from '../keys.js';
import type { Span } from '../syntax/nodes.js';
import { andMore, type Problem } from '../syntax/problem.js';

/** Something that only earlier versions of LOOT read. */
export interface OldForm {
  readonly what: string;
  readonly cure: string;
  /** An error where LOOT now refuses the file, and a warning where it ignores the form. */
  readonly severity: 'error' | 'warning';
  readonly code: string;
}

function ignoredKey(key: string, cure: string): [string, OldForm] {
  return [key, { what: `"${key}", which is ignored`, cure, severity: 'warning', code: 'unknown-key' }];
}

export const OLD_PLACEHOLDERS: OldForm = {
  what: '%1% as a placeholder',
  cure: 'write {0} for %1%, {1} for %2% and so on',
  severity: 'error',
  code: 'invalid-subs',
};

const OLD_TEXT_KEY: OldForm = {
  what: '"str" in a translation',
  cure: 'write "text" for "str"',
  severity: 'error',
  code: 'missing-key',
};

export const OLD_REGEX_CONDITION: OldForm = {
  what: 'regex() in a condition',
  cure: 'write file() for regex()',
  severity: 'error',
  code: 'invalid-condition',
};

const OLD_KEYS: Partial<Record<Structure, ReadonlyMap<string, OldForm>>> = {
  plugin: new Map([
    ignoredKey('priority', 'put the plugin in a group in place of "priority"'),
    ignoredKey('global_priority', 'put the plugin in a group in place of "global_priority"'),
    ignoredKey('enabled', 'delete "enabled", or the whole entry if it is false'),
  ]),
  message: new Map([ignoredKey('lang', 'list translations under "content" in place of a message\'s "lang"')]),
  cleaning: new Map([ignoredKey('info', 'write "detail" for "info"')]),
};

export function oldKey(
  key: string | undefined,
  structure: Structure,
  fields: ReadonlyMap<string, unknown>,
): OldForm | undefined {
  if (structure === 'translation' && key === 'str' && !fields.has('text')) return OLD_TEXT_KEY;
  return OLD_KEYS[structure]?.get(key ?? '');
}

export function hasOldRegexCall(condition: string): boolean {
  return condition.includes('regex') && /\bregex\s*\(/.test(condition.replace(/"[^"]*"/g, ''));
}

/** Gathers the old forms in a file, which may have thousands, into one problem. */
export class OldSyntax {
  readonly #uses = new Map<OldForm, Map<number, Span>>();

  note(form: OldForm, at: Span): undefined {
    this.#uses.set(form, (this.#uses.get(form) ?? new Map<number, Span>()).set(at.start, at));
  }

  problems(): Problem[] {
    const uses = [...this.#uses].sort(([a], [b]) => Number(b.severity === 'error') - Number(a.severity === 'error'));
    const [worst] = uses;
    if (!worst) return [];
    const [{ severity, code }, places] = worst;
    const forms = uses.map(([{ what }, { size }]) => what + andMore(size - 1, 'place'));
    const cures = uses.map(([{ cure }]) => cure);
    return [
      {
        severity,
        code,
        at: [...places.values()].reduce((first, at) => (at.start < first.start ? at : first)),
        message: `the file uses syntax from old versions of LOOT: ${forms.join('; ')}`,
        help: `if it is a masterlist, get the current one; otherwise ${cures.join('; ')}`,
      },
    ];
  }
}
