import type { Remedy } from '@loadstone/model';
import { counted } from '@loadstone/model/internal';
import { Wrench } from 'lucide-react';
import type { ReactNode } from 'react';
import { adopt, curate } from '../state/curating.js';
import { applyEdit } from '../state/edits.js';
import { chooseSetup, undoWrite, updateMasterlist } from '../state/game-actions.js';
import { notify, openDialog, type SiteState, useSite } from '../state/store.js';
import { Button } from '../ui/button.js';
import { visible } from '../ui/text.js';

type Offer = readonly [label: string, act: () => unknown];

async function open(request: Parameters<typeof chooseSetup>[0]): Promise<void> {
  const { ok, summary, diagnostics } = await chooseSetup(request);
  if (!ok) notify({ tone: 'refused', title: summary, diagnostics });
}

/** These need no game. */
function offerToCurate(remedy: Remedy): Offer | undefined {
  switch (remedy.kind) {
    case 'ignore-rule': {
      const { plugin, after } = remedy;
      return [
        `Ignore the masterlist's rule: ${plugin} after ${after}`,
        () => curate({ kind: 'ignore', plugin, after }),
      ];
    }
    case 'freeze':
      return ['Freeze the current order', () => curate({ kind: 'freeze' })];
    case 'keep':
      return ['Write rules too', () => applyEdit({ kind: 'keep' }, 'userlist')];
    case 'sort':
      return remedy.like === undefined ? undefined : ['Go back to the frozen order', () => adopt('frozen')];
    default:
      return undefined;
  }
}

const MOST_THAWED_SINGLY = 3;

function offerToThaw(remedies: readonly Remedy[]): Offer[] {
  const plugins = remedies.flatMap((remedy) => (remedy.kind === 'thaw' ? remedy.plugin : []));
  if (plugins.length > MOST_THAWED_SINGLY)
    return [[`Thaw these ${counted(plugins.length, 'plugin')}`, () => curate({ kind: 'thaw', plugins })]];
  return plugins.map((name) => [`Thaw ${name}`, () => curate({ kind: 'thaw', plugins: [name] })]);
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
  const found = remedies.map((remedy) => offerToCurate(remedy) ?? offerFor(remedy, session));
  const offers = [...new Map([...found.filter((offer) => offer !== undefined), ...offerToThaw(remedies)])];
  if (offers.length === 0) return null;
  return (
    <ul className="fixes">
      {offers.map(([label, act]) => (
        <li key={label}>
          <Button icon={Wrench} onClick={() => act()}>
            {visible(label)}
          </Button>
        </li>
      ))}
    </ul>
  );
}
