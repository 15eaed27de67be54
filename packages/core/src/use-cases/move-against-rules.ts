import type { Diagnostic } from '@loadstone/model';
import { reportFreezing } from '@loadstone/sorter';
import { openCopy } from '../editing/working-copy.js';
import type { KeptOrder } from '../keep/plan-keep.js';
import { sortLoadOrder } from '../sort/sort-load-order.js';
import type { ChangeContext } from './change.js';

/** Among frozen plugins a rule forbids no place, so a move that breaks one has to say so. */
export function moveAgainstRules(
  { userlist, loadOrder }: ChangeContext,
  { text, order }: KeptOrder,
  moved: readonly string[],
): Diagnostic[] {
  if (!loadOrder?.curation?.frozen.length) return [];
  const byName = new Map(loadOrder.plugins.map((plugin) => [plugin.name, plugin]));
  const { metadata } = openCopy({ ...userlist, userlist: { ...userlist.userlist, content: text } });
  const sorted = sortLoadOrder(metadata, { ...loadOrder, plugins: order.flatMap((name) => byName.get(name) ?? []) });
  const found = sorted.ok && sorted.freezing ? reportFreezing(sorted.freezing) : [];
  return found.filter(({ plugin = '', other = '' }) => moved.includes(plugin) || moved.includes(other));
}
