import type { Diagnostic } from '@loadstone/model';
import { type CycleProblem, type GroupOrder, type MetadataLink, reportProblem } from '@loadstone/sorter';
import type { GroupPair } from './group-edit.js';

/** The loop's links, and how to open it. A masterlist that is being edited stands in the userlist's layer. */
export function explainRefusedLoop(
  loop: CycleProblem,
  otherwise: string,
  isMasterlist = false,
): Pick<Diagnostic, 'related' | 'help' | 'remedies'> {
  const links = isMasterlist ? loop.links.map((link) => ('layer' in link ? { ...link, layer: 0 } : link)) : loop.links;
  const { related, help, remedies } = reportProblem({ ...loop, links });
  if (loop.removals.length === 0) return { related, help: otherwise };
  return isMasterlist
    ? { related, help: 'first remove one of these rules' }
    : { related, help: `first ${help}`, remedies };
}

/** If a link would close a loop, says so with the links that already order the two groups the other way. */
export function loopClosedBy(
  { earlier, later }: GroupPair,
  { pathBetween }: GroupOrder,
  relocate: (link: MetadataLink) => MetadataLink = (link) => link,
  isMasterlist = false,
): Diagnostic | undefined {
  const links = pathBetween(later, earlier)?.map(relocate);
  if (!links) return undefined;
  if (links.length === 0) return { severity: 'error', code: 'cycle', message: `"${later}" cannot load after itself` };
  const own = links.filter(({ layer }) => layer > 0);
  // A link without a place is itself only proposed.
  const removals = own.filter(({ location }) => location).map((link) => [link]);
  const otherwise =
    own.length > 0
      ? 'choose other neighbours'
      : 'that order comes from the masterlist, which a userlist cannot reverse';
  return {
    severity: 'error',
    code: 'cycle',
    message: `"${later}" cannot load after "${earlier}", because it already loads before it`,
    ...explainRefusedLoop({ kind: 'cycle', among: 'groups', links, removals }, otherwise, isMasterlist),
  };
}
