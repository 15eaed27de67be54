import type { PairView, PluginView, Reason } from '@loadstone/core/workbench';
import { describeLink, describeReason } from '@loadstone/sorter';
import type { ReactNode } from 'react';
import { selectPlugins } from '../state/selection.js';
import { Paged } from '../ui/paged.js';
import { Place, PluginReference, Reference } from '../ui/references.js';
import { visible } from '../ui/text.js';

function Source({ link }: { link: Reason }): ReactNode {
  if (link.kind === 'group') return <Place at={(link.laterIn.origin ?? link.earlierIn.origin)?.location} />;
  return 'location' in link && <Place at={link.location} />;
}

function Chain({ title, links }: { title: string; links: readonly Reason[] }): ReactNode {
  if (links.length === 0) return null;
  return (
    <section>
      <h3>{title}</h3>
      <ol className="related">
        {links.map((link) => (
          <li key={describeLink(link)}>
            {visible(link.guess ? `${link.earlier} loads before ${link.later} (${link.guess})` : describeLink(link))}{' '}
            <Source link={link} />
          </li>
        ))}
      </ol>
    </section>
  );
}

function Neighbour({ link, side }: { link: Reason; side: 'earlier' | 'later' }): ReactNode {
  return (
    <li>
      {side === 'earlier' ? 'After' : 'Before'} <PluginReference name={link[side]} />
      <div className="subtitle">
        {visible(link.guess ?? describeReason(link))} <Source link={link} />
      </div>
    </li>
  );
}

export function PluginReasons({ card, why, move }: PluginView): ReactNode {
  if (!why) return null;
  const sides = [
    ...why.follows.map((link) => ({ link, side: 'earlier' as const })),
    ...why.precedes.map((link) => ({ link, side: 'later' as const })),
  ];
  // The nearest on each side say the most, so they come first.
  const nearest = sides.filter(({ link }) => link === why.follows[0] || link === why.precedes[0]);
  return (
    <section>
      <h3>Why it loads here</h3>
      {move && (
        <p className="verdict">
          <b>Moved</b> {visible(move)}.
        </p>
      )}
      {sides.length === 0 && <p>No rule ties it to another plugin.</p>}
      <Paged items={[...new Set([...nearest, ...sides])]} first={2} className="related">
        {(each) => <Neighbour key={`${each.side} ${describeLink(each.link)}`} {...each} />}
      </Paged>
      {why.againstGroups.length > 0 && (
        <div className="affected">
          A stronger rule overrides its group against{' '}
          <Paged items={why.againstGroups} first={2} className="names">
            {(rival) => (
              <li key={rival}>
                <Reference name={rival} onChoose={() => selectPlugins([card.name, rival])} />
              </li>
            )}
          </Paged>
        </div>
      )}
    </section>
  );
}

export function PairReasons({ earlier, later, chain, droppedGroupRule, swapped }: PairView): ReactNode {
  const unforced = swapped ? 'They changed places as other plugins moved.' : 'They keep the order they had.';
  return (
    <>
      <p className="verdict">
        <PluginReference name={earlier} /> loads before <PluginReference name={later} />
      </p>
      {chain.length === 0 && <p>No rule forces this. {unforced}</p>}
      <Chain title="Because" links={chain} />
      <Chain title="This group rule was dropped" links={droppedGroupRule ? [droppedGroupRule] : []} />
    </>
  );
}
