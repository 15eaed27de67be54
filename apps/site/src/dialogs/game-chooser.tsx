import type { SetupRequest, Verdict } from '@loadstone/core/workbench';
import { GAMES } from '@loadstone/model';
import { Check, Gamepad2 } from 'lucide-react';
import { type FormEvent, type ReactNode, useState } from 'react';
import { callServer } from '../engine/server.js';
import { DiagnosticList, SeverityIcon } from '../problems/problem-list.js';
import { chooseSetup } from '../state/game-actions.js';
import { holdsUnsavedText } from '../state/start.js';
import { useSite } from '../state/store.js';
import { Button } from '../ui/button.js';
import { closeModal, Modal } from '../ui/modal.js';
import { Spinner } from '../ui/pending.js';
import { visible } from '../ui/text.js';
import { Served, useServed } from './served.js';

type Choose = (request: SetupRequest) => void;

const askForOffers = (): ReturnType<typeof callServer<'offers'>> => callServer('offers');

function FolderForm({ choose }: { choose: Choose }): ReactNode {
  const submit = (event: FormEvent<HTMLFormElement>): void => {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    const given = (name: string): string | undefined => String(form.get(name) ?? '').trim() || undefined;
    choose({
      folder: given('folder') ?? '',
      game: given('game'),
      localPath: given('local'),
      vortex: form.has('vortex'),
    });
  };
  return (
    <form className="folder-form" onSubmit={submit}>
      <label className="field">
        The folder of a game, or of Mod Organizer 2
        <input required name="folder" placeholder="Paste it from your file manager's address bar" />
      </label>
      <details>
        <summary>More options</summary>
        <label className="field">
          Game
          <select name="game">
            <option value="">Tell from the folder</option>
            {GAMES.map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </select>
        </label>
        <label className="field">
          The folder of Plugins.txt
          <input name="local" placeholder="Only if it is not found" />
        </label>
        <label>
          <input type="checkbox" name="vortex" /> Use Vortex's rules instead of LOOT's
        </label>
      </details>
      <Button type="submit">Open this folder</Button>
    </form>
  );
}

export function GameChooser(): ReactNode {
  const session = useSite((state) => state.session);
  const working = useSite((state) => state.working);
  const outcome = useServed(askForOffers);
  const [refusal, setRefusal] = useState<Pick<Verdict, 'diagnostics'> & Partial<Verdict>>();
  const choose: Choose = async (request) => {
    if (working) return;
    const verdict = await chooseSetup(request);
    if (verdict.ok) closeModal();
    else setRefusal(verdict);
  };
  const trouble =
    refusal ?? (session?.diagnostics.length ? { diagnostics: session.diagnostics, summary: '' } : undefined);
  const offers = outcome && 'value' in outcome ? outcome.value : undefined;
  return (
    <>
      <Served outcome={outcome} waiting="Looking for games…">
        {({ length }) => length === 0 && <p>No game was found in the usual places.</p>}
      </Served>
      <ul className="offers">
        {offers?.map(({ id, label, folder }) => (
          <li key={id}>
            <button
              type="button"
              className="offer"
              aria-current={id === session?.setup?.id}
              onClick={() => choose({ id })}
            >
              <Gamepad2 size={20} aria-hidden />
              <span>
                <b>{visible(label)}</b>
                <span className="subtitle">{visible(folder ?? '')}</span>
              </span>
              {id === session?.setup?.id && <Check size={16} aria-hidden />}
            </button>
          </li>
        ))}
      </ul>
      {working && (
        <p className="rechecking" role="status">
          <Spinner /> {working.label}
        </p>
      )}
      {trouble && (
        <div className="refusal" role="alert">
          {trouble.summary && <b>{visible(trouble.summary)}</b>}
          <DiagnosticList diagnostics={trouble.diagnostics} />
        </div>
      )}
      <FolderForm choose={choose} />
    </>
  );
}

export function GamesDialog(): ReactNode {
  const hasUnsavedWork = useSite(holdsUnsavedText);
  return (
    <Modal title="Choose your game">
      {hasUnsavedWork && (
        <p className="caution">
          <SeverityIcon severity="warning" /> You have changes that are not saved. Download them first, or they are
          lost.
        </p>
      )}
      <GameChooser />
    </Modal>
  );
}
