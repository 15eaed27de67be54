import { basename, join } from 'node:path';
import type { LoadedPlugin } from '@loadstone/game';
import { foldName, unghost } from '@loadstone/model';
import type { PluginReading, Setup } from '@loadstone/setup';
import { Refusal } from '../problems/refusal.js';
import { invalidHeaderError, invalidPluginError, notLoadedError } from './errors.js';

type Reading = Extract<PluginReading, { ok: true }>;

export const keyOf = (name: string): string => foldName(unghost(basename(name)));

/** The game's plugins, and which of them Vortex has asked to load. */
export class InstalledPlugins {
  readonly #setup: Setup;
  readonly #indexes = new WeakMap<Reading, ReadonlyMap<string, LoadedPlugin>>();
  /** By key, whether it was loaded in full. */
  readonly #loaded = new Map<string, boolean>();

  constructor(setup: Setup) {
    this.#setup = setup;
  }

  /** As they were when first read after the set-up's last `refresh`. */
  read(depth: 'headers' | 'contents'): Reading {
    const reading = this.#setup.readPlugins(depth);
    if (!reading.ok) throw new Refusal(reading.diagnostics);
    return reading;
  }

  /** All or none. */
  load(names: readonly string[], headersOnly: boolean): void {
    this.#setup.refresh();
    const reading = this.read('contents');
    const absent = names.find((name) => !this.#find(reading, name));
    if (absent !== undefined) {
      this.#refuseIfUnreadable(reading, absent);
      const { gamePath = '', game } = reading.install ?? {};
      throw invalidHeaderError(this.#invalidFile(reading, absent) ?? join(gamePath, game?.dataFolder ?? '', absent));
    }
    for (const name of names) this.#loaded.set(keyOf(name), !headersOnly);
  }

  /** Nothing if it was not loaded. Only a plugin that was loaded in full has a checksum. */
  describe(name: string): { readonly plugin: LoadedPlugin; readonly crc: number | undefined } | undefined {
    const isFull = this.#loaded.get(keyOf(name));
    if (isFull === undefined) return undefined;
    const reading = this.read('contents');
    const plugin = this.#find(reading, name);
    return plugin && { plugin, crc: isFull ? reading.facts?.crc(plugin.name) : undefined };
  }

  /** Their names as they are on disk now: a deployment may have changed them since they were loaded. */
  select(names: readonly string[]): string[] {
    this.#setup.refresh();
    const reading = this.read('contents');
    const found = names.map((name) => {
      const plugin = this.#find(reading, name);
      if (plugin) return plugin.name;
      this.#refuseIfUnreadable(reading, name);
      throw this.#invalidFile(reading, name)
        ? invalidPluginError(name)
        : notLoadedError(name, [...this.#loaded.keys()]);
    });
    for (const name of names) this.#loaded.set(keyOf(name), true);
    return found;
  }

  #find(reading: Reading, name: string): LoadedPlugin | undefined {
    let index = this.#indexes.get(reading);
    if (!index) {
      const plugins = reading.loadOrder.plugins as readonly LoadedPlugin[];
      index = new Map(plugins.map((plugin) => [foldName(plugin.name), plugin]));
      this.#indexes.set(reading, index);
    }
    return index.get(keyOf(name));
  }

  #invalidFile({ diagnostics }: Reading, name: string): string | undefined {
    return diagnostics.find(({ code, file = '' }) => code === 'invalid-plugin' && keyOf(file) === keyOf(name))?.file;
  }

  /** A plugin that another program holds is not a bad one, which Vortex would leave out of its sort. */
  #refuseIfUnreadable({ gaps }: Reading, name: string): void {
    const reasons = gaps.filter(({ file = '' }) => keyOf(file) === keyOf(name));
    if (reasons.length > 0) throw new Refusal(reasons);
  }
}
