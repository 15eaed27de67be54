import type { GroupDetails, GroupSurvey } from '@loadstone/core';
import type { GroupLink } from '@loadstone/model';
import { openInputs } from '../inputs/open-inputs.js';
import type { Invocation, Outcome } from '../invocation.js';
import { formatGraph } from '../output/format-graph.js';
import { formatChain, formatOrigin } from '../output/format-links.js';
import type { Style } from '../output/style.js';
import { columnWidth, plain, plainLines, quoted } from '../output/text.js';

export function groupsToJson({ groups }: GroupSurvey): object {
  return { groups: groups.map(({ name, description, after }) => ({ name, description, after })) };
}

async function view(
  invocation: Invocation,
  named: readonly string[],
  show: (survey: GroupSurvey) => Outcome,
): Promise<Outcome> {
  const setup = await openInputs(invocation, 'nothing');
  const answer = invocation.ask(() => setup.groups(named));
  if (!answer.ok) return {};
  const { survey, hasNamed } = answer;
  const outcome = hasNamed ? show(survey) : {};
  const remarks = setup.hasMetadata
    ? []
    : ['No file was read. Add --game, --masterlist or --userlist to see its groups.'];
  return { remarks: () => remarks, ...outcome, json: () => ({ ...groupsToJson(survey), ...outcome.json?.() }) };
}

function formatList({ groups }: GroupSurvey, style: Style): string[] {
  const width = columnWidth(['Group', ...groups.map(({ name }) => plain(name))]);
  return [
    style.dim(`${'Group'.padEnd(width)}  Members  Loads after`),
    ...groups.map(({ name, members, after }) =>
      `${style.bold(plain(name).padEnd(width))}  ${String(members.length).padStart(7)}  ${after.map(plain).join(', ')}`.trimEnd(),
    ),
  ];
}

export function listGroups(invocation: Invocation): Promise<Outcome> {
  return view(invocation, [], (survey) => ({ text: (style) => formatList(survey, style) }));
}

function formatGroup(
  { name, description, definitions, links, followers, members }: GroupDetails,
  style: Style,
): string[] {
  const section = (title: string, lines: readonly string[], none: string): string[] => [
    '',
    `${title}:`,
    ...(lines.length > 0 ? lines : [none]).map((line) => `  ${line}`),
  ];
  const neighbour = (link: GroupLink): string => `${plain(link.name)} (${formatOrigin(link, style)})`;
  return [
    style.bold(plain(name)),
    ...(description ? plainLines(description).map((line) => `  ${line}`) : []),
    ...section(
      'Defined by',
      definitions.map((origin) => formatOrigin(origin, style)),
      'no file: it is built in',
    ),
    ...section('Loads after', links.map(neighbour), 'nothing'),
    ...section('Loads before', followers.map(neighbour), 'nothing'),
    ...section(
      `Members (${members.length})`,
      members.map(({ name, origin }) => (origin ? neighbour({ name, ...origin }) : plain(name))),
      'none',
    ),
  ];
}

export function showGroup(invocation: Invocation, name: string): Promise<Outcome> {
  return view(invocation, [name], ({ groups }) => {
    const group = groups.find((each) => each.name === name);
    return { json: () => ({ group }), text: (style) => (group ? formatGroup(group, style) : []) };
  });
}

export function showPath(invocation: Invocation, from: string, to: string): Promise<Outcome> {
  return view(invocation, [from, to], ({ pathBetween }) => {
    const links = pathBetween(from, to);
    const path = links ? [from, ...links.map(({ later }) => later)] : [];
    const text = (style: Style): string[] => {
      if (links) return [path.map(plain).join(' -> '), ...formatChain(links, style)];
      const none = `There is no path from ${quoted(from)} to ${quoted(to)}`;
      return [
        pathBetween(to, from)
          ? `${none}: it is ${quoted(to)} that loads first.`
          : `${none}: neither loads after the other.`,
      ];
    };
    return { json: () => ({ path, links: links ?? [] }), text };
  });
}

export function drawGraph(
  invocation: Invocation,
  { format }: { readonly format: 'dot' | 'mermaid' },
): Promise<Outcome> {
  return view(invocation, [], ({ groups }) => {
    const lines = formatGraph(groups, format);
    return { json: () => ({ graph: lines.join('\n') }), text: () => lines };
  });
}
