import { Pin, Snowflake } from 'lucide-react';
import type { ReactNode } from 'react';
import { IS_SERVED } from '../engine/server.js';
import { curate } from '../state/curating.js';
import { applyEdit } from '../state/edits.js';
import { type SiteState, useSite } from '../state/store.js';
import { Button } from '../ui/button.js';
import { closeModal, Modal } from '../ui/modal.js';

function whyNoRules({ analysis, history }: SiteState): string | undefined {
  if (analysis?.namesOnly) return 'That cannot be done from names alone.';
  if (!analysis?.rows) return 'That needs a sort that succeeds.';
  return history.present.like ? 'That cannot be done while the order is only adopted.' : undefined;
}

/** The two ways to keep an order. */
export function KeepDialog(): ReactNode {
  const isOnScreen = useSite(({ history: { present } }) =>
    Boolean(present.pending ?? present.arranged ?? present.like),
  );
  const noRules = useSite(whyNoRules);
  const choose = (act: () => unknown) => (): void => {
    closeModal();
    act();
  };
  const own = IS_SERVED ? 'the order that your game has now' : 'the order of your list';
  return (
    <Modal title={`Keep ${isOnScreen ? 'the order on screen' : own}`}>
      <div className="way">
        <Button icon={Snowflake} tone="primary" onClick={choose(() => curate({ kind: 'freeze' }))}>
          Freeze it
        </Button>
        <p>These plugins keep their order and a sort places only new ones, but LOOT itself does not obey that.</p>
      </div>
      <div className="way">
        <Button icon={Pin} disabled={noRules !== undefined} onClick={choose(() => applyEdit({ kind: 'keep' }))}>
          Write rules
        </Button>
        <p>
          Your userlist gets rules that LOOT also obeys, but new mods may still shift the others.{' '}
          {noRules && <span className="subtitle">{noRules}</span>}
        </p>
      </div>
    </Modal>
  );
}
