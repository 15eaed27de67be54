import type { GraphView } from '@loadstone/core/workbench';
import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { select } from '../state/selection.js';
import { type Selection, useSite } from '../state/store.js';
import { IconButton } from '../ui/button.js';
import { visible } from '../ui/text.js';
import { GroupDetails } from './group-details.js';
import { LinkDetails } from './link-details.js';
import { Overview } from './overview.js';
import { PluginDetails, titleOfPlugins } from './plugin-details.js';

interface Card {
  readonly title: string;
  readonly body: ReactNode;
}

/** Nothing if the selection has since been edited away. */
function cardFor(selection: Selection | undefined, graph: GraphView | undefined): Card | undefined {
  if (!selection || !graph) return undefined;
  if (selection.kind === 'plugins')
    return { title: titleOfPlugins(selection.names), body: <PluginDetails names={selection.names} /> };
  if (selection.kind === 'group') {
    const group = graph.groups.find(({ name }) => name === selection.name);
    return group && { title: group.name, body: <GroupDetails group={group} links={graph.links} /> };
  }
  const link = graph.links.find(({ earlier, later }) => earlier === selection.earlier && later === selection.later);
  return link && { title: link.owner === 'user' ? 'Your link' : 'Masterlist link', body: <LinkDetails link={link} /> };
}

export function Sidebar(): ReactNode {
  const selection = useSite((state) => state.selection);
  const graph = useSite(({ analysis }) => analysis?.graph);
  const card = cardFor(selection, graph);
  return (
    <aside className={`panel sidebar ${card ? 'in-use' : ''}`} aria-label="Details" tabIndex={-1}>
      <div className="toolbar">
        <h2>{visible(card?.title ?? 'Overview')}</h2>
        {card && <IconButton icon={X} label="Clear the selection" onClick={() => select(undefined)} />}
      </div>
      <div className="scrolling details" key={JSON.stringify(selection)}>
        {card?.body ?? <Overview />}
      </div>
    </aside>
  );
}
