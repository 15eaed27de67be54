import { createHash } from 'node:crypto';
import type { Session, SetupOffer, SetupRequest, Verdict } from '@loadstone/core/workbench';
import type { Machine } from '@loadstone/game';
import type { Diagnostic } from '@loadstone/model';
import { diagnoseError, Failure, findSetups, openSetup, type SetupChoice, type SetupOptions } from '@loadstone/setup';
import { choiceForFolder } from './choice-for-folder.js';
import { type Choice, recallChoice, rememberChoice } from './last-choice.js';
import { LiveSetup } from './live-setup.js';

type Options = SetupOptions & { readonly machine: Machine };

function idOf({ game, gamePath, localPath, mo2Instance, mo2Profile, vortex }: SetupChoice): string {
  const parts = JSON.stringify([game, gamePath, localPath, mo2Instance, mo2Profile, vortex]);
  return createHash('sha256').update(parts).digest('hex').slice(0, 16);
}

function namesSetup({ game, gamePath, localPath, mo2Instance, mo2Profile, plugins }: SetupOptions): boolean {
  return (game ?? gamePath ?? localPath ?? mo2Instance ?? mo2Profile ?? plugins) !== undefined;
}

/** Holds the one set-up that the server has open, and opens others at the page's request. */
export class Chooser {
  open: LiveSetup | undefined;
  revision = 0;
  readonly #options: Options;
  /** Why the set-up that it started with did not open. */
  #diagnostics: readonly Diagnostic[] = [];

  private constructor(options: Options) {
    this.#options = options;
  }

  static async start(options: Options): Promise<Chooser> {
    const chooser = new Chooser(options);
    await (namesSetup(options) ? chooser.#openNamed() : chooser.#openLikeliest());
    return chooser;
  }

  session(): Session {
    try {
      const absence = this.open?.absence;
      if (absence) return { revision: this.revision, diagnostics: absence };
      return { revision: this.revision, setup: this.open?.describe(), diagnostics: this.#diagnostics };
    } catch (error) {
      return { revision: this.revision, diagnostics: [diagnoseError(error)] };
    }
  }

  async offers(): Promise<SetupOffer[]> {
    const found = await this.#find();
    return found.map(({ choice, label, folder }) => ({ id: idOf(choice), label, folder }));
  }

  async choose(request: SetupRequest): Promise<Verdict> {
    const refuse = (diagnostics: readonly Diagnostic[]): Verdict => ({
      ok: false,
      summary: 'That did not open.',
      diagnostics,
    });
    try {
      const chosen =
        'id' in request
          ? (await this.#find()).find(({ choice }) => idOf(choice) === request.id)
          : { choice: choiceForFolder(request) };
      if (!chosen) throw new Failure('missing-folder', 'that game is no longer where it was found');
      const live = await this.#tryChoice(chosen);
      if (!(live instanceof LiveSetup)) return refuse(live);
      if (live.absence) return refuse(live.absence);
      // A file that cannot be read throws here, while the last set-up is still in place.
      live.describe();
      rememberChoice(this.#options.machine, chosen);
      this.#show(live);
      return { ok: true, summary: 'Opened.', diagnostics: [] };
    } catch (error) {
      return refuse([diagnoseError(error)]);
    }
  }

  /** What is on the machine, and the last choice if that was a folder which no search finds. */
  async #find(): Promise<(Choice & { label: string; folder?: string })[]> {
    // A machine's registry is read once, so a copy is needed to see a game installed since.
    const found = await findSetups({ ...this.#options.machine });
    const last = recallChoice(this.#options.machine);
    if (!last || found.some(({ choice }) => idOf(choice) === idOf(last.choice))) return found;
    const { mo2Instance, mo2Profile, gamePath, localPath } = last.choice;
    const folder = mo2Instance ?? mo2Profile ?? gamePath ?? localPath;
    return [...found, { ...last, label: last.label ?? 'The folder you chose last', folder }];
  }

  #show(live: LiveSetup): void {
    this.open = live;
    this.#diagnostics = [];
    this.revision++;
  }

  /** Files that were named go with the first set-up, as they would not suit another game. */
  async #tryChoice({ choice, label }: Choice): Promise<LiveSetup | readonly Diagnostic[]> {
    const { machine, cache, codePage } = this.#options;
    const isFirst = !this.open || this.open.id === idOf(choice) || this.open.absence;
    const { masterlist, prelude, userlists, vortex }: SetupOptions = isFirst ? this.#options : {};
    const options = {
      machine,
      cache,
      codePage,
      masterlist,
      prelude,
      userlists,
      ...choice,
      vortex: choice.vortex ?? vortex,
    };
    const opened = await openSetup(options);
    return opened.ok
      ? new LiveSetup({ id: idOf(choice), label }, options, opened, () => this.revision++)
      : opened.diagnostics;
  }

  async #openNamed(): Promise<void> {
    const options = this.#options;
    const opened = await openSetup(options);
    if (opened.ok) return this.#show(new LiveSetup({ id: idOf(options) }, options, opened, () => this.revision++));
    // Among several, the page asks.
    if (opened.candidates) return undefined;
    const { code = 'usage', message = '', help } = opened.diagnostics.at(-1) ?? {};
    throw new Failure(code, message, help);
  }

  async #openLikeliest(): Promise<void> {
    const last = recallChoice(this.#options.machine);
    const candidates = last ? [last] : await findSetups(this.#options.machine);
    const [only, another] = candidates;
    if (!only || another) return;
    const live = await this.#tryChoice(only);
    if (live instanceof LiveSetup) this.#show(live);
    else this.#diagnostics = live;
  }
}
