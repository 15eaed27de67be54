import {
  type CheckAnswer,
  type CheckRequest,
  type Comparison,
  compareOrders,
  createHiding,
  type ExplainAnswer,
  type Hiding,
  type Listing,
  namedOrderOf,
  runCheck,
  runDescribe,
  runDiff,
  runExplain,
  runGroupListing,
  runRuleListing,
  runSnapshot,
  runSort,
  type SortAnswer,
  type SortRequest,
  warnOfLocks,
} from '@loadstone/core';
import { type Diagnostic, hasErrors } from '@loadstone/model';
import type { Move, SortFailure } from '@loadstone/sorter';
import { curationPathIn } from './find/find-curation.js';
import { MissingInput } from './missing-input.js';
import type { OrderSource } from './read/read-order.js';
import { SetupChanges } from './setup-changes.js';
import type { Needs, Reading } from './setup-inputs.js';

/** How to sort a set-up. */
interface SetupSortRequest extends Omit<SortRequest, 'like'>, Reading, Pick<Needs, 'metadata'> {
  readonly like?: OrderSource | 'frozen';
  /** With `metadata`: the folder whose `loadstone.yaml` goes with it, userlists and all. */
  readonly curationFolder?: string;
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
export class Setup extends SetupChanges {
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
      this.moved.set(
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
    if (!loadOrder && !metadata.masterlist && metadata.userlists.length === 0 && !hasErrors(diagnostics)) {
      const help = 'name a file or a game';
      const missing = new MissingInput('there is nothing to check', help, 'masterlist', 'userlist', 'plugins', 'game');
      throw Object.assign(missing, { findings: diagnostics });
    }
    return { ...runCheck(situation, request), hasPlugins: loadOrder !== undefined };
  }

  /** All that is known of the plugin that a name, or a part of one, means. With no plugins, what the files say of it. */
  describe(name: string, reading: Reading = {}): ReturnType<typeof runDescribe> {
    const { masterlist, userlists } = this.paths;
    const plugins = masterlist !== undefined || userlists.length > 0 ? 'optional' : 'required';
    return runDescribe(this.situation('everything', { ...reading, plugins }), name);
  }

  /** Why one plugin sorts where it does, or why two sort in their order. */
  explain(names: readonly string[], request: SortRequest & Reading = {}): ExplainAnswer | SortFailure {
    return runExplain(this.situation('ordering', { ...request, plugins: 'required' }), names, request);
  }

  /** What changed from one order to another, or to the current one. It has winners if any plugins' contents are at hand. */
  compare(old: OrderSource, next?: OrderSource, reading: Reading = {}): Listing<Comparison> {
    const { loadOrder, diagnostics: read } = this.findPlugins({ ...reading, plugins: next ? 'optional' : 'required' });
    const current = { order: loadOrder && namedOrderOf('the current order', loadOrder), diagnostics: [] };
    const [older, newer] = [this.readOrder(old), next ? this.readOrder(next) : current];
    const diagnostics = [...read, ...older.diagnostics, ...newer.diagnostics];
    if (!older.order || !newer.order || hasErrors(diagnostics)) return { ok: false, diagnostics };
    return { ...compareOrders(older.order, newer.order, loadOrder), ok: true, diagnostics };
  }

  /** Gives the filters that leave hidden findings out of what a mod manager is told. */
  hiding(curationFolder?: string): Hiding {
    const curationFile = this.readCuration(curationFolder ? curationPathIn(curationFolder) : this.curationPath)?.file;
    return createHiding({ curationFile, hiddenInLoot: this.found?.loot?.hiddenMessages });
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

  /** @deprecated `sort` and `check` include it. */
  advise(moves: readonly Move[]): Diagnostic[] {
    const { loadOrder, advice = [] } = this.surroundings({ depth: 'headers' });
    return [...(loadOrder ? warnOfLocks(moves, loadOrder) : []), ...advice];
  }
}
