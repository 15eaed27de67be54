import type { ReactNode } from 'react';
import { restoreOrder } from '../state/game-actions.js';
import { useSite } from '../state/store.js';
import { Button } from '../ui/button.js';
import { closeModal, Modal } from '../ui/modal.js';
import { Paged } from '../ui/paged.js';
import { formatDate } from '../ui/text.js';

export function BackupsDialog(): ReactNode {
  const backups = useSite(({ session }) => session?.setup?.backups) ?? [];
  const restore = (number: number): void => {
    closeModal();
    void restoreOrder(number === backups[0]?.number ? undefined : number);
  };
  return (
    <Modal title="Earlier load orders">
      <p>
        {backups.length > 0 ? 'Each' : 'There are none yet. Each'} Apply keeps the order that it replaces. Restoring one
        also brings back which plugins were active.
      </p>
      <Paged items={backups} first={10}>
        {({ number, created }) => (
          <li key={number} className="file-row">
            <div>As it was before {formatDate(created, true)}</div>
            <Button onClick={() => restore(number)}>Restore</Button>
          </li>
        )}
      </Paged>
    </Modal>
  );
}
