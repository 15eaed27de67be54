import { counted } from '@loadstone/core/workbench';
import type { Move } from '@loadstone/sorter';
import { Check, CircleAlert, Undo2, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { undo } from '../state/changes.js';
import { undoWrite } from '../state/game-actions.js';
import { notify, showOnly, useSite } from '../state/store.js';
import { Button, IconButton } from '../ui/button.js';
import { PluginReference, Reference } from '../ui/references.js';
import { Shift } from '../ui/shift.js';
import { visible } from '../ui/text.js';
import { DiagnosticList, Fixes } from './problem-list.js';

const MOST_NAMED = 2;

function Moves({ moves, areReturns }: { moves: readonly Move[]; areReturns: boolean }): ReactNode {
  if (moves.length === 0) return <span className="last-moves">Nothing moved.</span>;
  const showAll = (): void =>
    showOnly(
      'Moved by that edit',
      moves.map(({ name }) => name),
    );
  return (
    <span className="last-moves">
      {areReturns ? 'That put back' : 'That moved'}{' '}
      {moves.length > MOST_NAMED ? (
        <Reference name={counted(moves.length, 'plugin')} onChoose={showAll} />
      ) : (
        moves.map((move) => (
          <span key={move.name}>
            <PluginReference name={move.name} /> <Shift {...move} />{' '}
          </span>
        ))
      )}
    </span>
  );
}

/** The outcome of the last action, and what it moved. */
export function NoticeCard(): ReactNode {
  const notice = useSite((state) => state.notice);
  const moves = useSite(({ lastMoves }) => lastMoves);
  const undoes = notice?.undoes;
  const Icon = notice?.tone === 'refused' ? CircleAlert : Check;
  return (
    <div className="notice-area" aria-live="polite">
      {notice && (
        <div className={`notice ${notice.tone}`} role={notice.tone === 'refused' ? 'alert' : undefined}>
          <div className="notice-line">
            <Icon size={15} aria-hidden />
            <p>
              {visible(notice.title)} {moves && <Moves moves={moves} areReturns={notice.tells === 'returns'} />}
            </p>
            {undoes && (
              <Button icon={Undo2} onClick={() => (undoes === 'edit' ? undo() : undoWrite(undoes.backup))}>
                Undo that
              </Button>
            )}
            <IconButton icon={X} label="Dismiss" onClick={() => notify(undefined)} />
          </div>
          {Boolean(notice.diagnostics?.length) && (
            // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and may hold nothing else to focus
            <div className="notice-body" tabIndex={0}>
              <DiagnosticList diagnostics={notice.diagnostics ?? []} />
              <Fixes fixes={notice.fixes ?? []} />
            </div>
          )}
        </div>
      )}
    </div>
  );
}
