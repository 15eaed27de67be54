import type { CardFile, Overlap, PluginCard, Relation } from '@loadstone/core';
import { counted, type PluginView } from '@loadstone/core/workbench';
import { ListFilter, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { editRule } from '../state/edits.js';
import { showOnly, useSite } from '../state/store.js';
import { Button, IconButton } from '../ui/button.js';
import { Markdown } from '../ui/markdown.js';
import { Paged } from '../ui/paged.js';
import { Place, PluginReference } from '../ui/references.js';
import { visible } from '../ui/text.js';

const STATES = { present: '', inactive: 'inactive', missing: 'not installed', unknown: '' };

function Facts<T>(props: {
  title: string;
  items: readonly T[];
  tool?: ReactNode;
  children: (item: T) => ReactNode;
}): ReactNode {
  if (props.items.length === 0) return null;
  return (
    <section>
      <div className="section-head">
        <h3>
          {props.title} <span className="count">{props.items.length.toLocaleString('en')}</span>
        </h3>
        {props.tool}
      </div>
      <Paged items={[...props.items.entries()]} first={5} className="removable">
        {([index, item]) => <li key={index}>{props.children(item)}</li>}
      </Paged>
    </section>
  );
}

function Files(props: {
  title: string;
  files: readonly CardFile[];
  rule?: { plugin: string; relation: Relation };
}): ReactNode {
  const isMaintaining = useSite(({ aim }) => aim === 'masterlist');
  const { rule } = props;
  return (
    <Facts title={props.title} items={props.files}>
      {({ name, state, display, condition }) => (
        <>
          <div>
            {state !== 'missing' && /\.(es[mpl]|omw\w+)$/i.test(name) ? (
              <PluginReference name={name} />
            ) : display ? (
              <Markdown text={display} />
            ) : (
              visible(name)
            )}
          </div>
          <span className="subtitle">{STATES[state]}</span>
          {rule && isMaintaining && (
            <IconButton
              icon={X}
              label={`Remove ${visible(name)} from the masterlist's rules`}
              onClick={() => editRule({ kind: 'remove', ...rule, other: name, condition })}
            />
          )}
        </>
      )}
    </Facts>
  );
}

function describeOverlap({ name, records, assets, winner }: Overlap): string {
  const shared = [records > 0 && counted(records, 'record'), assets > 0 && counted(assets, 'asset')].filter(Boolean);
  const outcome = winner === undefined ? 'neither is active' : winner === name ? 'that one wins' : 'this one wins';
  return `${shared.join(', ')}; ${outcome}`;
}

function Overlaps({ name, overlaps = [] }: PluginCard): ReactNode {
  const filter = (): void => showOnly(`Overlaps ${name}`, [name, ...overlaps.map((overlap) => overlap.name)]);
  const tool = (
    <Button icon={ListFilter} tone="plain" onClick={filter}>
      Show in the list
    </Button>
  );
  return (
    <Facts title="Overlaps" items={overlaps} tool={tool}>
      {(overlap) => (
        <div>
          <PluginReference name={overlap.name} />
          <div className="subtitle">{describeOverlap(overlap)}</div>
        </div>
      )}
    </Facts>
  );
}

function About(card: PluginCard): ReactNode {
  const { tags, links, clean = [], crc, overrides, assetCount, headerVersion, path, userMetadata } = card;
  const facts: [string, ReactNode][] = [
    ['Bash Tags', visible(tags.current.join(', '))],
    ['Tags to add', visible(tags.add.join(', '))],
    ['Tags to remove', visible(tags.remove.join(', '))],
    ['Found clean by', clean[0] && <Markdown text={clean[0].util} />],
    ['CRC', crc?.toString(16).toUpperCase().padStart(8, '0')],
    ['Header version', headerVersion?.toFixed(2)],
    ['Overrides', overrides !== undefined && counted(overrides, 'record')],
    ['Loads', Boolean(assetCount) && counted(assetCount ?? 0, 'asset')],
    ['Your entry', userMetadata[0] && <Place at={userMetadata.at(-1)?.metadata.location} />],
    ['File', path && visible(path)],
  ];
  const known = facts.filter(([, value]) => value);
  if (known.length + links.length === 0) return null;
  return (
    <section>
      <h3>About</h3>
      {links.map(({ link, name }) =>
        /^https?:\/\//i.test(link) ? (
          <a key={link} href={link} target="_blank" rel="noopener noreferrer">
            {visible(name ?? link)}
          </a>
        ) : (
          <p key={link}>{visible(link)}</p>
        ),
      )}
      <dl className="facts">
        {known.map(([label, value]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

export function PluginFacts({ card, rules }: PluginView): ReactNode {
  const plugin = card.name;
  const own = new Set(rules.filter(({ relation }) => relation === 'after').map(({ other }) => other));
  return (
    <>
      <Overlaps {...card} />
      <Files title={card.guessed ? 'Masters, guessed' : 'Masters'} files={card.masters} />
      <Files title="Requires" files={card.requirements} rule={{ plugin, relation: 'requires' }} />
      <Facts title="Needed by" items={card.neededBy}>
        {({ name, as, active }) => (
          <>
            <div>
              <PluginReference name={name} />
            </div>
            <span className="subtitle">{active ? `as a ${as}` : 'inactive'}</span>
          </>
        )}
      </Facts>
      <Files
        title="The masterlist puts it after"
        files={card.after.filter(({ name }) => !own.has(name))}
        rule={{ plugin, relation: 'after' }}
      />
      <Files title="Incompatible with" files={card.incompatibilities} rule={{ plugin, relation: 'incompatible' }} />
      <About {...card} />
    </>
  );
}
