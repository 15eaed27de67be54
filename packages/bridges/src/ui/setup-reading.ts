import { statSync } from 'node:fs';
import { createWorkbench, type Ground, type ServedFile, type ServedSetup } from '@loadstone/core/workbench';
import type { DiskRecord } from '@loadstone/game/internal';
import { decodeText } from '@loadstone/model';
import { diagnoseError, type PluginReading, type Setup, type UserlistFile } from '@loadstone/setup';
import { digest } from './own-files.js';
import { PendingBench } from './pending-bench.js';

/** What a routine poll may spend on plugins and folders, of which a large list has thousands. */
const POLL_BUDGET_MS = 30;

interface MetadataState extends Pick<Ground, 'masterlist' | 'userlists'> {
  /** Absent if there is nowhere to save one. */
  readonly userlist?: UserlistFile;
  readonly files: Pick<ServedSetup, 'masterlist' | 'prelude'>;
}

/** Whether anything but the page has written it. */
function hasChanged(file: UserlistFile | undefined): boolean {
  try {
    return file?.isStale() ?? false;
  } catch {
    // Reading it again says what is wrong with it.
    return true;
  }
}

/** One reading of a set-up, with a record of all that it looked at. Each part is read when it is first needed. */
export class SetupReading {
  readonly setup: Setup;
  readonly record: DiskRecord;
  #metadata: MetadataState | undefined;
  #plugins: PluginReading | undefined;
  #bench: PendingBench | undefined;
  #choices: { readonly file?: UserlistFile } | undefined;

  constructor(setup: Setup, record: DiskRecord) {
    this.setup = setup;
    this.record = record;
  }

  get metadata(): MetadataState {
    this.#metadata ??= this.record.during(() => this.#readMetadata());
    return this.#metadata;
  }

  get plugins(): PluginReading {
    this.#plugins ??= this.record.during(() => this.#readPlugins());
    return this.#plugins;
  }

  /** Its `loadstone.yaml`, unless there is nowhere to keep one. */
  get choices(): UserlistFile | undefined {
    this.#choices ??= { file: this.record.during(() => this.setup.openCuration()) };
    return this.#choices.file;
  }

  /** Has the next question go by what was just saved to `loadstone.yaml`. */
  dropAnswers(): void {
    this.#bench = undefined;
  }

  get orderStamp(): string {
    const { plugins } = this;
    return digest(plugins.ok && plugins.loadOrder.plugins.map(({ name }) => name));
  }

  /** Conditions are answered from the disk when they are asked, so that is reading too. */
  ask<T>(question: (bench: PendingBench) => T): T {
    return this.record.during(() => {
      this.#bench ??= new PendingBench(createWorkbench(this.#ground()), this.orderStamp);
      return question(this.#bench);
    });
  }

  /** Whether anything but the userlist has changed. The page writes that itself, and it is read again alone. */
  isStale(thorough: boolean): boolean {
    const userlist = this.#metadata?.userlist?.path;
    const choices = this.#choices?.file;
    const changes = this.record.findChanges(thorough ? undefined : POLL_BUDGET_MS);
    return hasChanged(choices) || changes.some((path) => path !== userlist && path !== choices?.path);
  }

  /** Forgets the userlist, and says so, if it is no longer as it was read or saved. */
  dropStaleUserlist(): boolean {
    const file = this.#metadata?.userlist;
    if (!hasChanged(file)) return false;
    this.record.forget((path) => path === file?.path);
    this.#metadata = undefined;
    this.#bench = undefined;
    return true;
  }

  /** Frees most of its memory. */
  dropPlugins(): void {
    this.#plugins = undefined;
    this.#bench = undefined;
    this.setup.refresh();
  }

  #ground(): Ground {
    const { masterlist, userlists, userlist, files } = this.metadata;
    const { plugins, setup } = this;
    const prelude = files.prelude && { name: 'prelude', content: files.prelude.text };
    // Where the plugins cannot be read, the rules can still be seen and edited.
    const surroundings = setup.surroundings({ plugins: plugins.ok ? 'required' : 'none' });
    const diagnostics = [...(surroundings.diagnostics ?? []), ...(plugins.ok ? [] : plugins.diagnostics)];
    return { ...surroundings, diagnostics, masterlist, userlists, savedAs: userlist?.format, prelude };
  }

  #readMetadata(): MetadataState {
    const { setup } = this;
    const { masterlist, prelude, editableUserlist } = setup.paths;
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
    return { masterlist: layers.masterlist, userlists: layers.userlists, userlist: open?.file, files };
  }

  #readPlugins(): PluginReading {
    try {
      return this.setup.hasPlugins ? this.setup.readPlugins() : { ok: false, reason: 'invalid', diagnostics: [] };
    } catch (error) {
      return { ok: false, reason: 'invalid', diagnostics: [diagnoseError(error)] };
    }
  }
}
