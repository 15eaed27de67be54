import { IS_SERVED } from '../engine/server.js';
import { createFile, withText } from '../workspace/workspace.js';
import { changeWorkspace } from './changes.js';
import { currentWorkspace, notify, type SiteState, useSite } from './store.js';

const KEY = 'loadstone-masterlist-copy';

/** What a tab was doing with the masterlist. The site alone saves the copy itself with the rest of the work. */
interface Memory {
  readonly setup?: string;
  readonly isAimed?: boolean;
  readonly hasCopy?: boolean;
  readonly copy?: string;
}

function memoryOf({ aim, history, session, parked }: SiteState): Memory {
  const { masterlist } = history.present;
  const hasCopy = IS_SERVED && masterlist?.served === false;
  const isAimed = aim === 'masterlist' && !parked;
  return { setup: session?.setup?.id, isAimed, hasCopy, copy: hasCopy ? masterlist.text : undefined };
}

function store(memory: Memory): void {
  try {
    sessionStorage.setItem(KEY, JSON.stringify(memory));
  } catch {
    // With room for no more than the fact, the next page can at least say that the copy is gone.
    if (memory.copy !== undefined) store({ ...memory, copy: undefined });
  }
}

function recall(): Memory {
  try {
    return JSON.parse(sessionStorage.getItem(KEY) ?? '{}') ?? {};
  } catch {
    return {};
  }
}

function resume({ setup, isAimed, hasCopy, copy }: Memory): void {
  const workspace = currentWorkspace();
  const { session, parked } = useSite.getState();
  const canResume = workspace.masterlist && !parked && setup === session?.setup?.id;
  if (hasCopy && (!canResume || typeof copy !== 'string')) {
    notify({ tone: 'refused', title: 'Your copy of the masterlist is gone, and edits go to your userlist again.' });
  } else if (canResume) {
    if (copy !== undefined) changeWorkspace(withText(workspace, 'masterlist', copy));
    if (isAimed) useSite.setState({ aim: 'masterlist' });
  }
}

/** Lets the editing of a copy of the masterlist go on after a reload. */
export function rememberMasterlistCopy(): void {
  if (IS_SERVED && !useSite.getState().session?.setup) {
    const unsubscribe = useSite.subscribe(({ session }) => {
      if (!session?.setup) return;
      unsubscribe();
      queueMicrotask(rememberMasterlistCopy);
    });
    return;
  }
  resume(recall());
  window.addEventListener('pagehide', () => store(memoryOf(useSite.getState())));
  // A tab that the browser discards in the background gets no other warning.
  document.addEventListener('visibilitychange', () => document.hidden && store(memoryOf(useSite.getState())));
}

/** Puts the masterlist back as it was before the first edit, as one more step. */
export function discardMasterlistCopy(): void {
  const { originalMasterlist, ...workspace } = currentWorkspace();
  const served = useSite.getState().session?.setup?.masterlist;
  const masterlist = served ? { ...createFile('masterlist.yaml', served.text), served: true } : originalMasterlist;
  useSite.setState({ aim: 'userlist', shownFile: 'userlist' });
  changeWorkspace({ ...workspace, masterlist }, { tone: 'done', title: 'Discarded the copy.', undoes: 'edit' });
}
