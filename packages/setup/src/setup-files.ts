import { existsSync, readdirSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { combineLayers, type EditTarget, type Layer, type Metadata } from '@loadstone/core';
import { type ContentOptions, findPath, findVortexData, type Install, isSamePath, type Machine } from '@loadstone/game';
import { type Game, LIMITS } from '@loadstone/model';
import type { SourceFile } from '@loadstone/yaml';
import { Backups } from './apply/backups.js';
import { findProfile } from './find/choose-setup.js';
import { findCurationPath } from './find/find-curation.js';
import type { FoundInstall } from './find/find-install.js';
import { findMetadata, type MetadataPaths } from './find/find-metadata.js';
import { MissingInput } from './missing-input.js';
import type { SetupOptions } from './options.js';
import { type CurationOnDisk, CurationReader } from './read/curation-reader.js';
import { LayerReader } from './read/layer-reader.js';
import { readInput } from './read/read-input.js';
import { type OrderReading, type OrderSource, readOrder } from './read/read-order.js';
import { type Depth, type PluginReading, readInstall, readList } from './read/read-plugins.js';
import { findDownloads } from './storage/downloads.js';
import type { Detail } from './storage/layer-cache.js';
import { backupsFolder, cacheFolder, downloadsFolder } from './storage/own-folders.js';
import { UserlistFile } from './storage/userlist-file.js';
import { findAddresses, type UpdateOptions } from './update/addresses.js';
import { type MasterlistUpdate, updateMasterlist } from './update/update-masterlist.js';

/** The last userlist as it is on disk now, and the layers under it. */
export interface OpenUserlist {
  readonly file: UserlistFile;
  readonly target: EditTarget;
}

/**
 * The files of one player's game. Metadata is read afresh at each call. Plugins are read once, so that an order is
 * applied to the install that it was sorted for, and again after `refresh`, applying or undoing.
 * Problems in the files are returned; a file that cannot be read throws a `Failure`.
 */
export class SetupFiles {
  protected readonly options: SetupOptions;
  protected readonly machine: Machine;
  protected readonly found: FoundInstall | undefined;
  readonly #cache: string | undefined;
  readonly #sources = new Map<string, SourceFile['content']>();
  readonly #layers: LayerReader;
  readonly #curations = new CurationReader(this.#sources);
  #plugins: { readonly depth: Depth; readonly reading: PluginReading } | undefined;
  #lastInstall: Install | undefined;

  constructor(options: SetupOptions, machine: Machine, install: FoundInstall | undefined) {
    this.options = options;
    this.machine = machine;
    this.found = install;
    this.#cache = options.cache === false ? undefined : cacheFolder(machine);
    this.#layers = new LayerReader(this.#cache, this.#sources);
  }

  get game(): Game | undefined {
    return this.found?.options.game;
  }

  /** Whether there is a list, a snapshot or an install to read plugins from. */
  get hasPlugins(): boolean {
    return this.options.plugins !== undefined || this.found !== undefined;
  }

  /** Whether anything names a metadata file, or a game whose files could be looked for. */
  get hasMetadata(): boolean {
    return this.game !== undefined || this.paths.masterlist !== undefined || this.paths.userlists.length > 0;
  }

  /** The install as it was last read, to tell which folders and lists were used. */
  get lastInstall(): Install | undefined {
    return this.#lastInstall;
  }

  /** The metadata files in use, whether they were named or found. `config` is the `loadstone.yaml`, if there is one. */
  get paths(): MetadataPaths & { readonly config?: string } {
    const own = findMetadata(this.options, this.found, this.machine);
    const curation = this.readCuration(findCurationPath(this.options, this.found, own.editableUserlist));
    if (!curation?.bytes) return own;
    const isOther = (path: string): boolean =>
      ![...own.userlists, own.editableUserlist ?? []].flat().some((each) => isSamePath(each, path));
    return { ...own, userlists: [...curation.userlists.filter(isOther), ...own.userlists], config: curation.file.name };
  }

  /** Where the profile's `loadstone.yaml` is, or would be. */
  get curationPath(): string | undefined {
    const { editableUserlist } = findMetadata(this.options, this.found, this.machine);
    return findCurationPath(this.options, this.found, editableUserlist);
  }

  /** The profile's `loadstone.yaml`, for an editor to save. It need not exist yet. */
  openCuration(): UserlistFile | undefined {
    const curation = this.readCuration(this.curationPath);
    return curation && new UserlistFile(curation.file.name, curation.bytes);
  }

  /** The one that LOOT is shown in, for the metadata's messages. */
  get language(): string | undefined {
    return this.found?.loot?.language;
  }

  /** Where Vortex keeps its userlist for this game, or would, if it is on this machine. */
  get vortexUserlist(): string | undefined {
    const { game, localPath } = this.found?.options ?? {};
    return game && findVortexData(this.machine, game, localPath)?.userlistPath;
  }

  /** Whether edits go to Vortex's own userlist. */
  get editsVortexUserlist(): boolean {
    const theirs = this.found?.vortex?.userlistPath;
    return theirs !== undefined && theirs === this.paths.editableUserlist;
  }

  /** The names of Mod Organizer 2's other profiles, if a change to the userlist would reach them too. */
  get profilesSharingUserlist(): string[] {
    const { options, instance } = this.found ?? {};
    const profile = options && findProfile(options, instance);
    if (profile === undefined || this.options.userlists) return [];
    const folder = dirname(resolve(profile));
    const isOther = (name: string): boolean => !isSamePath(join(folder, name), profile);
    return readdirSync(folder).filter((name) => findPath(folder, name, 'modlist.txt') && isOther(name));
  }

  /** The files read so far by the names that diagnostics give them, to show their lines. */
  get sources(): ReadonlyMap<string, SourceFile['content']> {
    return this.#sources;
  }

  /** This install's backups. */
  get backups(): Backups {
    const { options, instance } = this.requireInstall();
    const { game, gamePath, localPath, cache } = options;
    const mo2Profile = findProfile(options, instance);
    const filter = mo2Profile === undefined ? { game, gamePath, localPath, mo2Profile: null } : { mo2Profile };
    return new Backups(backupsFolder(this.machine), filter, () => this.refresh(), { machine: this.machine, cache });
  }

  /** With `ordering`, it loads sooner and holds only what can affect an order. */
  readMetadata(detail: Detail = 'everything'): Metadata {
    const { paths } = this;
    const masterlist = this.#readMasterlist(paths, detail);
    return combineLayers({ masterlist, userlists: paths.userlists.map((path) => this.#layers.userlist(path)) });
  }

  /** The masterlist at `path`, or else the one that the last update replaced, if there is one. */
  readOldMasterlist(path: string, detail?: Detail): Layer;
  readOldMasterlist(path?: string): Layer | undefined;
  readOldMasterlist(path?: string, detail?: Detail): Layer | undefined {
    if (path !== undefined) return this.#layers.oldMasterlist(path, this.paths.prelude, detail);
    const previous = this.found && findDownloads(this.#downloadsFolder(), 'previous');
    return previous && this.#layers.oldMasterlist(previous.masterlist, previous.prelude);
  }

  readPlugins(depth: Depth = 'contents', { onProgress }: Pick<ContentOptions, 'onProgress'> = {}): PluginReading {
    if (this.#plugins && (this.#plugins.depth === 'contents' || depth === 'headers')) return this.#plugins.reading;
    const { plugins, codePage } = this.options;
    const list = typeof plugins === 'string' ? readInput('plugin list', plugins, LIMITS.pluginListBytes) : plugins;
    if (list) this.#sources.set(list.name, list.content);
    const reading = list
      ? readList(list, { game: this.game, codePage })
      : readInstall(this.requireInstall(), depth, { onProgress });
    this.#plugins = { depth, reading };
    this.#lastInstall = reading.ok ? reading.install : undefined;
    return reading;
  }

  /** A list, a snapshot or a backup, as an order to sort like or to compare. */
  readOrder(source: OrderSource): OrderReading {
    return readOrder(source, { game: this.game, codePage: this.options.codePage }, () => this.backups, this.#sources);
  }

  /** Forgets the plugins that were read. */
  refresh(): void {
    this.#plugins = undefined;
  }

  /** For editing. The userlist need not exist yet. */
  openUserlist(detail: Detail = 'ordering'): OpenUserlist {
    const { paths } = this;
    const path = paths.editableUserlist;
    if (path === undefined)
      throw new MissingInput('there is no userlist to edit', 'name one; it is created if need be', 'userlist');
    const file = new UserlistFile(path, existsSync(path) ? this.#layers.read('userlist', path).content : undefined);
    const masterlist = this.#readMasterlist(paths, detail);
    const userlists = paths.userlists.filter((other) => other !== path).map((other) => this.#layers.userlist(other));
    return {
      file,
      target: { masterlist, userlists, userlist: { name: path, content: file.text }, savedAs: file.format },
    };
  }

  /** Downloads the masterlist and the prelude into Loadstone's own folder. */
  async update(options: UpdateOptions = {}): Promise<MasterlistUpdate> {
    const { options: install, loot } = this.requireInstall();
    const chosen = { masterlist: loot?.masterlistSource, prelude: loot?.preludeSource };
    const addresses = findAddresses(install.game, options, chosen, this.machine);
    return updateMasterlist({
      addresses,
      needsPrelude: addresses.masterlist !== chosen.masterlist || (options.preludeUrl ?? chosen.prelude) !== undefined,
      seconds: options.timeout ?? 60,
      signal: options.signal,
      folder: this.#downloadsFolder(),
      cache: this.#cache,
      sources: this.#sources,
    });
  }

  protected readCuration(path: string | undefined): CurationOnDisk | undefined {
    return path === undefined ? undefined : this.#curations.read(path);
  }

  /** Puts a list's own userlists under those of some metadata. */
  protected withUserlistsOf({ userlists }: CurationOnDisk, metadata: Metadata): Metadata {
    if (userlists.length === 0) return metadata;
    const under = userlists.map((path) => this.#layers.userlist(path));
    return combineLayers({ ...metadata, userlists: [...under, ...metadata.userlists] });
  }

  protected requireInstall(): FoundInstall {
    if (!this.found) throw new MissingInput('no game was named, and none was found', 'name one', 'game');
    return this.found;
  }

  #downloadsFolder(): string {
    const { options, loot } = this.requireInstall();
    return downloadsFolder(this.machine, options.game, loot?.masterlistSource);
  }

  #readMasterlist({ masterlist, prelude }: MetadataPaths, detail: Detail): Layer | undefined {
    if (masterlist === undefined) return prelude === undefined ? undefined : this.#layers.prelude(prelude);
    const layer = this.#layers.masterlist(masterlist, prelude, detail);
    // A player cannot act on slips in the official masterlist, so only a check shows them unasked.
    const isQuiet = detail === 'ordering' && this.options.masterlist === undefined;
    return isQuiet
      ? { ...layer, diagnostics: layer.diagnostics.filter(({ severity }) => severity === 'error') }
      : layer;
  }
}
