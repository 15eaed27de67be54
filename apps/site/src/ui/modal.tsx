import { X } from 'lucide-react';
import { type ReactNode, useEffect, useId, useRef } from 'react';
import { openDialog } from '../state/store.js';
import { IconButton } from './button.js';

export function closeModal(): void {
  // Closing the element, rather than unmounting it, hands focus back to whatever opened it.
  document.querySelector('dialog')?.close();
}

export function Modal({ title, children }: { title: string; children: ReactNode }): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useEffect(() => {
    if (!dialog.current?.open) dialog.current?.showModal();
  }, []);
  return (
    <dialog ref={dialog} className="modal" aria-labelledby={titleId} onClose={() => openDialog(undefined)}>
      <h2 id={titleId}>{title}</h2>
      {children}
      <div className="modal-close">
        <IconButton icon={X} label="Close" onClick={closeModal} />
      </div>
    </dialog>
  );
}
