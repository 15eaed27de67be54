import { type Diagnostic, suggestName } from '@loadstone/model';
import { orderGroups, type SortProblem } from '@loadstone/sorter';
import { documentsOf, type Metadata } from '../load/load-metadata.js';

const MOST_SUGGESTIONS = 100;

/** Cycles among groups, and every use of an undefined group, whether or not the plugin is installed. */
export function findGroupProblems(metadata: Metadata): SortProblem[] {
  const defined = new Set(metadata.merged.groups.map(({ name }) => name));
  const problems = [...orderGroups(metadata.merged.groups).problems];
  documentsOf(metadata).forEach(({ plugins }, layer) => {
    for (const { name, group, groupLocation: location } of plugins) {
      if (group === undefined || defined.has(group)) continue;
      const suggestion = problems.length < MOST_SUGGESTIONS ? suggestName(group, defined) : undefined;
      problems.push({
        kind: 'undefined-group',
        group,
        usedBy: { kind: 'plugin', name },
        origin: { layer, location },
        suggestion,
      });
    }
  });
  return problems;
}

/** For a name that the user gave. Empty if the group exists. */
export function requireGroup({ merged }: Metadata, name: string): Diagnostic[] {
  const names = merged.groups.map((group) => group.name);
  if (names.includes(name)) return [];
  const suggestion = suggestName(name, names);
  const help = suggestion === undefined ? {} : { help: `did you mean "${suggestion}"?` };
  return [{ severity: 'error', code: 'undefined-group', message: `no file defines the group "${name}"`, ...help }];
}
