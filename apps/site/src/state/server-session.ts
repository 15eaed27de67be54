import type { PendingMoves, ServedFile, ServedSetup, Session } from '@loadstone/core/workbench';
import { callServer } from '../engine/server.js';
import { mapHistory, record, startHistory } from '../workspace/history.js';
import { createFile, type TextFile, type Workspace, withChoices, withText } from '../workspace/workspace.js';
import { changeWorkspace, TYPING_PAUSE_MS, wasTyped } from './changes.js';
import { exchangeInTab, inTurn, stayConnected, valueIn } from './connection.js';
import { currentWorkspace, FRESH_START, notify, useSite } from './store.js';

const POLL_MS = 2000;
const SETUP_KEY = 'loadstone-setup';
const CHANGED_OUTSIDE = 'was changed outside this page, and has been read again.';

/** What the server is known to hold for the set-up on show, which the page's own work was made from. */
let base: { readonly id?: string; readonly text: string; readonly pending?: PendingMoves } = { text: '' };
/** The same for `loadstone.yaml`. */
let baseChoices: string | undefined;
/** The set-up that this tab keeps to, whatever others choose. */
let wanted = exchangeInTab(SETUP_KEY);
let revision = -1;
let saveTimer: ReturnType<typeof setTimeout> | undefined;

const areSame = (a?: PendingMoves, b?: PendingMoves): boolean => a === b || JSON.stringify(a) === JSON.stringify(b);
const textNow = (): string => currentWorkspace().userlist.text;
const isSaved = ({ userlist, choices, pending }: Workspace): boolean =>
  userlist.text === base.text && choices?.text === baseChoices && areSame(pending, base.pending);

function workspaceOf({ userlist, masterlist, prelude, choices, pending }: ServedSetup): Workspace {
  const served = (name: string, { text }: ServedFile): TextFile => ({ ...createFile(name, text), served: true });
  return {
    userlist: served('userlist.yaml', userlist),
    masterlist: masterlist && served('masterlist.yaml', masterlist),
    prelude: prelude && served('prelude.yaml', prelude),
    choices: choices && served('loadstone.yaml', choices),
    pending,
  };
}

function showAnother(session: Session, setup: ServedSetup): void {
  base = { id: setup.id, text: setup.userlist.text, pending: setup.pending };
  baseChoices = setup.choices?.text;
  useSite.setState(({ dialog }) => ({
    ...FRESH_START,
    session,
    history: startHistory(workspaceOf(setup)),
    saving: { state: 'saved' },
    rival: undefined,
    // Any other was about the set-up before.
    dialog: dialog?.kind === 'games' ? dialog : undefined,
  }));
}

/** What has changed on disk becomes one more step, unless that would take text from under the user's hands. */
async function catchUp(session: Session, setup: ServedSetup, isOwnWrite: boolean): Promise<void> {
  const theirs = setup.userlist.text;
  const isOutside = theirs !== base.text && theirs !== textNow() && !(isOwnWrite && textNow() === base.text);
  const earlier = useSite.getState().rival?.mine;
  const compared = isOutside ? valueIn(await callServer('compareUserlist', setup.id, earlier ?? textNow())) : undefined;

  const mine = textNow();
  const isTyping = Boolean(document.activeElement?.closest('.cm-editor'));
  const dropsMine = isOutside && (compared?.dropsMine ?? true);
  const isHeld = isOutside && (mine !== base.text || (dropsMine && isTyping && earlier === undefined));
  const { masterlist, prelude } = workspaceOf(setup);
  let history = mapHistory(useSite.getState().history, (step) => ({
    ...step,
    masterlist: step.masterlist?.served === false ? step.masterlist : masterlist,
    prelude,
  }));
  const text = theirs === base.text || isHeld ? mine : theirs;
  const pending = areSame(setup.pending, base.pending) ? history.present.pending : setup.pending;
  if (text !== mine || !areSame(pending, history.present.pending))
    history = record(history, { ...withText(history.present, 'userlist', text), pending });
  const choices = setup.choices?.text;
  const takesChoices = choices !== undefined && choices !== baseChoices && choices !== history.present.choices?.text;
  const dropsChoice = takesChoices && history.present.choices?.text !== baseChoices;
  if (takesChoices) history = record(history, withChoices(history.present, choices));
  baseChoices = choices;
  base = { id: setup.id, text: isHeld ? base.text : theirs, pending: setup.pending };

  const { saving, rival } = useSite.getState();
  const canMerge = compared?.merged !== undefined && compared.merged !== (earlier ?? mine);
  const offer = isHeld ? { canMerge } : dropsMine ? { canMerge, mine: earlier ?? mine, theirs } : undefined;
  const wasHeld = saving.state === 'conflict';
  useSite.setState({
    session,
    history,
    saving: isHeld ? { state: 'conflict' } : wasHeld ? { state: 'saved' } : saving,
    rival: isOutside || wasHeld ? offer : rival,
  });
  if (isHeld) notify(undefined);
  else if (isOutside) notify({ tone: 'done', title: `The userlist ${CHANGED_OUTSIDE}`, tells: 'moves' });
  else if (dropsChoice)
    notify({ tone: 'refused', title: `loadstone.yaml ${CHANGED_OUTSIDE} Your last change to it was not saved.` });
  else if (takesChoices && !isOwnWrite)
    notify({ tone: 'done', title: `loadstone.yaml ${CHANGED_OUTSIDE}`, tells: 'moves' });
}

/** Call it in turn. `isOwnWrite` after the page has had the server write, and `chosen` to show another set-up. */
export async function readSession({ isOwnWrite = false, chosen = wanted } = {}): Promise<void> {
  wanted = chosen;
  const session = valueIn(await callServer('session', wanted));
  if (!session) return;
  const { setup, id } = session;
  revision = session.revision;
  wanted = id;
  exchangeInTab(SETUP_KEY, id);
  if (!setup) useSite.setState({ session, dialog: undefined });
  else if (setup.id === base.id) await catchUp(session, setup, isOwnWrite);
  else showAnother(session, setup);
}

/** Any further step was another's doing, which the next poll fetches. */
function stepTo(latest: number): void {
  if (latest === revision + 1) revision++;
}

/** Call it in turn. */
export async function save(): Promise<void> {
  const { session, history, saving } = useSite.getState();
  const { userlist, choices, pending } = history.present;
  const id = session?.setup?.id;
  if (id === undefined) return;
  // The text may have become one that merges, or the same as theirs.
  if (saving.state === 'conflict') return readSession();
  const fail = (reason = 'Loadstone did not answer'): void => useSite.setState({ saving: { state: 'failed', reason } });
  if (!areSame(pending, base.pending)) {
    const latest = valueIn(await callServer('hold', id, pending));
    if (latest === undefined) return fail();
    base = { ...base, pending };
    stepTo(latest);
  }
  if (choices && baseChoices !== undefined && choices.text !== baseChoices) {
    const saved = valueIn(await callServer('saveChoices', id, baseChoices, choices.text));
    if (saved?.isConflict) return readSession();
    if (!saved?.ok) return fail(saved?.diagnostics[0]?.message);
    baseChoices = choices.text;
    stepTo(saved.revision);
  }
  if (userlist.text !== base.text) {
    const saved = valueIn(await callServer('save', id, base.text, { userlist: userlist.text }));
    if (saved?.isConflict) return readSession();
    if (!saved?.ok) return fail(saved?.diagnostics[0]?.message);
    base = { ...base, text: userlist.text };
    stepTo(saved.revision);
    const { notice } = useSite.getState();
    if (notice && saved.diagnostics.length > 0)
      useSite.setState({ notice: { ...notice, diagnostics: [...(notice.diagnostics ?? []), ...saved.diagnostics] } });
  }
  if (isSaved(currentWorkspace())) useSite.setState({ saving: { state: 'saved' } });
}

function saveSoon(workspace: Workspace, before: Workspace): void {
  const { saving, rival } = useSite.getState();
  // Once the user works on with their text, the page's own is left to Undo and the earlier userlists.
  if (rival?.theirs !== undefined && rival.theirs !== workspace.userlist.text) useSite.setState({ rival: undefined });
  if (
    saving.state === 'conflict'
      ? workspace.userlist.text === before.userlist.text
      : isSaved(workspace) && saving.state === 'saved'
  )
    return;
  if (saving.state !== 'conflict') useSite.setState({ saving: { state: 'saving' } });
  clearTimeout(saveTimer);
  saveTimer = setTimeout(() => inTurn(save), wasTyped(workspace) ? TYPING_PAUSE_MS : 0);
}

/** Answers an outside change to the userlist. Each version becomes a step, so Undo reaches those not chosen. */
export function settleUserlist(choice: 'mine' | 'theirs' | 'merge'): Promise<void> {
  return inTurn(async () => {
    const { rival, session } = useSite.getState();
    if (!rival || !session?.setup) return;
    const { id, userlist } = session.setup;
    const mine = rival.mine ?? textNow();
    const compared = choice === 'merge' ? valueIn(await callServer('compareUserlist', id, mine)) : undefined;
    const text = { mine, theirs: userlist.text, merge: compared?.merged }[choice];
    if (mine !== (rival.mine ?? textNow())) return;
    if (text === undefined) return useSite.setState({ rival: { ...rival, canMerge: false } });
    base = { ...base, text: userlist.text };
    let { history } = useSite.getState();
    for (const step of [userlist.text, text])
      if (step !== history.present.userlist.text)
        history = record(history, withText(history.present, 'userlist', step));
    useSite.setState({ history, rival: undefined, saving: { state: 'saved' } });
    const titles = { mine: 'Kept your version.', theirs: 'Took the other version.', merge: 'Merged the two versions.' };
    notify({ tone: 'done', title: titles[choice], tells: 'moves' });
  });
}

/** Takes back every move that is not applied yet, with its rules, as one more step. */
export function discardMoves(): void {
  const { pending, ...workspace } = currentWorkspace();
  if (pending) changeWorkspace(workspace, { tone: 'done', title: 'Discarded the moves.', undoes: 'edit' });
}

let isPolling = false;

/** Looks for what other programs and pages have changed. */
export async function poll(thorough: boolean): Promise<void> {
  if (isPolling) return;
  isPolling = true;
  await inTurn(async () => {
    const latest = valueIn(await callServer('poll', thorough, wanted));
    const { session: old, stop } = useSite.getState();
    const isBack = stop?.reason === 'gone';
    if (latest === undefined || (latest === revision && !isBack)) return;
    if (isBack) useSite.setState({ stop: undefined });
    // Showing the session again also sorts again, and saves what could not be saved meanwhile.
    await readSession();
    const setup = useSite.getState().session?.setup;
    // This also takes away the last Apply's notice, which no longer holds.
    if (old?.setup?.id === setup?.id && old?.setup?.orderStamp !== setup?.orderStamp)
      notify({ tone: 'done', title: `The load order ${CHANGED_OUTSIDE}` });
  });
  isPolling = false;
}

/** Shows what the server has open, and from then on saves every change and follows the disk. */
export function followServer(): void {
  useSite.setState({ history: startHistory({ userlist: createFile('userlist.yaml', '') }) });
  useSite.subscribe(
    ({ history }, previous) => history !== previous.history && saveSoon(history.present, previous.history.present),
  );
  let isWatching = false;
  void stayConnected(() => {
    void poll(isWatching);
    if (isWatching) return;
    isWatching = true;
    setInterval(() => document.hidden || poll(false), POLL_MS);
    window.addEventListener('focus', () => poll(true));
    // A hidden tab may be discarded without warning.
    document.addEventListener('visibilitychange', () => (document.hidden ? inTurn(save) : poll(true)));
  });
}
