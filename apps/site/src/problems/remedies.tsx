import type { Remedy } from '@loadstone/model';
import { Wrench } from 'lucide-react';
import type { ReactNode } from 'react';
import { chooseSetup, undoWrite, updateMasterlist } from '../state/game-actions.js';
import { notify, openDialog, type SiteState, useSite } from '../state/store.js';
import { Button } from '../ui/button.js';

type Offer = readonly [label: string, act: () => unknown];

async function open(request: Parameters<typeof chooseSetup>[0]): Promise<void> {
  const { ok, summary, diagnostics } = await chooseSetup(request);
  if (!ok) notify({ tone: 'refused', title: summary, diagnostics });
}

/** Remedies that are edits come as fixes instead. */
function offerFor(remedy: Remedy, session: SiteState['session']): Offer | undefined {
  if (!session) return remedy.kind === 'give' ? ['Choose files…', () => openDialog({ kind: 'files' })] : undefined;
  switch (remedy.kind) {
    case 'update-masterlist':
      return session.setup?.canUpdate ? ['Get the newest masterlist', updateMasterlist] : undefined;
    case 'name-instance':
      return ['Open that instance', () => open({ folder: remedy.folder })];
    case 'use-vortex': {
      const { folder } = remedy;
      return folder === undefined ? undefined : ["Use Vortex's rules", () => open({ folder, vortex: true })];
    }
    case 'give':
      return remedy.inputs.some((input) => ['game', 'folders', 'game-folder', 'local-folder'].includes(input))
        ? ['Choose the folders…', () => openDialog({ kind: 'games' })]
        : undefined;
    case 'undo':
      return ['Go back to the earlier order', () => undoWrite()];
    default:
      return undefined;
  }
}

export function Remedies({ remedies = [] }: { remedies?: readonly Remedy[] }): ReactNode {
  const session = useSite((state) => state.session);
  const offers = remedies.map((remedy) => offerFor(remedy, session)).filter((offer) => offer !== undefined);
  if (offers.length === 0) return null;
  return (
    <ul className="fixes">
      {offers.map(([label, act]) => (
        <li key={label}>
          <Button icon={Wrench} onClick={() => act()}>
            {label}
          </Button>
        </li>
      ))}
    </ul>
  );
}
