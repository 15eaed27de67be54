import { dirname } from 'node:path';
import {
  combineLayers,
  type EvaluatedMetadata,
  evaluateMetadata,
  type LoadOrder,
  type Metadata,
} from '@loadstone/core';
import type { Machine } from '@loadstone/game';
import { createGroup, type Diagnostic, findGame, foldName, type PluginMetadata } from '@loadstone/model';
import { openSetup, type Setup } from '@loadstone/setup';
import { orderGroups, type SortFailure, type SortProblem, type UndefinedGroupProblem } from '@loadstone/sorter';
import { Refusal } from '../problems/refusal.js';
import { cycleError, undefinedGroupError, VortexError } from './errors.js';
import { InstalledPlugins, keyOf } from './installed-plugins.js';
import { Lists } from './lists.js';
import { toGroup, toMessage, toMetadata, toPlugin, toVertex, type Vertex, type VortexGroup } from './shapes.js';

export interface SessionHost {
  readonly machine: Machine | undefined;
  log(diagnostics: readonly Diagnostic[]): void;
}

/**
 * Told that a group does not exist, Vortex cuts it from the userlist and sorts again. That would go on for ever if
 * another file names the group.
 */
function isMendedByVortex(problem: SortProblem, { userlists }: Metadata): problem is UndefinedGroupProblem {
  if (problem.kind !== 'undefined-group' || !problem.origin?.layer) return false;
  const file = problem.origin.location?.file;
  return file === undefined || userlists.some(({ name }) => name === file);
}

const saysNothing = (metadata: PluginMetadata): boolean =>
  metadata.group === undefined && Object.values(metadata).every((value) => !Array.isArray(value) || value.length === 0);

/** One game, with the methods of Vortex's `loot` module. Each public method can be called from Vortex by its name. */
export class Session {
  readonly #setup: Setup;
  readonly #host: SessionHost;
  readonly #lists: Lists;
  readonly #plugins: InstalledPlugins;
  /** Where Vortex keeps its userlist unless it shows otherwise. */
  readonly #usualFolder: string | undefined;
  #evaluated: { metadata: Metadata; loadOrder: LoadOrder; view: EvaluatedMetadata } | undefined;

  constructor(setup: Setup, host: SessionHost, usualFolder?: string) {
    this.#usualFolder = usualFolder;
    this.#setup = setup;
    this.#host = host;
    this.#lists = new Lists(host.machine);
    this.#plugins = new InstalledPlugins(setup);
  }

  static async open(host: SessionHost, game = '', gamePath = '', localPath = ''): Promise<Session> {
    if (!findGame(game)) throw new VortexError('game not supported');
    const paths = { gamePath: gamePath || undefined, localPath: localPath || undefined };
    const opened = await openSetup({ game, ...paths, config: false, machine: host.machine });
    if (!opened.ok) throw new Refusal(opened.diagnostics);
    const userlist = opened.setup.vortexUserlist;
    return new Session(opened.setup, host, userlist && dirname(userlist));
  }

  async loadLists(masterlist = '', userlist = '', prelude = ''): Promise<void> {
    const { userlists } = await this.#lists.load({ masterlist, userlist, prelude });
    this.#host.log(userlists.flatMap(({ diagnostics }) => diagnostics));
  }

  loadCurrentLoadOrderState(): void {
    this.#setup.refresh();
    this.#plugins.read('headers');
  }

  clearConditionCache(): void {
    this.#setup.refresh();
  }

  loadPlugins(names: readonly string[], headersOnly = false): void {
    this.#plugins.load(names, headersOnly);
  }

  getPlugin(name: string): object | undefined {
    const found = this.#plugins.describe(name);
    return found && toPlugin(found.plugin, found.crc);
  }

  async getPluginMetadata(name: string, withUser = true, evaluate = true): Promise<object | undefined> {
    const metadata = await this.#metadata(withUser);
    const found = evaluate
      ? this.#evaluate(metadata, (evaluated) => evaluated.metadataOf(name))
      : metadata.merged.metadataOf(name);
    const canHide = found && evaluate && [found.msg, found.dirty, found.inc].some(({ length }) => length > 0);
    const shown = canHide ? this.#setup.hiding(this.#curationFolder).metadata(name, found) : found;
    return shown && !saysNothing(shown) ? toMetadata(shown) : undefined;
  }

  async getGeneralMessages(evaluate = true): Promise<object[]> {
    const metadata = await this.#lists.current();
    const messages = evaluate ? this.#evaluate(metadata, (all) => all.generalMessages()) : metadata.merged.globals;
    return (evaluate ? this.#setup.hiding(this.#curationFolder).generalMessages(messages) : messages).map(toMessage);
  }

  /** `names` is the current order. Nothing is written, but for a backup of the userlist when it is about to be cut. */
  async sortPlugins(names: readonly string[]): Promise<readonly string[]> {
    const metadata = await this.#lists.current();
    const sorted = this.#setup.sort({
      metadata,
      names: this.#plugins.select(names),
      willBeWritten: true,
      curationFolder: this.#curationFolder,
      // Vortex has no dragging, and sends a plugin that comes back first.
      like: 'frozen',
    });
    if (!sorted.ok) throw this.#errorFor(sorted, metadata);
    this.#host.log(sorted.diagnostics.filter(({ hidden }) => !hidden));
    return sorted.order;
  }

  async getGroupsPath(earlier: string, later: string): Promise<Vertex[]> {
    const path = orderGroups((await this.#lists.current()).merged.groups).pathBetween(earlier, later);
    return path ? [...path.map(toVertex), { name: later, typeOfEdgeToNextVertex: '' }] : [];
  }

  async getGroups(withUser = true): Promise<VortexGroup[]> {
    return (await this.#metadata(withUser)).merged.groups.map(toGroup);
  }

  async getUserGroups(): Promise<VortexGroup[]> {
    return (await this.#lists.current()).userlists.flatMap(({ document }) => document.groups.map(toGroup));
  }

  setUserGroups(groups: readonly VortexGroup[]): Promise<void> {
    return this.#lists.setUserGroups(groups.map((group) => createGroup({ ...group, after: group.afterGroups })));
  }

  getLoadOrder(): string[] {
    return this.#plugins.read('headers').loadOrder.plugins.map(({ name }) => name);
  }

  setLoadOrder(names: readonly string[]): void {
    this.#setup.refresh();
    const applied = this.#setup.apply(names);
    if (!applied.ok) throw new Refusal(applied.diagnostics);
  }

  isPluginActive(name: string): boolean {
    const key = keyOf(name);
    return this.#plugins.read('headers').loadOrder.plugins.some((one) => one.active && foldName(one.name) === key);
  }

  get #curationFolder(): string | undefined {
    return this.#lists.folder ?? this.#usualFolder;
  }

  async #metadata(withUser: boolean): Promise<Metadata> {
    const metadata = await this.#lists.current();
    return withUser ? metadata : combineLayers({ masterlist: metadata.masterlist });
  }

  /** An item whose condition cannot be evaluated is left out and logged, so that the others are still shown. */
  #evaluate<T>(metadata: Metadata, pick: (evaluated: EvaluatedMetadata) => T): T {
    const { loadOrder } = this.#plugins.read('headers');
    if (this.#evaluated?.metadata !== metadata || this.#evaluated.loadOrder !== loadOrder)
      this.#evaluated = { metadata, loadOrder, view: evaluateMetadata(metadata, loadOrder) };
    const { view } = this.#evaluated;
    const known = view.diagnostics.length;
    const picked = pick(view);
    this.#host.log(view.diagnostics.slice(known));
    return picked;
  }

  #errorFor({ problems, diagnostics }: SortFailure, metadata: Metadata): Error {
    const missing = problems.find((problem) => isMendedByVortex(problem, metadata));
    if (missing) {
      const backup = this.#lists.backUpUserlist();
      const message = `Vortex will drop the rules that name the group "${missing.group}"; the userlist was copied to ${backup}`;
      if (backup) this.#host.log([{ severity: 'warning', code: 'undefined-group', message }]);
      return undefinedGroupError(missing.group);
    }
    const cycle = problems.find((problem) => problem.kind === 'cycle');
    return cycle ? cycleError(cycle) : new Refusal(diagnostics);
  }
}
