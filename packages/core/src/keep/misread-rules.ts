import { type Diagnostic, foldName, isNamePattern } from '@loadstone/model';
import type { AfterRule, KeepSuccess, SortInput } from '@loadstone/sorter';

function rulesOf({ plugins }: SortInput): AfterRule[] {
  return plugins.flatMap(({ name, after = [] }) =>
    after.map((rule) => ({ plugin: name, after: typeof rule === 'string' ? rule : rule.name })),
  );
}

const keyOf = ({ plugin, after }: AfterRule): string => JSON.stringify([plugin, foldName(after)]);

function firstMissing(rules: readonly AfterRule[], among: readonly AfterRule[]): AfterRule | undefined {
  const keys = new Set(among.map(keyOf));
  return rules.find((rule) => !keys.has(keyOf(rule)));
}

/** Checks that the edited userlist gives just the rules that were meant. A name may read back as a regex, for one. */
export function findMisreadRules(before: SortInput, { added, removed }: KeepSuccess, after: SortInput): Diagnostic[] {
  const gone = new Set(removed.map(({ earlier, later }) => keyOf({ plugin: later, after: earlier })));
  const meant = [...rulesOf(before).filter((rule) => !gone.has(keyOf(rule))), ...added];
  const read = rulesOf(after);
  const rule = firstMissing(meant, read) ?? firstMissing(read, meant);
  if (!rule) return [];
  const unwritable = added.find(({ plugin }) => isNamePattern(plugin))?.plugin;
  return [
    {
      severity: 'error',
      code: 'not-kept',
      message: `the userlist cannot be edited to keep this order: the rule "${rule.plugin} after ${rule.after}" would come out wrong`,
      help:
        unwritable === undefined
          ? 'change that rule by hand, and run this again'
          : `rename ${unwritable}, since a userlist reads that name as a regex`,
    },
  ];
}
