import { basename, dirname } from 'node:path';
import { combineLayers, type Layer, type Metadata } from '@loadstone/core';
import type { Machine } from '@loadstone/game';
import { createDocument, type Group, hasErrors } from '@loadstone/model';
import { backUpUserlist, openSetup } from '@loadstone/setup';
import { Refusal } from '../problems/refusal.js';

/** Each is empty where there is no such file. */
export interface ListPaths {
  readonly masterlist: string;
  readonly userlist: string;
  readonly prelude: string;
}

/** The metadata that Vortex last asked for. */
export class Lists {
  readonly #machine: Machine | undefined;
  #metadata = combineLayers({});
  #userlistPath: string | undefined;
  /** Set while the last request is unmet. Sorting without those lists would give a wrong order. */
  #failed: ListPaths | undefined;

  constructor(machine: Machine | undefined) {
    this.#machine = machine;
  }

  /** Without a userlist, the one loaded before is kept. */
  async load(given: ListPaths): Promise<Metadata> {
    const paths = { ...given, userlist: given.userlist || (this.#failed?.userlist ?? '') };
    this.#failed = paths;
    const opened = await openSetup({
      masterlist: paths.masterlist || undefined,
      prelude: (paths.masterlist && paths.prelude) || undefined,
      userlists: paths.userlist ? [paths.userlist] : [],
      // It is read at each sort.
      config: false,
      findGame: false,
      machine: this.#machine,
    });
    if (!opened.ok) throw new Refusal(opened.diagnostics);
    const read = opened.setup.readMetadata();
    if (hasErrors(read.diagnostics)) throw new Refusal(read.diagnostics);

    this.#metadata = paths.userlist ? read : combineLayers({ ...read, userlists: this.#metadata.userlists });
    this.#userlistPath = paths.userlist || this.#userlistPath;
    this.#failed = undefined;
    return this.#metadata;
  }

  /** Where Vortex keeps its userlist. It names that only once it exists, but keeps the masterlist in a folder beside it. */
  get folder(): string | undefined {
    if (this.#userlistPath) return dirname(this.#userlistPath);
    const masterlists = dirname(this.#metadata.masterlist?.name ?? '');
    return basename(masterlists).toLowerCase() === 'masterlist' ? dirname(masterlists) : undefined;
  }

  /** After a failure it tries again, as Vortex itself does so only when the userlist changes. */
  async current(): Promise<Metadata> {
    return this.#failed ? this.load(this.#failed) : this.#metadata;
  }

  /** Gives the copy's path, if a userlist was loaded from a file. */
  backUpUserlist(): string | undefined {
    return this.#userlistPath && backUpUserlist(this.#userlistPath);
  }

  /** In memory only. */
  async setUserGroups(groups: readonly Group[]): Promise<void> {
    const { masterlist, userlists } = await this.current();
    const userlist: Layer = userlists[0] ?? { name: 'userlist', document: createDocument(), diagnostics: [] };
    const document = { ...userlist.document, groups };
    this.#metadata = combineLayers({ masterlist, userlists: [{ ...userlist, document }] });
  }
}
