import {
  type Cause,
  type Diagnostic,
  escapeMarkdown,
  type Game,
  type Plugin,
  type PluginMetadata,
} from '@loadstone/model';
import { type Inspection, isActive } from './inspection.js';
import { causeOfNeed } from './needs.js';

/** In these games a record cannot be identified without its masters, so LOOT does not sort while one is absent. */
const needsEveryMaster = (game: Game | undefined): boolean =>
  game?.signature === 'TES3' || game?.numbersMastersByScale === true;

/** A Filter patch is made to be merged with only some of its masters present. */
function isFilter(plugin: Plugin, metadata: PluginMetadata | undefined, inspection: Inspection): boolean {
  const suggestions = metadata?.tag.filter(({ name, add }) => name === 'Filter' && add);
  return plugin.tags?.includes('Filter') || inspection.applying(suggestions).length > 0;
}

function reportUnloaded({ name }: Plugin, master: string, state: 'missing' | 'inactive'): Diagnostic {
  const verb = state === 'missing' ? 'install' : 'activate';
  return {
    severity: 'error',
    code: state === 'missing' ? 'missing-master' : 'inactive-master',
    message: `${name} needs its master ${master}, which is ${state}`,
    help: `${verb} ${master}, or deactivate ${name}`,
    plugin: name,
    other: master,
    cause: causeOfNeed({ label: escapeMarkdown(master), files: state === 'missing' ? [master] : [], state }),
  };
}

function reportUnusedMissing({ name }: Plugin, master: string): Diagnostic {
  const help = 'LOOT does not sort this game while any master is missing: install it, or uninstall what needs it';
  return {
    severity: 'warning',
    code: 'missing-master',
    message: `${name} has the master ${master}, which is missing`,
    help,
    plugin: name,
    other: master,
    cause: {
      ...causeOfNeed({ label: escapeMarkdown(master), files: [master], state: 'missing' }, 'a master of'),
      help,
    },
  };
}

function checkPresence(plugin: Plugin, metadata: PluginMetadata | undefined, inspection: Inspection): Diagnostic[] {
  const unloaded = (plugin.masters ?? []).filter((name) => !isActive(inspection.find(name)));
  if (unloaded.length === 0) return [];
  if (isActive(plugin) && !isFilter(plugin, metadata, inspection)) {
    return unloaded.map((name) => {
      const master = inspection.find(name);
      return reportUnloaded(plugin, master?.name ?? name, master ? 'inactive' : 'missing');
    });
  }
  if (!needsEveryMaster(inspection.game)) return [];
  return unloaded.filter((name) => !inspection.find(name)).map((name) => reportUnusedMissing(plugin, name));
}

/** What is wrong, if anything, with one installed plugin being another's master. */
export function findMasterMisfit(plugin: Plugin, master: Plugin): Diagnostic | undefined {
  const { name } = plugin;
  const help = "no load order can mend this; ask the mod's author for a corrected file, or uninstall it";
  const cause = (message: string): Cause => ({ text: escapeMarkdown(message), help });
  if (master === plugin) {
    const message = `${name} lists itself as its own master`;
    return { severity: 'error', code: 'own-master', message, help, plugin: name, cause: cause(message) };
  }
  if (plugin.light && !/\.esp$/i.test(name) && !master.light && !master.master) {
    const message = `${name} is a light master, so it loads before ${master.name}, a non-master that it needs`;
    return { severity: 'error', code: 'light-needs-non-master', message, help, plugin: name, cause: cause(message) };
  }
  if (!plugin.blueprint && master.blueprint && master.master) {
    return {
      severity: 'warning',
      code: 'blueprint-master',
      message: `${name} has the blueprint master ${master.name} as a master, but the game loads that after it`,
      plugin: name,
      other: master.name,
      cause: {
        text: `${escapeMarkdown(master.name)} is a blueprint master, so the game loads it after the plugins that need it`,
        relation: 'needed by',
        help,
      },
    };
  }
  return undefined;
}

export function checkMasters(
  plugin: Plugin,
  metadata: PluginMetadata | undefined,
  inspection: Inspection,
): Diagnostic[] {
  const installed = inspection.namesOnly ? [] : (plugin.masters ?? []).flatMap((name) => inspection.find(name) ?? []);
  return [
    ...checkPresence(plugin, metadata, inspection),
    ...installed.flatMap((master) => findMasterMisfit(plugin, master) ?? []),
  ];
}
