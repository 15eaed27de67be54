import type { Winners } from '@loadstone/core';
import { counted } from '@loadstone/model/internal';
import type { Move, WinnerChange } from '@loadstone/sorter';
import { type ReactNode, useState } from 'react';
import { Button } from '../ui/button.js';
import { Paged } from '../ui/paged.js';
import { Shift } from '../ui/shift.js';
import { visible } from '../ui/text.js';

function describeChange(name: string, { from, to, records, assets }: WinnerChange): string {
  const what = [records > 0 && counted(records, 'record'), assets > 0 && counted(assets, 'archived file')];
  const amount = what.filter(Boolean).join(' and ');
  return name === to ? `gains ${amount} from ${from}` : `loses ${amount} to ${to}`;
}

function MoveItem({ name, from, to, changes }: Move & { changes: readonly WinnerChange[] }): ReactNode {
  return (
    <li>
      <span className="moved-name">{visible(name)}</span>
      {from === to ? (
        <span className="subtitle in-place">new neighbours</span>
      ) : (
        <>
          <span className="subtitle">
            {from + 1} → {to + 1}
          </span>
          <Shift from={from} to={to} />
        </>
      )}
      {changes.length > 0 && (
        <div className="winner-changes">
          <Paged items={changes} first={2}>
            {(change) => <li key={`${change.from}/${change.to}`}>{visible(describeChange(name, change))}</li>}
          </Paged>
        </div>
      )}
    </li>
  );
}

function tellDecisive(decisive: number, all: number): string {
  if (decisive === 0) return 'No move changes which plugin wins a record.';
  const others = decisive < all ? ' The others change nothing in the game.' : '';
  return `${counted(decisive, 'move')} ${decisive === 1 ? 'changes' : 'change'} which plugin wins a record or a file.${others}`;
}

/** The moves that change a winner come first, the largest change at the top. Without `winners` that is not known. */
export function MoveList({
  moves,
  winners,
}: { moves: readonly Move[] } & Partial<Pick<Winners, 'winners'>>): ReactNode {
  const [onlyDecisive, setOnlyDecisive] = useState(false);
  if (moves.length === 0) return null;
  const changesOf = new Map<string, WinnerChange[]>();
  for (const change of winners ?? [])
    for (const name of [change.to, change.from]) if (!changesOf.get(name)?.push(change)) changesOf.set(name, [change]);
  const byName = new Map(moves.map((move) => [move.name, move]));
  const decisive = [...changesOf.keys()].flatMap((name) => byName.get(name) ?? []);
  const others = moves.filter(({ name }) => !changesOf.has(name));
  const canFilter = decisive.length > 0 && others.length > 0;
  return (
    <>
      {winners && (
        <div className="section-head">
          <p>{tellDecisive(decisive.length, moves.length)}</p>
          {canFilter && (
            <Button className="chip" aria-pressed={onlyDecisive} onClick={() => setOnlyDecisive(!onlyDecisive)}>
              Show only those
            </Button>
          )}
        </div>
      )}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls */}
      <section className="boxed" aria-label="Moves" tabIndex={0}>
        <Paged items={onlyDecisive && canFilter ? decisive : [...decisive, ...others]} first={200} className="moves">
          {(move) => <MoveItem key={move.name} {...move} changes={changesOf.get(move.name) ?? []} />}
        </Paged>
      </section>
    </>
  );
}
