import type { UiCalls } from '@loadstone/core/workbench';
import type { Chooser } from './chooser.js';
import { Refusal } from './guards.js';
import type { LiveSetup } from './live-setup.js';
import { applyShownOrder, restoreOrder, saveDraft, updateMasterlist } from './writes.js';

/** Routes each of the page's calls. */
export function createCalls(chooser: Chooser): UiCalls {
  const on = (id: string): LiveSetup => {
    const { open } = chooser;
    if (open?.id !== id) throw new Refusal(409, 'another page has chosen a different game');
    return open;
  };
  return {
    session: () => chooser.session(),
    poll(thorough): number {
      chooser.open?.notice(thorough);
      return chooser.revision;
    },
    offers: () => chooser.offers(),
    choose: (request) => chooser.choose(request),

    analyse: (id, ...args) => on(id).workbench.analyse(...args),
    review: (id, ...args) => on(id).workbench.review(...args),
    describe: (id, ...args) => on(id).workbench.describe(...args),
    compare: (id, ...args) => on(id).workbench.compare(...args),
    plan: (id, ...args) => on(id).workbench.plan(...args),

    save: (id, ...args) => ({ ...saveDraft(on(id), ...args), revision: chooser.revision }),
    apply: (id, ...args) => applyShownOrder(on(id), ...args),
    restore: (id, backup) => restoreOrder(on(id), backup),
    update: (id) => updateMasterlist(on(id)),
    reread: (id) => on(id).reopen(),
  };
}
