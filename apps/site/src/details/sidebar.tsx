import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { GraphView } from '../engine/analysis.js';
import { FindingList } from '../problems/finding-list.js';
import { useFindings } from '../problems/use-findings.js';
import { select } from '../state/selection.js';
import { type Selection, useSite } from '../state/store.js';
import { IconButton } from '../ui/button.js';
import { Tab } from '../ui/panel.js';
import { GroupDetails } from './group-details.js';
import { LinkDetails } from './link-details.js';
import { PluginDetails } from './plugin-details.js';
import { Welcome } from './welcome.js';

/** Nothing if the selection has since been edited away. */
function detailsOf(selection: Selection | undefined, graph: GraphView | undefined): ReactNode {
  if (!selection || !graph) return undefined;
  if (selection.kind === 'plugins') return <PluginDetails names={selection.names} />;
  if (selection.kind === 'group') {
    const group = graph.groups.find(({ name }) => name === selection.name);
    return group && <GroupDetails key={group.name} group={group} links={graph.links} />;
  }
  const link = graph.links.find(({ earlier, later }) => earlier === selection.earlier && later === selection.later);
  return link && <LinkDetails link={link} />;
}

export function Sidebar(): ReactNode {
  const tab = useSite(({ sidebar }) => sidebar);
  const selection = useSite((state) => state.selection);
  const graph = useSite(({ analysis }) => analysis?.graph);
  const findings = useFindings();
  const details = detailsOf(selection, graph);
  const inUse = tab === 'problems' || Boolean(details);
  return (
    <aside className={`panel sidebar ${inUse ? 'in-use' : ''}`} aria-label="Details">
      <header className="panel-header">
        <div className="tabs">
          <Tab current={tab === 'details'} onClick={() => useSite.setState({ sidebar: 'details' })}>
            Details
          </Tab>
          <Tab current={tab === 'problems'} onClick={() => useSite.setState({ sidebar: 'problems' })}>
            Problems <span className={`tally ${findings[0]?.severity ?? ''}`}>{findings.length}</span>
          </Tab>
        </div>
        {inUse && <IconButton icon={X} label="Clear the selection" onClick={() => select(undefined)} />}
      </header>
      <div className="scrolling details" key={JSON.stringify([tab, selection])}>
        {tab === 'details' && (details ?? <Welcome />)}
        {tab === 'problems' && <FindingList findings={findings} />}
        {tab === 'problems' && findings.length === 0 && <p className="placeholder">No problems found.</p>}
      </div>
    </aside>
  );
}
