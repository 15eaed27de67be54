import type { Comparison, NamedOrder } from '@loadstone/core';
import type { Diagnostic } from '@loadstone/model';
import { counted } from '@loadstone/model/internal';
import { type FormEvent, type ReactNode, useState } from 'react';
import { IS_SERVED } from '../engine/server.js';
import { DiagnosticList } from '../problems/problem-list.js';
import { adopt, compareFile } from '../state/curating.js';
import { openDialog, useSite } from '../state/store.js';
import { Button } from '../ui/button.js';
import { FilePicker } from '../ui/file-picker.js';
import { closeModal, Modal } from '../ui/modal.js';
import { Paged } from '../ui/paged.js';
import { Spinner } from '../ui/pending.js';
import { visible } from '../ui/text.js';
import { useAnswer } from '../ui/use-answer.js';
import { MoveList } from './move-list.js';

const KINDS = {
  added: 'Only in your order',
  removed: 'Only in that one',
  activated: 'Active only in yours',
  deactivated: 'Active only in that one',
} as const;

function Differences(comparison: Comparison): ReactNode {
  const { moves, winners } = comparison;
  const kinds = (Object.keys(KINDS) as (keyof typeof KINDS)[]).filter((kind) => comparison[kind].length > 0);
  return (
    <>
      {kinds.map((kind) => (
        <section key={kind} className="affected" aria-label={KINDS[kind]}>
          <b>
            {KINDS[kind]} ({comparison[kind].length.toLocaleString('en')}):
          </b>{' '}
          <Paged items={comparison[kind]} first={4} className="names">
            {(name) => <li key={name}>{visible(name)}</li>}
          </Paged>
        </section>
      ))}
      <p>
        {moves.length === 0
          ? 'The plugins that both have are in the same order.'
          : `From that order to yours, ${counted(moves.length, 'plugin')} moved.`}
      </p>
      <MoveList moves={moves} winners={winners} />
    </>
  );
}

function Compared({ order }: { order: NamedOrder }): ReactNode {
  const comparison = useAnswer('compareOrder', order);
  const take = (): void => {
    closeModal();
    adopt(order);
  };
  return (
    <Modal title={`Your current order, against ${visible(order.name)}`}>
      {comparison === undefined && (
        <p>
          <Spinner /> Comparing…
        </p>
      )}
      {comparison === 'none' && <p>You have no plugins to compare it with.</p>}
      {typeof comparison === 'object' && <Differences {...comparison} />}
      <p className="subtitle">
        Adopting it puts its plugins in its order and places your others. It switches nothing on or off
        {IS_SERVED && ', and your game changes only when you apply'}.
      </p>
      <footer>
        <Button onClick={closeModal}>Cancel</Button>
        <Button tone="primary" disabled={typeof comparison !== 'object'} onClick={take}>
          Adopt that order
        </Button>
      </footer>
    </Modal>
  );
}

function ChooseOrder({ refusal }: { refusal?: readonly Diagnostic[] }): ReactNode {
  const hasBackups = useSite(({ session }) => Boolean(session?.setup?.backups.length));
  const [text, setText] = useState('');
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    void compareFile(new File([text], 'the pasted list'));
  };
  return (
    <Modal title="Compare with another order" holdsText={text.trim() !== ''}>
      <div className="drop-zone">
        <FilePicker onPick={compareFile}>Choose a file</FilePicker>
        <p>
          or drop one here: a list of plugins, a snapshot or a <code>loadstone.yaml</code>.
        </p>
      </div>
      <form onSubmit={submit}>
        <label className="field">
          Or paste a list
          <textarea required rows={5} value={text} onChange={({ target }) => setText(target.value)} />
        </label>
        {refusal && (
          <div className="refusal" role="alert">
            <DiagnosticList diagnostics={refusal} />
          </div>
        )}
        <footer>
          {hasBackups && <Button onClick={() => openDialog({ kind: 'backups' })}>Earlier load orders</Button>}
          <Button onClick={closeModal}>Cancel</Button>
          <Button type="submit">Compare</Button>
        </footer>
      </form>
    </Modal>
  );
}

/** Asks for an order, tells how the current one differs from it, and offers to adopt it. */
export function CompareDialog({ order, refusal }: { order?: NamedOrder; refusal?: readonly Diagnostic[] }): ReactNode {
  return order ? <Compared key={JSON.stringify(order)} order={order} /> : <ChooseOrder refusal={refusal} />;
}
