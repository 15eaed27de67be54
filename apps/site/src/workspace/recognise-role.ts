import type { Role } from './workspace.js';

/** Guesses what a file is for: by a telling name, and otherwise by the keys that only some files have. */
export function recogniseRole(name: string, text: string): Role {
  const hasKey = (keys: string): boolean => new RegExp(`^(${keys}):`, 'm').test(text);
  const holdsRules = hasKey('groups|plugins|(- )?name');
  if (!/\.ya?ml\b/i.test(name) && !holdsRules && !hasKey('common')) return 'plugins';
  if (/userlist/i.test(name)) return 'userlist';
  if (/masterlist/i.test(name)) return 'masterlist';
  if (!holdsRules && (/prelude/i.test(name) || hasKey('common'))) return 'prelude';
  return hasKey('prelude|common|bash_tags|globals') ? 'masterlist' : 'userlist';
}
