import { createPluginListEnvironment } from '@loadstone/conditions';
import { type Diagnostic, findGame, GAMES, type Game, type Plugin, suggestName, unghost } from '@loadstone/model';
import * as z from 'zod/mini';
import { toDotPath } from 'zod/v4/core';
import { dropRepeats } from './drop-repeats.js';
import { JsonSource } from './json-source.js';
import { answerFrom, type LoadOrder } from './load-order.js';

export const SNAPSHOT_VERSION = 1;
const MOST_FINDINGS = 50;

/** A load order as JSON, with all that sorting and checking it need of the game. */
export interface Snapshot
  extends Pick<
    LoadOrder,
    'lockedPlugins' | 'unplacedPlugins' | 'isAmbiguous' | 'gaps' | 'faults' | 'findings' | 'warnings'
  > {
  readonly snapshotVersion?: number;
  readonly game?: string;
  readonly earlyLoaders?: readonly string[];
  readonly primaryPlugins?: readonly string[];
  readonly conditions?: Readonly<Record<string, boolean>>;
  readonly plugins: readonly Plugin[];
}

type Shape = Record<string, z.ZodMiniType>;

/** Built on demand, to keep it out of start-up. Each error message completes "... must be". */
function snapshotShapes(): { root: Shape; plugin: Shape } {
  const flag = z.boolean('true or false');
  const text = z.string('text in double quotes');
  const texts = z.optional(z.array(text, 'a list of names'));
  const count = z.optional(z.int('a whole number').check(z.gte(0, '0 or more')));
  const integers = z.optional(
    z.custom((list) => Array.isArray(list) && list.every(Number.isSafeInteger), 'a list of whole numbers'),
  );
  const plugin = {
    name: text.check(z.regex(/\S/, "a plugin's file name")),
    ...Object.fromEntries(['master', 'blueprint', 'light', 'medium', 'active'].map((key) => [key, z.optional(flag)])),
    masters: texts,
    tags: texts,
    overrides: count,
    assetCount: count,
    records: integers,
    assets: integers,
  };
  const place = { file: z.optional(text), line: count, column: count };
  const finding = {
    severity: z.enum(['error', 'warning', 'info'], '"error", "warning" or "info"'),
    code: text,
    message: text,
    ...Object.fromEntries(['meaning', 'help', 'plugin', 'other'].map((key) => [key, z.optional(text)])),
    ...place,
    related: z.optional(z.array(z.object({ message: text, ...place }, 'an object with a "message"'), 'a list')),
  };
  const diagnostics = z.optional(z.array(z.object(finding, 'a diagnostic'), 'a list of diagnostics'));
  const root = {
    snapshotVersion: z.optional(
      z
        .int('a whole number')
        .check(z.lte(SNAPSHOT_VERSION, `at most ${SNAPSHOT_VERSION}; a newer Loadstone wrote this file`)),
    ),
    game: z.optional(text),
    earlyLoaders: texts,
    primaryPlugins: texts,
    lockedPlugins: texts,
    unplacedPlugins: texts,
    isAmbiguous: z.optional(flag),
    gaps: diagnostics,
    faults: diagnostics,
    findings: diagnostics,
    warnings: diagnostics,
    conditions: z.optional(z.record(z.string(), flag, 'an object of conditions and their answers')),
    plugins: z.array(z.looseObject(plugin, 'an object with a "name"'), 'a list of plugins'),
  };
  return { root, plugin };
}

/** Other keys are allowed, so only those that look like a slip are worth a word. */
function misspeltKeys(value: object, shape: Shape, path: (string | number)[], source: JsonSource): Diagnostic[] {
  return Object.keys(value).flatMap((key) => {
    const meant = Object.hasOwn(shape, key) ? undefined : suggestName(key, Object.keys(shape));
    if (meant === undefined) return [];
    const message = `the key "${key}" means nothing in a snapshot, and is ignored`;
    return {
      severity: 'warning',
      code: 'unknown-key',
      message,
      ...source.locate([...path, key]),
      help: `did you mean "${meant}"?`,
    };
  });
}

function validate(value: unknown, source: JsonSource): { snapshot?: Snapshot; diagnostics: Diagnostic[] } {
  const shapes = snapshotShapes();
  const result = z.looseObject(shapes.root, 'an object with a "plugins" list').safeParse(value);
  if (!result.success) {
    const diagnostics = result.error.issues.slice(0, MOST_FINDINGS).map(
      ({ path, message }): Diagnostic => ({
        severity: 'error',
        code: 'invalid-snapshot',
        message: `${toDotPath(path) || 'a snapshot'} must be ${message}`,
        ...source.locate(path as (string | number)[]),
      }),
    );
    return { diagnostics };
  }
  // The checked copies lack the keys that a diagnostic may not have.
  const { gaps, faults, findings, warnings } = result.data;
  const snapshot = { ...(value as Snapshot), gaps, faults, findings, warnings } as Snapshot;
  const diagnostics = misspeltKeys(snapshot, shapes.root, [], source);
  for (const [i, plugin] of snapshot.plugins.entries()) {
    if (diagnostics.length < MOST_FINDINGS)
      diagnostics.push(...misspeltKeys(plugin, shapes.plugin, ['plugins', i], source));
  }
  return { snapshot, diagnostics };
}

const cleanName = (name: string): string => unghost(name.trim());

/** `chosenGame` wins over the snapshot's own. */
export function readSnapshot(
  text: string,
  file: string,
  chosenGame: Game | undefined,
): { loadOrder?: LoadOrder; diagnostics: Diagnostic[] } {
  const source = new JsonSource(text, file);
  const parsed = source.parse();
  if ('error' in parsed) return { diagnostics: [parsed.error] };
  const { snapshot, diagnostics } = validate(parsed.value, source);
  if (!snapshot) return { diagnostics };

  const game = chosenGame ?? findGame(snapshot.game ?? '');
  if (!game && snapshot.game !== undefined) {
    diagnostics.push({
      severity: 'warning',
      code: 'unknown-game',
      message: `"${snapshot.game}" is not a supported game, so its early loaders and limits are not known`,
      ...source.locate(['game']),
      help: `the games are ${GAMES.map(({ id }) => id).join(', ')}`,
    });
  }

  const named = snapshot.plugins.map((plugin) => ({
    ...plugin,
    name: cleanName(plugin.name),
    masters: plugin.masters?.map(cleanName),
  }));
  const plugins = dropRepeats(named, (_, i) => source.locate(['plugins', i, 'name']), diagnostics);
  const recorded = new Map(Object.entries(snapshot.conditions ?? {}));
  const answerFromPlugins = answerFrom(createPluginListEnvironment(plugins, { game, masterFlagsKnown: true }));
  const { lockedPlugins, unplacedPlugins, isAmbiguous, gaps = [], faults = [], findings, warnings = [] } = snapshot;
  diagnostics.push(...[...gaps, ...faults, ...warnings].map((each): Diagnostic => ({ ...each, severity: 'warning' })));
  const loadOrder: LoadOrder = {
    game,
    plugins,
    earlyLoaders: snapshot.earlyLoaders?.map(cleanName) ?? game?.earlyLoaders ?? [],
    ...(snapshot.primaryPlugins && { primaryPlugins: snapshot.primaryPlugins.map(cleanName) }),
    lockedPlugins,
    unplacedPlugins,
    isAmbiguous,
    gaps,
    faults,
    findings,
    warnings,
    answer: (condition) =>
      recorded.has(condition) ? { ok: true, value: recorded.get(condition) } : answerFromPlugins(condition),
  };
  return { loadOrder, diagnostics };
}
