import { counted } from '@loadstone/model/internal';
import type { GroupEdit } from '../groups/index.js';
import { describeRule, type Rule } from '../rules/index.js';

export function nameOrCount(plugins: readonly string[]): string {
  return plugins.length === 1 ? (plugins[0] ?? '') : counted(plugins.length, 'plugin');
}

export function summariseGroupEdit(edit: GroupEdit): string {
  switch (edit.kind) {
    case 'add':
      return `Added "${edit.name}".`;
    case 'remove':
      return `Removed "${edit.name}".`;
    case 'rename':
      return `"${edit.from}" is now "${edit.to}".`;
    case 'describe':
      return `Described "${edit.name}".`;
    case 'assign':
      return `Put ${nameOrCount(edit.plugins)} in "${edit.group}".`;
    case 'link':
      return edit.links.map(({ earlier, later }) => `"${later}" now loads after "${earlier}".`).join(' ');
    case 'unlink':
      return edit.links.map(({ earlier, later }) => `Unlinked "${later}" after "${earlier}".`).join(' ');
  }
}

/** Empty if there are none. */
export function summariseRules(added: readonly Rule[], removed: readonly Rule[]): string {
  const tell = (verb: string, [first, ...rest]: readonly Rule[]): string[] => {
    if (!first) return [];
    return [
      rest.length > 0 ? `${verb} ${counted(rest.length + 1, 'rule')}.` : `${verb} a rule: ${describeRule(first)}.`,
    ];
  };
  return [...tell('Added', added), ...tell('Removed', removed)].join(' ');
}
