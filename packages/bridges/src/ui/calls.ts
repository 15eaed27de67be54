import type { UiCalls } from '@loadstone/core/workbench';
import type { Chooser } from './chooser.js';
import { listEarlierOrders } from './earlier-orders.js';
import { HttpError } from './guards.js';
import type { LiveSetup } from './live-setup.js';
import type { PendingBench } from './pending-bench.js';
import type { Presence } from './presence.js';
import { applyShownOrder, restoreOrder, saveChoices, saveDraft, undoWrite } from './writes.js';

/** Every call is answered over HTTP, so any may take its time. */
export type Calls = {
  [Name in keyof UiCalls]: (
    ...args: Parameters<UiCalls[Name]>
  ) => Awaited<ReturnType<UiCalls[Name]>> | Promise<Awaited<ReturnType<UiCalls[Name]>>>;
};

/** Routes each of the page's calls. */
export function createCalls(chooser: Chooser, presence: Presence): Calls {
  const named = (id: string): LiveSetup => {
    const live = chooser.find(id);
    if (!live) throw new HttpError(409, 'that game is not open, so choose it again');
    return live;
  };
  const on = <T>(id: string, task: (live: LiveSetup) => T | Promise<T>): Promise<T> => named(id).inTurn(task);
  const ask = <T>(id: string, question: (bench: PendingBench) => T): Promise<T> =>
    on(id, (live) => live.reading.ask(question));
  return {
    hello: (page, replaces) => presence.hello(page, replaces),
    goodbye: (page) => presence.goodbye(page),
    session: (id) => chooser.session(id),
    async poll(thorough, id): Promise<number> {
      await chooser.find(id)?.inTurn((live) => live.notice(thorough));
      return chooser.revision;
    },
    offers: () => chooser.offers(),
    choose: (request) => chooser.choose(request),

    analyse: (id, draft) => ask(id, (bench) => bench.answer(draft, (on, laid) => on.analyse(laid))),
    review: (id, draft) => ask(id, (bench) => bench.answer(draft, (on, laid) => on.review(laid))),
    describe: (id, draft, ...args) => ask(id, (bench) => bench.answer(draft, (on, laid) => on.describe(laid, ...args))),
    compare: (id, draft, ...args) => ask(id, (bench) => bench.answer(draft, (on, laid) => on.compare(laid, ...args))),
    plan: (id, draft, ...args) => ask(id, (bench) => bench.answer(draft, (on, laid) => on.plan(laid, ...args))),
    curate: (id, draft, edit) => ask(id, (bench) => bench.answer(draft, (on, laid) => on.curate(laid, edit))),
    winners: (id, draft) => ask(id, (bench) => bench.answer(draft, (on, laid) => on.winners(laid))),
    compareOrder: (id, draft, order) =>
      ask(id, (bench) => bench.answer(draft, (on, laid) => on.compareOrder(laid, order))),
    stage: (id, ...args) => ask(id, (bench) => bench.stage(...args)),
    pendingRules: (id, draft) => ask(id, (bench) => bench.pendingRules(draft)),

    compareUserlist: (id, mine) => on(id, ({ history, text }) => history.compare(mine, text)),
    earlierUserlists: (id) => on(id, ({ history, text }) => history.list(text)),
    earlierUserlist: (id, version) => on(id, ({ history }) => history.read(version)),
    earlierOrders: (id) => on(id, listEarlierOrders),
    earlierOrder: (id, backup) => on(id, ({ setup }) => setup.readOrder({ backup })),

    save: (id, ...args) => on(id, (live) => ({ ...saveDraft(live, ...args), revision: chooser.revision })),
    saveChoices: (id, ...args) =>
      on(id, async (live) => ({ ...(await saveChoices(live, ...args)), revision: chooser.revision })),
    hold: (id, pending) => on(id, (live) => live.hold(pending)).then(() => chooser.revision),
    apply: (id, ...args) => on(id, (live) => applyShownOrder(live, ...args)),
    undo: (id, backup) => on(id, (live) => undoWrite(live, backup)),
    restore: (id, backup) => on(id, (live) => restoreOrder(live, backup)),
    // A download waits for the network, so it takes no turn.
    update: (id) => named(id).download.run(named(id).setup),
    cancelUpdate: (id) => named(id).download.cancel(),
    reread: (id) => on(id, (live) => live.reread()),
  };
}
