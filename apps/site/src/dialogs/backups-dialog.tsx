import type { EarlierOrder, EarlierUserlist } from '@loadstone/core/workbench';
import { counted } from '@loadstone/model/internal';
import { type ReactNode, useCallback } from 'react';
import type { Outcome } from '../engine/engine.js';
import { callServer } from '../engine/server.js';
import { compareBackup } from '../state/curating.js';
import { restoreOrder, restoreUserlist } from '../state/game-actions.js';
import { useSite } from '../state/store.js';
import { Button } from '../ui/button.js';
import { closeModal, Modal } from '../ui/modal.js';
import { Paged } from '../ui/paged.js';
import { formatDate, visible } from '../ui/text.js';
import { Served, useServed } from './served.js';

const MOST_NAMED = 2;

function Version(props: {
  what: string;
  difference?: string;
  restore: () => unknown;
  compare?: () => unknown;
}): ReactNode {
  const restore = (): void => {
    closeModal();
    props.restore();
  };
  return (
    <li className="file-row">
      <div>
        {visible(props.what)}
        {props.difference && <div className="subtitle">{visible(props.difference)}</div>}
      </div>
      {props.compare && <Button onClick={props.compare}>Compare</Button>}
      <Button onClick={restore}>Restore</Button>
    </li>
  );
}

function Versions<T>(props: {
  outcome: Outcome<readonly T[]> | undefined;
  waiting: string;
  children: (version: T) => ReactNode;
}): ReactNode {
  return (
    <Served outcome={props.outcome} waiting={props.waiting}>
      {(versions) =>
        versions.length === 0 ? (
          <p>There are none yet.</p>
        ) : (
          <Paged items={versions} first={10}>
            {props.children}
          </Paged>
        )
      }
    </Served>
  );
}

function describeOrder({ created, replacedBy, label }: EarlierOrder): string {
  const write =
    replacedBy === 'restore' ? 'an earlier order was restored' : `${label ? `"${label}"` : 'an order'} was applied`;
  return `Before ${write}, ${formatDate(created, true)}`;
}

function describeDifferences({ moved, activated, deactivated }: NonNullable<EarlierOrder['differences']>): string {
  const effects = Object.entries({ moves: moved, activates: activated, deactivates: deactivated })
    .filter(([, names]) => names.length > 0)
    .map(
      ([verb, names]) => `${verb} ${names.length > MOST_NAMED ? counted(names.length, 'plugin') : names.join(' and ')}`,
    );
  return effects.length > 0 ? `Restoring it ${effects.join('; ')}.` : 'It is the order that the game has now.';
}

export function BackupsDialog(): ReactNode {
  const setup = useSite(({ session }) => session?.setup);
  const outcome = useServed(useCallback(() => callServer('earlierOrders', setup?.id ?? ''), [setup]));
  return (
    <Modal title="Earlier load orders">
      <p>Each Apply and each Restore keeps the order that it replaces. Restoring leaves your rules as they are.</p>
      <Versions outcome={outcome} waiting="Reading the backups…">
        {(order) => (
          <Version
            key={order.number}
            what={describeOrder(order)}
            difference={order.differences && describeDifferences(order.differences)}
            restore={() => restoreOrder(order.number)}
            compare={() => compareBackup(order.number, `the order until ${formatDate(order.created, true)}`)}
          />
        )}
      </Versions>
    </Modal>
  );
}

function describeLines({ added, removed }: EarlierUserlist): string {
  const effects = [added > 0 && `adds ${counted(added, 'line')}`, removed > 0 && `removes ${counted(removed, 'line')}`];
  return `Restoring it ${effects.filter(Boolean).join(' and ') || 'changes only the layout'}.`;
}

/** The texts that the userlist has had since the page first changed it. */
export function UserlistsDialog(): ReactNode {
  const setup = useSite(({ session }) => session?.setup);
  const outcome = useServed(useCallback(() => callServer('earlierUserlists', setup?.id ?? ''), [setup]));
  return (
    <Modal title="Earlier userlists">
      <p>Each text that this page saves, or sees replaced, is kept here.</p>
      <Versions outcome={outcome} waiting="Reading the versions…">
        {(version) => (
          <Version
            key={version.id}
            what={`${version.savedBy === 'page' ? 'Saved by this page' : 'Found in the file'}, ${formatDate(version.created, true)}`}
            difference={describeLines(version)}
            restore={() => restoreUserlist(version.id)}
          />
        )}
      </Versions>
    </Modal>
  );
}
