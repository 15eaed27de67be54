import type { Diagnostic } from '@loadstone/model';
import { type GroupOrder, type MetadataLink, reportProblem } from '@loadstone/sorter';
import type { GroupPair } from './group-edit.js';

/** If a link would close a loop, says so with the links that already order the two groups the other way. */
export function loopClosedBy(
  { earlier, later }: GroupPair,
  { pathBetween }: GroupOrder,
  relocate: (link: MetadataLink) => MetadataLink = (link) => link,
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
  const { related, help } = reportProblem({ kind: 'cycle', among: 'groups', links, removals });
  return {
    severity: 'error',
    code: 'cycle',
    message: `"${later}" cannot load after "${earlier}", because it already loads before it`,
    related,
    help: removals.length > 0 ? `first ${help}` : otherwise,
  };
}
