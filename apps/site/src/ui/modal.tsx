import { X } from 'lucide-react';
import { type ReactNode, type SyntheticEvent, useEffect, useId, useRef, useState } from 'react';
import { openDialog } from '../state/store.js';
import { IconButton } from './button.js';

export function closeModal(): void {
  // Closing the element, rather than unmounting it, hands focus back to whatever opened it.
  document.querySelector('dialog')?.close();
}

interface Props {
  readonly title: string;
  /** Set while closing would throw away something that was typed, which a stray Esc must not do. */
  readonly holdsText?: boolean;
  readonly children: ReactNode;
}

export function Modal({ title, holdsText, children }: Props): ReactNode {
  const [wasHeld, setHeld] = useState(false);
  const hold = (event: SyntheticEvent): void => {
    if (!holdsText) return;
    event.preventDefault();
    setHeld(true);
  };
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useEffect(() => {
    if (!dialog.current?.open) dialog.current?.showModal();
  }, []);
  return (
    <dialog
      ref={dialog}
      className="modal"
      aria-labelledby={titleId}
      onClose={() => openDialog(undefined)}
      onCancel={hold}
      // Browsers let a page refuse only the first of two requests to close, so the key itself is stopped.
      onKeyDown={(event) => event.key === 'Escape' && hold(event)}
    >
      <h2 id={titleId}>{title}</h2>
      {children}
      {holdsText && wasHeld && (
        <p className="subtitle" role="alert">
          What you typed is still here. Press Cancel to discard it.
        </p>
      )}
      <div className="modal-close">
        <IconButton icon={X} label="Close" onClick={closeModal} />
      </div>
    </dialog>
  );
}
