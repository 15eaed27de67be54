import { type FormEvent, type ReactNode, useState } from 'react';
import { NoticeCard } from '../problems/notice.js';
import { downloadOrder } from '../state/download.js';
import { openPastedList } from '../state/open-files.js';
import { useSite } from '../state/store.js';
import { Button } from '../ui/button.js';
import { closeModal, Modal } from '../ui/modal.js';
import { visible } from '../ui/text.js';

export function PasteDialog(): ReactNode {
  const [text, setText] = useState('');
  const [isRefused, setRefused] = useState(false);
  const submit = async (event: FormEvent): Promise<void> => {
    event.preventDefault();
    const outcome = await openPastedList(text, 'dialog');
    if (outcome === 'opened') closeModal();
    setRefused(outcome === 'refused');
  };
  return (
    <Modal title="Paste a load order" holdsText={text.trim() !== ''}>
      <form onSubmit={submit}>
        <label className="field">
          A list from LOOT, a mod manager, a crash log or a forum
          <textarea required rows={12} value={text} onChange={({ target }) => setText(target.value)} />
        </label>
        {isRefused && <NoticeCard />}
        <footer>
          <Button onClick={closeModal}>Cancel</Button>
          <Button type="submit" tone="primary">
            Open the list
          </Button>
        </footer>
      </form>
    </Modal>
  );
}

/** Asks before something that may have been meant otherwise takes the place of a file. */
export function ReplaceDialog({ doubts, replace }: { doubts: readonly string[]; replace: () => void }): ReactNode {
  const confirm = (): void => {
    closeModal();
    replace();
  };
  return (
    <Modal title="Replace what is open?">
      {doubts.map((doubt) => (
        <p key={doubt}>{visible(doubt)}</p>
      ))}
      <footer>
        <Button tone="primary" onClick={closeModal}>
          Keep what is open
        </Button>
        <Button onClick={confirm}>Replace it</Button>
      </footer>
    </Modal>
  );
}

export function PreviewDialog(): ReactNode {
  const rows = useSite(({ analysis }) => analysis?.rows);
  const download = (): void => {
    if (rows) downloadOrder(rows, true);
    closeModal();
  };
  return (
    <Modal title="This is not an order to play with">
      <p>
        It was sorted from names alone. Which plugins are masters, and which overlap, was guessed or is unknown, so a
        patch may come before the mod that it patches, and the game may crash.
      </p>
      <p>
        For a real order, run <code>loadstone ui</code>, or open a snapshot made with <code>loadstone snapshot</code>.
      </p>
      <footer>
        <Button tone="primary" onClick={closeModal}>
          Cancel
        </Button>
        <Button onClick={download}>Download the preview</Button>
      </footer>
    </Modal>
  );
}
