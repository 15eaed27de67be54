import {
  type CleaningData,
  chooseText,
  type Diagnostic,
  type FileReference,
  foldName,
  type LocalisedText,
  type Message,
  type Plugin,
  type PluginMetadata,
  type Severity,
} from '@loadstone/model';
import type { Metadata } from '../load/load-metadata.js';
import type { LoadOrder } from '../load/load-order.js';
import { PLUGIN_NAME } from '../load/read-plugin-list.js';
import type { ConditionLog } from '../sort/condition-log.js';
import { checkLimits } from './check-limits.js';

interface Context {
  readonly installed: ReadonlyMap<string, Plugin>;
  readonly conditions: ConditionLog;
  readonly language: string;
}

const SEVERITIES: Record<Message['type'], Severity> = { say: 'info', warn: 'warning', error: 'error' };

function helpFrom(detail: readonly LocalisedText[], { language }: Context): { help?: string } {
  const help = chooseText(detail, language);
  return help ? { help } : {};
}

/** Files are asked about as conditions, so that a snapshot records the answers along with the rest. */
function existsCondition({ name }: FileReference): string {
  const path = name.replaceAll('\\', '/');
  return path === '' || /["*:<>?|]/.test(path) ? 'not ()' : `file("${path}")`;
}

function showMessages(messages: readonly Message[], prefix: string, context: Context): Diagnostic[] {
  return messages.flatMap(({ type, content, condition, location }) => {
    const text = chooseText(content, context.language);
    if (text === undefined || !context.conditions.holds([condition], location)) return [];
    return {
      severity: SEVERITIES[type],
      code: 'message',
      message: prefix + text,
      ...(location && { file: location.file, line: location.line }),
    };
  });
}

function checkMasters(
  plugin: Plugin,
  metadata: PluginMetadata | undefined,
  { installed, conditions }: Context,
): Diagnostic[] {
  const unloaded = (plugin.masters ?? []).filter(
    (name) => !installed.has(foldName(name)) || installed.get(foldName(name))?.active === false,
  );
  if (unloaded.length === 0) return [];
  // A Filter patch is made to be merged with only some of its masters present.
  const isFilter =
    plugin.tags?.includes('Filter') ||
    metadata?.tag.some(({ name, add, condition }) => name === 'Filter' && add && conditions.holds([condition]));
  return (isFilter ? [] : unloaded).map((name) => {
    const [state, verb] = installed.has(foldName(name)) ? ['inactive', 'activate'] : ['missing', 'install'];
    return {
      severity: 'error',
      code: state === 'missing' ? 'missing-master' : 'inactive-master',
      message: `${plugin.name} needs its master ${name}, which is ${state}`,
      help: `${verb} ${name}, or deactivate ${plugin.name}`,
    };
  });
}

function checkFiles(plugin: Plugin, { req, inc }: PluginMetadata, context: Context): Diagnostic[] {
  const { conditions, installed } = context;
  const isMissing = (file: FileReference): boolean =>
    conditions.holds([existsCondition(file), file.constraint], file.location) === false;
  const isPresent = (file: FileReference): boolean =>
    PLUGIN_NAME.test(file.name)
      ? installed.has(foldName(file.name)) && installed.get(foldName(file.name))?.active !== false
      : conditions.holds([existsCondition(file)], file.location) === true;

  const report = (
    files: readonly FileReference[],
    isFault: (file: FileReference) => boolean,
    code: string,
    words: (name: string) => string,
  ): Diagnostic[] => {
    const faults = files.filter((file) => conditions.holds([file.condition], file.location) && isFault(file));
    return Array.from(
      new Map(faults.map((file) => [file.display ?? file.name, file])),
      ([name, { location, detail }]) => ({
        severity: 'error',
        code,
        message: `${plugin.name} ${words(name)}`,
        ...location,
        ...helpFrom(detail, context),
      }),
    );
  };
  return [
    ...report(req, isMissing, 'missing-requirement', (name) => `requires ${name}, which is missing`),
    ...report(inc, isPresent, 'incompatible', (name) => `is incompatible with ${name}, and both are present`),
  ];
}

function checkDirt(plugin: Plugin, dirty: readonly CleaningData[], context: Context): Diagnostic[] {
  return dirty
    .filter(({ crc, condition }) =>
      context.conditions.holds([`checksum("${plugin.name}", ${crc.toString(16).toUpperCase()})`, condition]),
    )
    .map(({ util, itm, udr, nav, detail }) => {
      const counts = [
        [itm, 'identical-to-master records'],
        [udr, 'deleted references'],
        [nav, 'deleted navmeshes'],
      ];
      const found =
        counts
          .filter(([count]) => count)
          .map((pair) => pair.join(' '))
          .join(', ') || 'dirty edits';
      return {
        severity: 'warning',
        code: 'dirty-plugin',
        message: `${plugin.name} needs cleaning: ${util} found ${found}`,
        ...helpFrom(detail, context),
      };
    });
}

/** What the plugins' headers and their metadata say is wrong with an install. */
export function checkPlugins(
  { merged }: Metadata,
  loadOrder: LoadOrder,
  conditions: ConditionLog,
  language: string,
): Diagnostic[] {
  const installed = new Map(loadOrder.plugins.map((plugin) => [foldName(plugin.name), plugin]));
  const context = { installed, conditions, language };
  const perPlugin = loadOrder.plugins.flatMap((plugin) => {
    const metadata = merged.metadataOf(plugin.name);
    const isActive = plugin.active !== false;
    return [
      ...(isActive ? checkMasters(plugin, metadata, context) : []),
      ...(isActive && metadata ? checkFiles(plugin, metadata, context) : []),
      ...checkDirt(plugin, metadata?.dirty ?? [], context),
      ...showMessages(metadata?.msg ?? [], `${plugin.name}: `, context),
    ];
  });
  return [...checkLimits(loadOrder), ...showMessages(merged.globals, '', context), ...perPlugin];
}
