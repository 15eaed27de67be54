import { foldName, type Game, type Plugin } from '@loadstone/model';
import type { ConditionEnvironment, Fact } from './environment.js';

/** How much a list of plugins can be trusted to settle. */
export interface PluginListOptions {
  /** Decides which extensions are plugins'. Without it, those of every game are. */
  readonly game?: Game;
  /** False if the plugins' `master` fields are guesses. True by default. */
  readonly masterFlagsKnown?: boolean;
}

/** Answers what a complete list of the installed plugins settles, and "unknown" for all that needs a disk. */
export function createPluginListEnvironment(
  plugins: readonly Plugin[],
  { game, masterFlagsKnown = true }: PluginListOptions = {},
): ConditionEnvironment {
  const extensions = game?.pluginExtensions ?? ['.esm', '.esp', '.esl'];
  const byName = new Map(plugins.map((plugin) => [foldName(plugin.name), plugin]));
  const distinct = [...byName.values()];
  const listing = { names: distinct.map(({ name }) => name), onlyExtensions: extensions };
  const activeNames = distinct.filter(({ active }) => active !== false).map(({ name }) => name);

  const find = (path: string): Fact<Plugin> => {
    const key = foldName(path.replace(/^(?:\.[/\\])+/, ''));
    const isPluginName = !/[/\\]/.test(key) && extensions.some((extension) => key.endsWith(extension));
    return byName.get(key) ?? (isPluginName ? null : undefined);
  };
  const exists = (path: string): boolean | undefined => {
    const plugin = find(path);
    return plugin === undefined ? undefined : plugin !== null;
  };
  const noneIfAbsent = (path: string): null | undefined => (find(path) === null ? null : undefined);

  return {
    exists,
    isReadable: exists,
    isMaster(path): boolean | undefined {
      const plugin = find(path);
      if (!plugin) return exists(path);
      // Where nothing loads as a master, the condition still asks for the header's flag, which a list lacks.
      if (masterFlagsKnown && game?.masterRule !== 'never') return plugin.master === true;
      return game?.masterRule === 'flag-or-extension' && /\.es[ml]$/i.test(plugin.name) ? true : undefined;
    },
    isExecutable: (path) => (find(path) === undefined ? undefined : false),
    fileSize: noneIfAbsent,
    crc: noneIfAbsent,
    description: noneIfAbsent,
    version: noneIfAbsent,
    productVersion: noneIfAbsent,
    listFolder: (path) => (/^(?:\.[/\\])*\.?$/.test(path) ? listing : undefined),
    isActive(name): boolean {
      const plugin = byName.get(foldName(name));
      return plugin !== undefined && plugin.active !== false;
    },
    activePlugins: () => activeNames,
  };
}
