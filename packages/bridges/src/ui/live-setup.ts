import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import type { Layer } from '@loadstone/core';
import {
  createWorkbench,
  type Ground,
  type ServedFile,
  type ServedSetup,
  type Verdict,
  type Workbench,
} from '@loadstone/core/workbench';
import type { Install } from '@loadstone/game';
import { type Diagnostic, decodeText, hasErrors } from '@loadstone/model';
import {
  diagnoseError,
  type OpenedSetup,
  openSetup,
  type PluginReading,
  type Setup,
  type SetupOptions,
  type UserlistFile,
} from '@loadstone/setup';
import { listsOf, pluginFilesOf, stampFiles } from './file-stamps.js';
import { wordForPage } from './word-for-page.js';

const PAUSE_MS = 20;

type Opened = Extract<OpenedSetup, { ok: true }>;

interface MetadataState extends Pick<Ground, 'masterlist' | 'userlists'> {
  /** Absent if there is nowhere to save one. */
  readonly userlist?: UserlistFile;
  readonly files: Pick<ServedSetup, 'masterlist' | 'prelude'>;
  readonly stamp: string;
}

interface PluginState {
  readonly reading: PluginReading;
  readonly install?: Install;
  readonly orderStamp: string;
  readonly listStamp: string;
  readonly fileStamp: string;
}

/** A set-up that stays open while other programs change its files. Each part is read when it is first needed. */
export class LiveSetup {
  readonly id: string;
  readonly #options: SetupOptions;
  readonly #label: string | undefined;
  readonly #onChange: () => void;
  #opened: Opened;
  #metadata: MetadataState | undefined;
  #plugins: PluginState | undefined;
  #workbench: Workbench | undefined;
  #arrangement: { readonly order: readonly string[]; readonly of: string } | undefined;

  constructor(offer: { id: string; label?: string }, options: SetupOptions, opened: Opened, onChange: () => void) {
    this.id = offer.id;
    this.#label = offer.label;
    this.#options = options;
    this.#opened = opened;
    this.#onChange = onChange;
  }

  get setup(): Setup {
    return this.#opened.setup;
  }

  get userlist(): UserlistFile | undefined {
    return this.#readMetadata().userlist;
  }

  /** Why the game's folders are of no use, if they are not there. */
  get absence(): readonly Diagnostic[] | undefined {
    const { reading } = this.#readPlugins();
    return !reading.ok && reading.reason === 'not-found' ? reading.diagnostics : undefined;
  }

  get workbench(): Workbench {
    this.#workbench ??= createWorkbench(this.#ground());
    return this.#workbench;
  }

  /** Kept for a page that reloads, for as long as the game's order stays as it is. */
  arrange(order: readonly string[] | undefined): void {
    this.#arrangement = order && { order, of: this.#readPlugins().orderStamp };
    this.#onChange();
  }

  describe(): ServedSetup {
    const { userlist, files } = this.#readMetadata();
    const { install, orderStamp } = this.#readPlugins();
    if (this.#arrangement?.of !== orderStamp) this.#arrangement = undefined;
    const backups = install ? this.setup.backups.list().backups : [];
    return {
      id: this.id,
      label: this.#label ?? this.setup.game?.name ?? 'Your files',
      folder: install?.mo2Profile ?? install?.gamePath,
      userlist: { path: userlist?.path, text: userlist?.text ?? '' },
      ...files,
      orderStamp,
      arranged: this.#arrangement?.order,
      canApply: install !== undefined,
      canUpdate: this.setup.game !== undefined && this.#options.masterlist === undefined,
      backups: backups.filter(({ undone }) => !undone).map(({ number, created }) => ({ number, created })),
    };
  }

  /** It pauses between steps, so that the browser can fetch the page and get it ready meanwhile. */
  async warmUp(): Promise<void> {
    const sort = (): unknown => this.workbench.analyse({ userlist: this.userlist?.text ?? '' });
    try {
      for (const step of [() => this.#readPlugins(), () => this.#readMetadata(), sort]) {
        await setTimeout(PAUSE_MS);
        step();
      }
    } catch {
      // The page meets the same fault when it asks, and shows it.
    }
  }

  /** Forgets whatever has changed on disk. */
  notice(thorough: boolean): void {
    const [metadata, plugins] = [this.#metadata, this.#plugins];
    if (metadata && (metadata.userlist?.isStale() || metadata.stamp !== this.#stampMetadata())) this.forget('metadata');
    if (!plugins) return;
    const { install, listStamp, fileStamp } = plugins;
    const haveFilesChanged = thorough && install && fileStamp !== stampFiles(pluginFilesOf(install));
    if (haveFilesChanged || listStamp !== this.#stampLists(install)) this.forget('plugins');
  }

  forget(part: 'metadata' | 'plugins' | 'everything'): void {
    if (part !== 'plugins') this.#metadata = undefined;
    if (part !== 'metadata') {
      this.#plugins = undefined;
      this.setup.refresh();
    }
    this.#workbench = undefined;
    this.#onChange();
  }

  /** Looks for the game's folders and files again, too. */
  async reopen(): Promise<Verdict> {
    const opened = await openSetup(this.#options);
    if (!opened.ok) return { ok: false, summary: 'The game could not be read again.', diagnostics: opened.diagnostics };
    this.#opened = opened;
    this.forget('everything');
    return { ok: true, summary: 'Read the game again.', diagnostics: [] };
  }

  #ground(): Ground {
    const { setup } = this;
    const { masterlist, userlists, userlist, files } = this.#readMetadata();
    const { reading } = this.#readPlugins();
    const plugins = reading.ok && !hasErrors(reading.diagnostics) ? reading : undefined;
    const readOldMasterlist = (): Layer | undefined => {
      try {
        return setup.readOldMasterlist();
      } catch {
        // It only improves an offer.
        return undefined;
      }
    };
    return {
      masterlist,
      userlists,
      savedAs: userlist?.format,
      prelude: files.prelude && { name: 'prelude', content: files.prelude.text },
      loadOrder: plugins?.loadOrder,
      facts: plugins?.facts,
      language: setup.language,
      otherProfiles: setup.profilesSharingUserlist,
      diagnostics: wordForPage([...this.#opened.diagnostics, ...reading.diagnostics]),
      oldMasterlist: readOldMasterlist,
      advise: (moves) => (plugins ? wordForPage([...plugins.findings, ...setup.advise(moves)]) : []),
    };
  }

  #stampMetadata(): string {
    const { masterlist, prelude, userlists, editableUserlist } = this.setup.paths;
    return stampFiles([masterlist, prelude, ...userlists.filter((path) => path !== editableUserlist)]);
  }

  #stampLists(install: Install | undefined): string {
    const { plugins } = this.#options;
    return stampFiles(install ? listsOf(install) : [typeof plugins === 'string' ? plugins : undefined]);
  }

  #readMetadata(): MetadataState {
    if (this.#metadata) return this.#metadata;
    const { setup } = this;
    const { masterlist, prelude, editableUserlist } = setup.paths;
    const stamp = this.#stampMetadata();
    const open = editableUserlist === undefined ? undefined : setup.openUserlist('everything');
    const layers = open?.target ?? setup.readMetadata();
    const served = (path: string): ServedFile => {
      const content = setup.sources.get(path) ?? '';
      return { path, text: typeof content === 'string' ? content : decodeText(content).text };
    };
    const files = {
      masterlist:
        masterlist === undefined
          ? undefined
          : { ...served(masterlist), modified: statSync(masterlist).mtime.toISOString() },
      prelude: prelude === undefined ? undefined : served(prelude),
    };
    this.#metadata = { masterlist: layers.masterlist, userlists: layers.userlists, userlist: open?.file, files, stamp };
    return this.#metadata;
  }

  #readPlugins(): PluginState {
    if (this.#plugins) return this.#plugins;
    let reading: PluginReading;
    try {
      reading = this.setup.hasPlugins ? this.setup.readPlugins() : { ok: false, reason: 'invalid', diagnostics: [] };
    } catch (error) {
      reading = { ok: false, reason: 'invalid', diagnostics: [diagnoseError(error)] };
    }
    const { install, loadOrder } = reading.ok ? reading : {};
    const names = loadOrder?.plugins.map(({ name }) => name) ?? [];
    this.#plugins = {
      reading,
      install,
      orderStamp: createHash('sha256').update(names.join('\n')).digest('base64'),
      listStamp: this.#stampLists(install),
      fileStamp: stampFiles(install ? pluginFilesOf(install) : []),
    };
    return this.#plugins;
  }
}
