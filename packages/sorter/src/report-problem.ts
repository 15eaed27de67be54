import { type Diagnostic, escapeMarkdown, LIMITS, type RelatedNote, type Remedy } from '@loadstone/model';
import { describeLink } from './describe-link.js';
import type { Link, MetadataLink } from './link.js';
import type { CycleProblem, SortProblem, UndefinedGroupProblem } from './problem.js';

const MOST_NAMES_IN_MESSAGE = 8;
const MOST_REMOVALS_IN_HELP = 5;

function describeRemoval(statements: readonly MetadataLink[]): string {
  const { kind, earlier, later } = statements[0]!;
  const places = statements.flatMap(({ location }) => (location ? [`${location.file}:${location.line}`] : []));
  const rule =
    kind === 'group-after'
      ? `"${later}" after "${earlier}"`
      : `${later} ${kind === 'requirement' ? 'requires' : 'after'} ${earlier}`;
  return places.length > 0 ? `${rule} (${places.join(' and ')})` : rule;
}

function removalOf(statements: readonly MetadataLink[]): Remedy {
  const { kind, earlier, later } = statements[0]!;
  if (kind === 'group-after') return { kind: 'unlink-groups', earlier, later };
  const relations = new Set(statements.map((each) => (each.kind === 'requirement' ? 'requires' : 'after')));
  return { kind: 'remove-rule', plugin: later, relations: [...relations], other: earlier };
}

function cycleHelp({ links, removals }: CycleProblem): string {
  if (removals.length > 0) {
    const shown = removals.slice(0, MOST_REMOVALS_IN_HELP);
    const more = removals.length - shown.length;
    const choices = [...shown.map(describeRemoval), ...(more > 0 ? [`one of ${more} more`] : [])].join('; or ');
    return `remove ${removals.length > 1 ? 'one of your rules' : 'your rule'}: ${choices}`;
  }
  if (links.some((link) => 'unlayered' in link)) return 'remove or reverse one of these rules';
  return links.some((link) => 'layer' in link)
    ? 'no rule of yours causes this: it comes from the masterlist, so update that or tell its maintainers'
    : 'no rule of yours causes this: the plugins themselves conflict, so repair or remove one of them';
}

function reportCycle(problem: CycleProblem): Diagnostic {
  const { among, links, removals } = problem;
  const names = links.map(({ earlier }) => (among === 'groups' ? `"${earlier}"` : earlier));
  const shown = names.length > MOST_NAMES_IN_MESSAGE ? [...names.slice(0, MOST_NAMES_IN_MESSAGE), '...'] : names;
  const note = (link: Link): RelatedNote => ({ message: describeLink(link), ...('layer' in link && link.location) });
  const blamed = [...removals.flat(), ...links].find((link): link is MetadataLink => 'location' in link);
  return {
    severity: 'error',
    code: 'cycle',
    message:
      names.length === 1
        ? `${names[0]} would have to load after itself`
        : `${among} would have to load in a circle: ${[...shown, names[0]].join(' -> ')}`,
    ...blamed?.location,
    related: links.map(note),
    help: cycleHelp(problem),
    ...(removals.length > 0 && { remedies: removals.map(removalOf) }),
  };
}

function reportUndefinedGroup({ group, usedBy, origin, suggestion }: UndefinedGroupProblem): Diagnostic {
  const side = usedBy.before ? 'before' : 'after';
  const use = usedBy.kind === 'group' ? `"${usedBy.name}" loads ${side}` : `${usedBy.name} is in the group`;
  const help = suggestion === undefined ? 'define the group, or correct the name' : `did you mean "${suggestion}"?`;
  const otherwise: Remedy | undefined = origin?.layer ? { kind: 'migrate' } : undefined;
  const remedy: Remedy | undefined = suggestion === undefined ? otherwise : { kind: 'respell', text: suggestion };
  const text = `no file defines the group "${escapeMarkdown(group)}"`;
  return {
    severity: 'error',
    code: 'undefined-group',
    message: `${use} "${group}", which no file defines`,
    ...origin?.location,
    help,
    ...(remedy && { remedies: [remedy] }),
    ...(usedBy.kind === 'plugin' && {
      plugin: usedBy.name,
      cause: { text, relation: 'assigned to', help: escapeMarkdown(help) },
    }),
  };
}

/** Puts a problem into words. */
export function reportProblem(problem: SortProblem): Diagnostic {
  switch (problem.kind) {
    case 'cycle':
      return reportCycle(problem);
    case 'undefined-group':
      return reportUndefinedGroup(problem);
    case 'blueprint-master':
      return {
        severity: 'warning',
        code: 'blueprint-master',
        plugin: problem.plugin,
        message: `${problem.plugin} has the blueprint master ${problem.master} as a master, but the game loads that after it`,
      };
    case 'duplicate-plugin':
      return { severity: 'error', code: 'duplicate-plugin', message: `${problem.plugin} is given more than once` };
    case 'limit-exceeded':
      return {
        severity: 'error',
        code: 'limit-exceeded',
        message: `there are ${problem.count} ${problem.of}, and the limit is ${LIMITS[problem.of]}`,
      };
  }
}
