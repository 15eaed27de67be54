import { describeLink, type Link, type PairExplanation, type PluginExplanation } from '@loadstone/sorter';
import type { ReactNode } from 'react';
import { select } from '../state/selection.js';
import { GroupReference, Place, PluginReference, Reference } from '../ui/references.js';
import { visible } from '../ui/text.js';

const MOST_RIVALS = 8;

function Rules({ title, links }: { title: string; links: readonly Link[] }): ReactNode {
  if (links.length === 0) return null;
  const bySentence = new Map(links.map((link) => [describeLink(link), link]));
  return (
    <section>
      <h4>{title}</h4>
      <ol className="rules">
        {Array.from(bySentence, ([sentence, link]) => (
          <li key={sentence}>
            {visible(sentence)} {'location' in link && <Place at={link.location} />}
            {link.kind === 'group' && <Place at={(link.laterIn.origin ?? link.earlierIn.origin)?.location} />}
          </li>
        ))}
      </ol>
    </section>
  );
}

function Rivals({ name, againstGroups }: PluginExplanation): ReactNode {
  if (againstGroups.length === 0) return null;
  return (
    <section>
      <h4>Group rule dropped against</h4>
      <ul className="members">
        {againstGroups.slice(0, MOST_RIVALS).map((rival) => (
          <li key={rival}>
            <Reference name={rival} onChoose={() => select({ kind: 'plugins', names: [name, rival] })} />
          </li>
        ))}
        {againstGroups.length > MOST_RIVALS && <li>and {againstGroups.length - MOST_RIVALS} more</li>}
      </ul>
    </section>
  );
}

export function PluginReasons(props: { plugin: PluginExplanation; move?: string; assign: ReactNode }): ReactNode {
  const { plugin, move, assign } = props;
  return (
    <>
      <div>
        <h3>{visible(plugin.name)}</h3>
        <p className="subtitle">
          Position {plugin.to + 1}
          {plugin.from !== plugin.to && ` (was ${plugin.from + 1})`}, in <GroupReference name={plugin.group} />{' '}
          <Place at={plugin.origin?.location} />
        </p>
      </div>
      {move && (
        <p className="verdict">
          <b>Moved:</b> {visible(move)}.
        </p>
      )}
      {assign}
      <Rivals {...plugin} />
      <Rules title="Must follow" links={plugin.follows} />
      <Rules title="Must precede" links={plugin.precedes} />
      {plugin.follows.length + plugin.precedes.length === 0 && <p>No rule ties it to another plugin.</p>}
    </>
  );
}

export function PairReasons({ pair, assign }: { pair: PairExplanation; assign: ReactNode }): ReactNode {
  const { earlier, later, chain, droppedGroupRule, swapped } = pair;
  const unforced = swapped ? 'They changed places as other plugins moved.' : 'They keep the order they had.';
  return (
    <>
      <h3>Why this order?</h3>
      <p className="verdict">
        <PluginReference name={earlier} /> loads before <PluginReference name={later} />
      </p>
      {chain.length === 0 && <p>No rule forces this. {unforced}</p>}
      <Rules title="Because" links={chain} />
      <Rules title="This group rule was dropped" links={droppedGroupRule ? [droppedGroupRule] : []} />
      {assign}
    </>
  );
}
