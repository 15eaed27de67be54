import type { PluginCard } from '@loadstone/core';
import { counted } from '@loadstone/core/workbench';
import { type FormEvent, type ReactNode, useState } from 'react';
import { ProblemList } from '../problems/problem-list.js';
import { applyEdit, movePlugins } from '../state/edits.js';
import { useSite } from '../state/store.js';
import { Button } from '../ui/button.js';
import { GroupPicker } from '../ui/group-picker.js';
import { Paged } from '../ui/paged.js';
import { GroupReference, Place, PluginReference } from '../ui/references.js';
import { visible } from '../ui/text.js';
import { useAnswer } from '../ui/use-answer.js';
import { Freezing, IgnoredRules } from './plugin-choices.js';
import { PluginFacts } from './plugin-facts.js';
import { PluginRules } from './plugin-rules.js';
import { PairReasons, PluginReasons } from './reasons.js';

const KINDS = {
  master: 'master',
  light: 'light',
  medium: 'medium',
  blueprint: 'blueprint',
  update: 'update',
  empty: 'empty',
  loadsArchive: 'loads an archive',
} as const;

function PositionForm({ names }: { names: readonly string[] }): ReactNode {
  const rows = useSite(({ analysis }) => (analysis?.namesOnly ? undefined : analysis?.rows));
  const [typed, setTyped] = useState('');
  if (!rows) return null;
  const submit = async (event: FormEvent): Promise<void> => {
    event.preventDefault();
    const staying = rows.filter(({ name }) => !names.includes(name));
    if (await movePlugins(names, staying[Number(typed) - 1]?.position ?? rows.length)) setTyped('');
  };
  return (
    <form className="inline-form" onSubmit={submit}>
      <input
        required
        type="number"
        min={1}
        max={rows.length}
        aria-label="New position"
        placeholder="To position…"
        value={typed}
        onChange={({ target }) => setTyped(target.value)}
      />
      <Button type="submit">Move</Button>
    </form>
  );
}

function Placing({ names }: { names: readonly string[] }): ReactNode {
  return (
    <section>
      <h3>Move {names.length === 1 ? 'it' : 'them'}</h3>
      <div className="placing">
        <PositionForm names={names} />
        <GroupPicker
          label="Move to group"
          placeholder="To group…"
          action="Assign"
          onPick={(group) => applyEdit({ kind: 'assign', group, plugins: names })}
        />
      </div>
      <Freezing names={names} />
    </section>
  );
}

function Summary(card: PluginCard): ReactNode {
  const row = useSite(({ analysis }) => analysis?.rows?.find(({ name }) => name === card.name));
  const from = row?.from;
  const badges = [
    row?.frozen && 'frozen',
    row?.isNew && 'new',
    !card.active && 'inactive',
    card.version && `version ${card.version}`,
    ...Object.entries(KINDS).map(
      ([kind, label]) => card[kind as keyof typeof KINDS] && (card.guessed ? `${label}, at a guess` : label),
    ),
    card.clean?.length && 'clean',
    card.dirty?.length && 'dirty',
  ].filter((badge) => typeof badge === 'string');
  return (
    <div className="summary">
      <p className="subtitle">
        Position {card.position + 1}
        {from !== undefined && from !== card.position && ` (${from + 1} in your current order)`}
        {card.index && `, index ${card.index}`}, in <GroupReference name={card.group} />{' '}
        <Place at={card.groupOrigin?.location} />
      </p>
      <p className="badges">
        {badges.map((badge) => (
          <span key={badge} className="badge">
            {visible(badge)}
          </span>
        ))}
      </p>
    </div>
  );
}

function OnePlugin({ name }: { name: string }): ReactNode {
  const view = useAnswer('describe', name);
  if (view === undefined) return null;
  if (view === 'none') return <p>It is not among the plugins, so nothing is known of it.</p>;
  const problems = view.problems.filter(({ hidden }) => !hidden);
  return (
    <>
      <Summary {...view.card} />
      <PluginReasons {...view} />
      {problems.length > 0 && (
        <section>
          <h3>Messages</h3>
          <ProblemList problems={problems} onCard />
        </section>
      )}
      <PluginRules {...view} />
      <IgnoredRules {...view} />
      <Placing names={[view.card.name]} />
      <PluginFacts {...view} />
    </>
  );
}

function TwoPlugins({ name, other }: { name: string; other: string }): ReactNode {
  const pair = useAnswer('compare', name, other);
  return typeof pair === 'object' && <PairReasons {...pair} />;
}

export function titleOfPlugins(names: readonly string[]): string {
  if (names.length === 2) return 'Why this order?';
  return names.length === 1 ? (names[0] ?? '') : counted(names.length, 'plugin');
}

export function PluginDetails({ names }: { names: readonly string[] }): ReactNode {
  const [name = '', other] = names;
  if (other === undefined) return <OnePlugin name={name} />;
  return (
    <>
      {names.length === 2 ? (
        <TwoPlugins name={name} other={other} />
      ) : (
        <Paged items={names} first={8} className="members">
          {(each) => (
            <li key={each}>
              <PluginReference name={each} />
            </li>
          )}
        </Paged>
      )}
      <Placing names={names} />
    </>
  );
}
