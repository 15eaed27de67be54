import { basename, join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { PendingMoves, ServedSetup, Session, Verdict } from '@loadstone/core/workbench';
import type { Machine } from '@loadstone/game';
import { DiskRecord } from '@loadstone/game/internal';
import type { Diagnostic } from '@loadstone/model';
import {
  dataFolder,
  diagnoseError,
  findProfiles,
  type OpenedSetup,
  openSetup,
  type Setup,
  type SetupChoice,
  type SetupOptions,
  type UserlistFile,
} from '@loadstone/setup';
import { HeldMoves } from './held-moves.js';
import { MasterlistDownload } from './masterlist-download.js';
import { digest } from './own-files.js';
import { SetupReading } from './setup-reading.js';
import { UserlistHistory } from './userlist-history.js';

const PAUSE_MS = 20;

export type LiveOptions = SetupOptions & { readonly machine: Machine };
type Opened = Extract<OpenedSetup, { ok: true }>;

/** The same for an offer and for the set-up that it opens. */
export function idOf({ game, gamePath, localPath, mo2Instance, mo2Profile, vortex }: SetupChoice): string {
  const [install, local, instance] = [gamePath, localPath, mo2Instance].map((path) => path && resolve(path));
  return digest(game, install, local, instance, mo2Profile, vortex);
}

/** A folder that was only looked for may be found elsewhere later, and is then another set-up. */
function findMovedFolder(first: SetupChoice, now: SetupChoice = {}): Diagnostic[] | undefined {
  const key = (['gamePath', 'localPath'] as const).find((each) => first[each] && first[each] !== now[each]);
  if (!key) return undefined;
  const message = `the game is no longer found with ${first[key]}`;
  return [{ severity: 'error', code: 'missing-folder', message, help: 'connect its drive, or choose the game again' }];
}

/** A set-up that stays open, as the same game and profile, while other programs change its files. */
export class LiveSetup {
  readonly id: string;
  readonly choice: SetupChoice;
  readonly label: string;
  readonly download: MasterlistDownload;
  readonly #options: LiveOptions;
  readonly #found: SetupChoice;
  readonly #onChange: () => void;
  readonly #held: HeldMoves;
  #reading: SetupReading;
  /** Why it could not be opened again. */
  #lost: readonly Diagnostic[] | undefined;
  #history: UserlistHistory | undefined;
  /** Blank text is written with a filler, which must not appear under the user's hands. */
  #saved: { readonly typed: string; readonly written: string } | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  static async open(
    options: LiveOptions,
    label: string | undefined,
    onChange: () => void,
  ): Promise<LiveSetup | Exclude<OpenedSetup, Opened>> {
    const record = new DiskRecord();
    const opened = await record.during(() => openSetup(options));
    if (!opened.ok) return opened;
    return new LiveSetup(options, { choice: opened.choice, label }, new SetupReading(opened.setup, record), onChange);
  }

  private constructor(
    options: LiveOptions,
    { choice = {}, label }: { choice?: SetupChoice; label?: string },
    reading: SetupReading,
    onChange: () => void,
  ) {
    const { mo2Instance, mo2Profile } = choice;
    // A local folder that was only guessed must not pass for one that the user named.
    const named = { ...choice, localPath: options.localPath && choice.localPath };
    this.choice = options.plugins === undefined ? named : {};
    this.id = options.plugins === undefined ? idOf(named) : digest(options.plugins);
    this.#options = { ...options, ...(mo2Profile === undefined ? { game: choice.game } : { mo2Instance, mo2Profile }) };
    this.#found = choice;
    this.#onChange = onChange;
    this.#reading = reading;
    this.#held = new HeldMoves(join(dataFolder(options.machine), 'pending', `${this.id}.json`));
    this.download = new MasterlistDownload(onChange);
    const profile = this.#profiles().find((each) => idOf(each.choice) === this.id);
    this.label = profile?.label ?? label ?? reading.setup.game?.name ?? 'Your files';
  }

  get reading(): SetupReading {
    return this.#reading;
  }

  get setup(): Setup {
    return this.#reading.setup;
  }

  get userlist(): UserlistFile | undefined {
    return this.#reading.metadata.userlist;
  }

  /** The userlist's. */
  get text(): string {
    const text = this.userlist?.text ?? '';
    return this.#saved?.written === text ? this.#saved.typed : text;
  }

  get history(): UserlistHistory {
    const path = this.userlist?.path ?? '';
    if (this.#history?.path !== path) this.#history = new UserlistHistory(dataFolder(this.#options.machine), path);
    return this.#history;
  }

  /** Why the game's folders are of no use, if they are not there. */
  get absence(): readonly Diagnostic[] | undefined {
    if (this.#lost) return this.#lost;
    const { plugins } = this.#reading;
    return !plugins.ok && plugins.reason === 'not-found' ? plugins.diagnostics : undefined;
  }

  /** Reading again takes several steps, between which no other call may act. */
  inTurn<T>(task: (live: LiveSetup) => T | Promise<T>): Promise<T> {
    const result = this.#queue.then(() => task(this));
    this.#queue = result.catch(() => undefined);
    return result;
  }

  hold(pending: PendingMoves | undefined): void {
    this.#held.set(pending);
    this.#onChange();
  }

  /** Notes that the page itself put the userlist's present text there, perhaps in place of one that was `typed`. */
  noteSaved(typed?: string): void {
    this.#saved = typed === undefined ? undefined : { typed, written: this.userlist?.text ?? '' };
    this.history.noteSaved(this.text);
    this.#onChange();
  }

  /** Notes that the page itself saved `loadstone.yaml`. */
  noteChoicesSaved(): void {
    this.#reading.dropAnswers();
    this.#onChange();
  }

  describe(): Pick<Session, 'setup' | 'diagnostics'> {
    try {
      const { absence } = this;
      return absence ? { diagnostics: absence } : { setup: this.#describe(), diagnostics: [] };
    } catch (error) {
      return { diagnostics: [diagnoseError(error)] };
    }
  }

  /** It pauses between steps, so that the browser can fetch the page and get it ready meanwhile. */
  async warmUp(): Promise<void> {
    const sort = (): unknown => this.#reading.ask((bench) => bench.orderOf({ userlist: this.text }));
    try {
      for (const step of [() => this.#reading.plugins, () => this.#reading.metadata, sort]) {
        await setTimeout(PAUSE_MS);
        await this.inTurn<unknown>(step);
      }
    } catch {
      // The page meets the same fault when it asks, and shows it.
    }
  }

  /** Checks what reading looked at, and forgets what rests on anything that has changed. */
  async notice(thorough: boolean): Promise<void> {
    if (this.#reading.isStale(thorough)) await this.reopen();
    else this.noticeUserlist();
  }

  noticeUserlist(): void {
    if (this.#reading.dropStaleUserlist()) this.#onChange();
  }

  /** Frees memory, since no page may be showing it. */
  rest(): void {
    void this.inTurn(() => this.#reading.dropPlugins());
  }

  /** Forgets all that was read, and looks for the game's folders and files again. */
  async reopen(): Promise<void> {
    const record = new DiskRecord();
    const opened = await record.during(() => openSetup(this.#options));
    this.#lost = opened.ok ? findMovedFolder(this.#found, opened.choice) : opened.diagnostics;
    this.setup.refresh();
    this.#reading = new SetupReading(opened.ok && !this.#lost ? opened.setup : this.setup, record);
    this.#onChange();
  }

  async reread(): Promise<Verdict> {
    await this.reopen();
    const { setup, diagnostics } = this.describe();
    return { ok: !!setup, summary: setup ? 'Read the game again.' : 'The game could not be read again.', diagnostics };
  }

  #profiles(): ReturnType<typeof findProfiles> {
    const { mo2Instance } = this.choice;
    return mo2Instance === undefined ? [] : this.#reading.record.during(() => findProfiles(mo2Instance));
  }

  #describe(): ServedSetup {
    const { metadata, plugins, orderStamp, choices } = this.#reading;
    const { userlist, files } = metadata;
    if (userlist) this.history.noteRead(this.text, userlist.format);
    const install = plugins.ok ? plugins.install : undefined;
    const backups = install ? this.setup.backups.list().backups : [];
    const { choice } = this.#profiles().find(({ isSelected }) => isSelected) ?? {};
    const selected =
      choice && idOf(choice) !== this.id ? { id: idOf(choice), name: choice.mo2Profile ?? '' } : undefined;
    return {
      id: this.id,
      label: this.label,
      game: this.setup.game?.name,
      folder: install?.mo2Profile ?? install?.gamePath,
      profile: this.choice.mo2Profile === undefined ? undefined : { name: basename(this.choice.mo2Profile), selected },
      userlist: { path: userlist?.path, text: this.text },
      ...files,
      choices: choices && { path: choices.path, text: choices.text },
      orderStamp,
      pending: this.#held.get(),
      download: this.download.state,
      canApply: install !== undefined,
      canUpdate: this.setup.game !== undefined && this.#options.masterlist === undefined,
      backups: backups.filter(({ undone }) => !undone).map(({ number, created }) => ({ number, created })),
    };
  }
}
