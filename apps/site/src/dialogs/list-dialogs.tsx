import { type FormEvent, type ReactNode, useState } from 'react';
import { NoticeCard } from '../problems/notice.js';
import { downloadOrder } from '../state/download.js';
import { openPastedList } from '../state/open-files.js';
import { useSite } from '../state/store.js';
import { Button } from '../ui/button.js';
import { closeModal, Modal } from '../ui/modal.js';

export function PasteDialog(): ReactNode {
  const [text, setText] = useState('');
  const [isRefused, setRefused] = useState(false);
  const submit = async (event: FormEvent): Promise<void> => {
    event.preventDefault();
    if (await openPastedList(text)) closeModal();
    else setRefused(true);
  };
  return (
    <Modal title="Paste a load order">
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
