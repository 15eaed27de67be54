import { DEFAULT_GROUP_NAME, type Origin, type SourceLocation } from '@loadstone/model';
import type { SortProblem } from '@loadstone/sorter';
import type { GroupDetails, GroupPair } from '../groups/index.js';
import type { GraphView, GroupView, LinkView } from './views.js';

const keyOf = ({ earlier, later }: GroupPair): string => JSON.stringify([earlier, later]);
const placesOf = (origins: readonly Origin[]): SourceLocation[] => origins.flatMap(({ location }) => location ?? []);
const ownerOf = (origins: readonly Origin[]): LinkView['owner'] =>
  origins.some(({ layer }) => layer === 0) ? 'masterlist' : 'user';

function missingGroups(problems: readonly SortProblem[]): GroupView[] {
  const members = new Map<string, string[]>();
  for (const problem of problems) {
    if (problem.kind !== 'undefined-group') continue;
    const names = members.get(problem.group) ?? [];
    if (problem.usedBy.kind === 'plugin') names.push(problem.usedBy.name);
    members.set(problem.group, names);
  }
  const blank = { description: '', owner: 'missing', inCycle: false, definitions: [] } as const;
  return Array.from(members, ([name, names]) => ({ ...blank, name, members: names }));
}

/** Marks the groups and links with whose they are and what is wrong with them. */
export function viewGraph(surveyed: readonly GroupDetails[], problems: readonly SortProblem[]): GraphView {
  const looped = problems.flatMap((problem) => (problem.kind === 'cycle' ? problem.links : []));
  const loopedLinks = new Set(looped.map(keyOf));
  const loopedGroups = new Set(looped.map(({ earlier }) => earlier));

  const defined = surveyed.map(
    ({ name, description, definitions, members }): GroupView => ({
      name,
      description,
      owner: name === DEFAULT_GROUP_NAME ? 'built-in' : ownerOf(definitions),
      inCycle: loopedGroups.has(name),
      members: members.map((member) => member.name),
      definitions: placesOf(definitions),
    }),
  );
  const links = surveyed.flatMap(({ name: later, after, links: statements }) =>
    after.map((earlier): LinkView => {
      const origins = statements.filter(({ name }) => name === earlier);
      const inCycle = loopedLinks.has(keyOf({ earlier, later }));
      return { earlier, later, owner: ownerOf(origins), inCycle, statements: placesOf(origins) };
    }),
  );
  return { groups: [...defined, ...missingGroups(problems)], links };
}
