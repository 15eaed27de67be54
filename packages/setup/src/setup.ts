import { join } from 'node:path';
import {
  type Change,
  type ChangeContext,
  type ChangePlan,
  type CheckAnswer,
  type CheckRequest,
  type Comparison,
  type CurationEdit,
  combineLayers,
  compareOrders,
  type ExplainAnswer,
  isCurationEdit,
  type Layer,
  type Listing,
  type Metadata,
  namedOrderOf,
  needsPlugins,
  type Planned,
  type PlannedCuration,
  planChange,
  planCuration,
  type Refused,
  runCheck,
  runDescribe,
  runDiff,
  runExplain,
  runGroupListing,
  runRuleListing,
  runSnapshot,
  runSort,
  type Situation,
  type SortAnswer,
  type SortRequest,
  type Surroundings,
  shownMessages,
  warnOfLocks,
  withCuration,
} from '@loadstone/core';
import { type ContentOptions, findPath } from '@loadstone/game';
import { lockFiles, lockFolders } from '@loadstone/game/internal';
import { type Diagnostic, hasErrors, type Message } from '@loadstone/model';
import type { Move, SortFailure } from '@loadstone/sorter';
import { noMasterlist, noMetadata, noteOldMasterlist, warnOfMo2, warnOfVortex } from './advice.js';
import { type AppliedOrder, type ApplyRequest, applyOrder } from './apply/apply-order.js';
import { Failure } from './failure.js';
import { curationPathIn, isUnseenByVortex } from './find/find-curation.js';
import { MissingInput } from './missing-input.js';
import type { CurationOnDisk } from './read/curation-reader.js';
import type { OrderSource } from './read/read-order.js';
import type { Depth, Plugins } from './read/read-plugins.js';
import { SetupFiles } from './setup-files.js';
import type { Detail } from './storage/layer-cache.js';
import { backupsFolder } from './storage/own-folders.js';
import { UserlistFile } from './storage/userlist-file.js';

export type { OpenUserlist } from './setup-files.js';

/** What every use case can be told. */
export interface Reading extends Pick<ContentOptions, 'onProgress'> {
  /** For the metadata's messages. LOOT's own unless given. */
  readonly language?: string;
}

interface Needs extends Reading {
  /** Stands in for the set-up's own files, so that nothing is said of those. */
  readonly metadata?: Metadata;
  /** Where they are optional, a game that was named but not found is only a note. */
  readonly plugins?: ReturnType<typeof needsPlugins>;
  readonly depth?: Depth;
  /** Stands in for the set-up's own, which is then not read. */
  readonly curation?: CurationOnDisk | undefined;
}

/** How to sort a set-up. */
interface SetupSortRequest extends Omit<SortRequest, 'like'>, Reading, Pick<Needs, 'metadata'> {
  readonly like?: OrderSource | 'frozen';
  /** With `metadata`: the folder whose `loadstone.yaml` goes with it, userlists and all. */
  readonly curationFolder?: string;
}

/** What a plan has beside core's own: the file that `commit` writes. */
export interface PlannedFile {
  /** For a change to `loadstone.yaml`, this is that file. */
  readonly userlist: UserlistFile;
  /** Where `curationText` goes. */
  readonly curationFile?: UserlistFile;
  /** Its text when the plan was made. */
  readonly before: string;
  /** Whether it was planned despite gaps. */
  readonly force?: boolean;
}

type AnyChange = Change | CurationEdit;

/** A change as planned for one set-up. */
export type SetupPlan<Kind extends AnyChange['kind'] = Change['kind']> =
  ((Kind extends Change['kind'] ? Exclude<ChangePlan<Kind>, Refused> : PlannedCuration) & PlannedFile) | Refused;

/** What came of writing a plan. */
export interface Committed {
  readonly ok: boolean;
  /** Whether any file was changed. */
  readonly written: boolean;
  /** Set if nothing was written because another program wrote first. */
  readonly isStale?: boolean;
  /** Where the old text is. */
  readonly backup?: string;
  readonly diagnostics: readonly Diagnostic[];
}

/** A plan, and what came of writing it if that was tried. The diagnostics are those of both. */
export type Edited<Kind extends AnyChange['kind'] = Change['kind']> = SetupPlan<Kind> & {
  readonly committed?: Committed;
};

interface PlanOptions extends Reading {
  readonly onPlanning?: ChangeContext['onProgress'];
  /** For a migration, the old masterlist, if not the one that the last update replaced. */
  readonly from?: string;
}

/** Milliseconds spent on each step. */
type Times = Readonly<Record<'metadata' | 'plugins' | 'sort', number>>;

function timed<T>(work: () => T): [result: T, milliseconds: number] {
  const started = performance.now();
  const result = work();
  return [result, Math.round((performance.now() - started) * 10) / 10];
}

/**
 * One player's game and metadata. Each use case reads what it needs and hands it to `core`, which decides.
 * Its diagnostics are whole: they include those of finding and reading the files.
 */
export class Setup extends SetupFiles {
  /** Which plugins each sort said were moved, so that applying its order moves those lines and no others. */
  readonly #moved = new WeakMap<readonly string[], readonly string[]>();

  /** What is wrong with the set-up as it was found, before anything is read. */
  get diagnostics(): Diagnostic[] {
    return [...this.#lackOf(this.paths.masterlist), ...(this.found?.loot?.diagnostics ?? [])];
  }

  /** Writes nothing. Its diagnostics leave out those that `openSetup` gave, which are also in `diagnostics`. */
  sort({
    like,
    curationFolder,
    ...request
  }: SetupSortRequest = {}): (SortAnswer | SortFailure) & { readonly ms: Times } {
    const list = typeof like === 'object' ? this.readOrder(like) : undefined;
    const curation = this.readCuration(curationFolder && curationPathIn(curationFolder));
    const [surroundings, plugins] = timed(() => this.surroundings({ ...request, curation, plugins: 'required' }));
    const [given, metadata] = timed(() => request.metadata ?? this.readMetadata('ordering'));
    const situation = {
      ...surroundings,
      metadata: curation ? this.withUserlistsOf(curation, given) : given,
      diagnostics: [...(surroundings.diagnostics ?? []), ...(list?.diagnostics ?? [])],
    };
    const [answer, sort] = timed(() =>
      runSort(situation, { ...request, like: like === 'frozen' ? like : list?.order }),
    );
    if (answer.ok)
      this.#moved.set(
        answer.order,
        answer.moves.map(({ name }) => name),
      );
    const opening = request.metadata ? [] : this.diagnostics.map(({ message }) => message);
    const diagnostics = answer.diagnostics.filter(({ message }) => !opening.includes(message));
    return { ...answer, diagnostics, ms: { metadata, plugins, sort } };
  }

  /** All that is wrong with the mods, or with the metadata alone if there are no plugins. */
  check(request: CheckRequest & Reading = {}): CheckAnswer & { readonly hasPlugins: boolean } {
    const situation = this.situation('everything', request);
    const { loadOrder, metadata, diagnostics = [] } = situation;
    if (!loadOrder && !metadata.masterlist && metadata.userlists.length === 0 && !hasErrors(diagnostics))
      throw new MissingInput(
        'there is nothing to check',
        'name a file or a game',
        'masterlist',
        'userlist',
        'plugins',
        'game',
      );
    return { ...runCheck(situation, request), hasPlugins: loadOrder !== undefined };
  }

  /** All that is known of the plugin that a name, or a part of one, means. With no plugins, what the files say of it. */
  describe(name: string, reading: Reading = {}): ReturnType<typeof runDescribe> {
    const plugins = this.hasMetadata ? 'optional' : 'required';
    return runDescribe(this.situation('everything', { ...reading, plugins }), name);
  }

  /** Why one plugin sorts where it does, or why two sort in their order. */
  explain(names: readonly string[], request: SortRequest & Reading = {}): ExplainAnswer | SortFailure {
    return runExplain(this.situation('ordering', { ...request, plugins: 'required' }), names, request);
  }

  /** What changed from one order to another, or to the current one. It has winners if any plugins' contents are at hand. */
  compare(old: OrderSource, next?: OrderSource, reading: Reading = {}): Listing<Comparison> {
    const { loadOrder, diagnostics: read } = this.#findPlugins({ ...reading, plugins: next ? 'optional' : 'required' });
    const current = { order: loadOrder && namedOrderOf('the current order', loadOrder), diagnostics: [] };
    const [older, newer] = [this.readOrder(old), next ? this.readOrder(next) : current];
    const diagnostics = [...read, ...older.diagnostics, ...newer.diagnostics];
    if (!older.order || !newer.order || hasErrors(diagnostics)) return { ok: false, diagnostics };
    return { ...compareOrders(older.order, newer.order, loadOrder), ok: true, diagnostics };
  }

  /** Gives a filter that leaves out the metadata's hidden messages, about a plugin or about none. */
  hiding(curationFolder?: string): (messages: readonly Message[], plugin?: string) => Message[] {
    const curationFile = this.readCuration(curationFolder ? curationPathIn(curationFolder) : this.curationPath)?.file;
    return (messages, plugin) =>
      shownMessages(messages, { curationFile, hiddenInLoot: this.found?.loot?.hiddenMessages }, plugin);
  }

  /** The userlists' rules, or those about one plugin. */
  rules(plugin?: string): ReturnType<typeof runRuleListing> {
    return runRuleListing(this.situation('everything', { depth: 'headers' }), plugin);
  }

  /** The groups with their members. Those `named` must exist. */
  groups(named?: readonly string[]): ReturnType<typeof runGroupListing> {
    return runGroupListing(this.situation('ordering', { depth: 'headers' }), named);
  }

  /** The load order as data that works without the game. */
  snapshot(reading: Reading = {}): ReturnType<typeof runSnapshot> {
    return runSnapshot(this.situation('everything', { ...reading, plugins: 'required' }));
  }

  /** What changed from the masterlist at `oldPath` to the set-up's own. */
  diff(oldPath: string, request: Reading & { readonly strict?: boolean } = {}): ReturnType<typeof runDiff> {
    const old = this.readOldMasterlist(oldPath, 'everything');
    return runDiff(this.situation('everything', request), old, request);
  }

  /** Works out a change to the userlist or to `loadstone.yaml`, or why it is refused. Nothing is written until `commit`. */
  plan<C extends AnyChange>(change: C, options: PlanOptions = {}): SetupPlan<C['kind']> {
    const plan = isCurationEdit(change)
      ? this.#planCuration(change, options)
      : this.#planChange(change as Change, options);
    return plan as SetupPlan<C['kind']>;
  }

  /** Writes a plan, unless the files have changed since it was made. A move's rules and order are one change. */
  commit(plan: (Planned | PlannedCuration) & PlannedFile): Committed {
    const { userlist: file, text, curationFile, force, summary } = plan;
    const { arranged, curationText } = plan.file === 'curation' ? {} : plan;
    const texts = text === file.text ? [] : [{ file, text }];
    if (curationFile && curationText !== undefined) texts.push({ file: curationFile, text: curationText });
    if (arranged) {
      const { ok, backup, diagnostics } = this.apply(arranged, { force, texts, label: summary });
      const isStale = diagnostics.some(({ code }) => code === 'changed-since-read');
      return { ok, written: backup !== undefined, isStale, backup, diagnostics };
    }
    if (texts.length === 0) return { ok: true, written: false, diagnostics: [] };
    const { backup, isStale, diagnostics, notes = [] } = file.save(text);
    const ok = diagnostics.length === 0;
    return { ok, written: ok, isStale, backup, diagnostics: [...diagnostics, ...notes] };
  }

  /** Plans and commits. If another program writes in between, it plans again on the new text, and lets no Loadstone in. */
  edit<C extends AnyChange>(
    change: C,
    { dryRun, ...options }: PlanOptions & { readonly dryRun?: boolean } = {},
  ): Edited<C['kind']> {
    const attempt = (): Edited<C['kind']> => {
      const plan = this.plan<AnyChange>(change, options);
      const committed = plan.ok && !dryRun ? this.commit(plan) : undefined;
      const diagnostics = [...plan.diagnostics, ...(committed?.diagnostics ?? [])];
      return { ...plan, committed, diagnostics } as Edited<C['kind']>;
    };
    const first = attempt();
    if (!first.committed?.isStale) return first;
    this.refresh();
    const folders = change.kind === 'move' ? [backupsFolder(this.machine)] : [];
    const { userlist, curationFile } = first as PlannedFile;
    const files = [userlist, ...(change.kind === 'move' && curationFile ? [curationFile] : [])].map(({ path }) => path);
    return lockFolders(folders, () => lockFiles(files, attempt));
  }

  /** Writes an order after a backup, and reads it back. Unless forced, it refuses if part of the set-up was not found. */
  apply(
    order: readonly string[],
    { force = false, ...more }: Partial<Pick<ApplyRequest, 'force' | 'texts' | 'label' | 'moved'>> = {},
  ): AppliedOrder {
    const found = this.requireInstall();
    const plugins = this.readPlugins('headers');
    if (!plugins.ok) return { ok: false, inForce: 'old', diagnostics: plugins.diagnostics };
    if (!plugins.install) throw new Failure('usage', 'a list or a snapshot has no game behind it to apply an order to');
    const applied = applyOrder({
      texts: more.texts,
      label: more.label,
      moved: more.moved ?? this.#moved.get(order),
      install: plugins.install,
      options: found.options,
      gaps: plugins.gaps,
      order,
      force,
      backupsFolder: backupsFolder(this.machine),
    });
    if (applied.backup) this.refresh();
    return applied;
  }

  /** @deprecated `sort` and `check` include it. */
  advise(moves: readonly Move[]): Diagnostic[] {
    const { loadOrder, advice = [] } = this.surroundings({ depth: 'headers' });
    return [...(loadOrder ? warnOfLocks(moves, loadOrder) : []), ...advice];
  }

  /** What `core`'s use cases work on, for a caller that runs them itself. */
  situation(detail: Detail = 'everything', needs: Needs = {}): Situation {
    return { ...this.surroundings(needs), metadata: this.readMetadata(detail) };
  }

  /** The same without the metadata, for an editor that holds its own. */
  surroundings({ language = this.language, metadata, ...needs }: Needs = {}): Surroundings {
    const { loadOrder, facts, install, diagnostics } = this.#findPlugins(needs);
    const lack = loadOrder?.game && !this.hasMetadata ? [noMetadata(loadOrder.game)] : [];
    const { file } = (needs.plugins === 'none' ? undefined : (needs.curation ?? this.#requireNamedCuration())) ?? {};
    const surroundings = {
      loadOrder,
      facts,
      language,
      diagnostics: [...(metadata ? this.#lackOf(metadata.masterlist) : this.diagnostics), ...diagnostics, ...lack],
      advice: loadOrder && [
        ...(install ? warnOfMo2(install, this.machine) : []),
        ...(metadata ? [] : this.#adviseOnMetadata()),
      ],
      oldMasterlist: () => this.#tryOldMasterlist(),
      otherProfiles: install && this.profilesSharingUserlist,
      profileUserlist: install?.mo2Profile && join(install.mo2Profile, 'userlist.yaml'),
      isCurationUnseenByVortex:
        file && this.found && !this.options.config && isUnseenByVortex(file.name, this.found, this.machine),
      hiddenInLoot: this.found?.loot?.hiddenMessages,
      isVortexUserlist: this.editsVortexUserlist,
    };
    return file ? withCuration(surroundings, file) : surroundings;
  }

  #planChange(change: Change, { from, onPlanning, ...reading }: PlanOptions): SetupPlan {
    if (change.kind === 'migrate') this.#requireMigrationFiles();
    const curation = needsPlugins(change) === 'none' ? undefined : this.#requireNamedCuration();
    const surroundings = this.surroundings({ ...reading, curation, plugins: needsPlugins(change) });
    const { file, target } = this.openUserlist(change.kind === 'rules' ? 'everything' : 'ordering');
    const plan = planChange(change, {
      ...surroundings,
      oldMasterlist: () => this.readOldMasterlist(from),
      userlist: target,
      onProgress: onPlanning,
    });
    const diagnostics = [...new Set([...(surroundings.diagnostics ?? []), ...plan.diagnostics])];
    return {
      ...plan,
      diagnostics,
      ...(plan.ok && {
        userlist: file,
        curationFile: curation && new UserlistFile(curation.file.name, curation.bytes),
        before: file.text,
        force: 'force' in change && change.force,
      }),
    } as SetupPlan;
  }

  #planCuration(edit: CurationEdit, reading: Reading): SetupPlan<CurationEdit['kind']> {
    const curation = this.readCuration(this.curationPath);
    if (!curation)
      throw new MissingInput(
        'there is no userlist for loadstone.yaml to lie beside',
        'name the file; it is created if need be',
        'config',
      );
    const isAboutFindings = edit.kind === 'hide' || edit.kind === 'unhide';
    const plugins = edit.kind === 'freeze' ? 'required' : 'optional';
    const needs = { ...reading, curation, plugins, depth: isAboutFindings ? 'contents' : 'headers' } as const;
    const situation =
      edit.kind === 'freeze' || edit.kind === 'thaw'
        ? { ...this.surroundings(needs), metadata: combineLayers({}) }
        : this.situation(isAboutFindings ? 'everything' : 'ordering', needs);
    const plan = planCuration(edit, situation);
    const diagnostics = [...new Set([...(situation.diagnostics ?? []), ...plan.diagnostics])];
    const userlist = new UserlistFile(curation.file.name, curation.bytes);
    return plan.ok ? { ...plan, diagnostics, userlist, before: userlist.text } : { ...plan, diagnostics };
  }

  /** A slip in the name must not pass for a profile with nothing frozen. */
  #requireNamedCuration(): CurationOnDisk | undefined {
    const curation = this.readCuration(this.curationPath);
    if (curation && !curation.bytes && this.options.config)
      throw new Failure('io', `could not read ${curation.file.name}: there is no such file`);
    return curation;
  }

  #findPlugins({
    plugins = 'optional',
    depth,
    onProgress,
  }: Needs): Partial<Plugins> & { diagnostics: readonly Diagnostic[] } {
    if (plugins === 'none' || (plugins === 'optional' && !this.hasPlugins)) return { diagnostics: [] };
    if (!this.hasPlugins) {
      const help = 'name a game and its folder, a Mod Organizer 2 instance, or a file of plugins';
      throw new MissingInput(
        'there are no plugins to work on, as no game was found',
        help,
        'game',
        'folders',
        'plugins',
      );
    }
    const reading = this.readPlugins(depth, { onProgress });
    const missing = !reading.ok && reading.reason === 'not-found' && reading.diagnostics.at(-1);
    if (!missing) return reading;
    const { gamePath, localPath, myGamesPath, mo2Instance, mo2Profile } = this.options;
    const isNeeded =
      plugins === 'required' || (gamePath ?? localPath ?? myGamesPath ?? mo2Instance ?? mo2Profile) !== undefined;
    const note = { severity: 'info', message: `${missing.message}, so no plugins were read` } as const;
    return { diagnostics: [{ ...missing, remedies: [{ kind: 'give', inputs: ['folders'] }], ...(!isNeeded && note) }] };
  }

  #lackOf(masterlist: unknown): Diagnostic[] {
    return this.game && masterlist === undefined ? [noMasterlist(this.game)] : [];
  }

  #adviseOnMetadata(): Diagnostic[] {
    const { masterlist, userlists, plugins } = this.options;
    const found = masterlist === undefined ? this.paths.masterlist : undefined;
    const isAllFound = (masterlist ?? userlists ?? plugins) === undefined;
    return [
      ...(this.found && isAllFound ? warnOfVortex(this.found, this.machine) : []),
      ...(found && this.game ? noteOldMasterlist(found, this.game) : []),
    ];
  }

  #tryOldMasterlist(): Layer | undefined {
    try {
      return this.readOldMasterlist();
    } catch {
      // It only improves an offer.
      return undefined;
    }
  }

  #requireMigrationFiles(): void {
    const { masterlist, userlists } = this.paths;
    const userlist = userlists.at(-1);
    if (masterlist === undefined) throw new MissingInput('the new masterlist is not known', 'name it', 'masterlist');
    if (userlist === undefined) throw new MissingInput('there is no userlist to migrate', 'name it', 'userlist');
    if (!findPath(userlist)) throw new Failure('io', `could not read the userlist ${userlist}: there is no such file`);
  }
}
