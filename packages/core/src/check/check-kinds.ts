import { type Diagnostic, escapeMarkdown, foldName, type Plugin, type Severity } from '@loadstone/model';
import type { Inspection } from './inspection.js';
import { lightEnablers } from './scales.js';

interface Fault {
  readonly severity: Severity;
  readonly code: string;
  /** Completes the plugin's name to a sentence. */
  readonly predicate: string;
  /** The same for any number of plugins, as plain text. */
  readonly cause: string;
  readonly help: string;
}

const ASK_AUTHOR = "ask the mod's author for a corrected file";

function* blueprintFaults({ name, master, blueprint }: Plugin, { game, namesOnly }: Inspection): Generator<Fault> {
  if (blueprint && !master && !namesOnly) {
    yield {
      severity: 'warning',
      code: 'blueprint-non-master',
      predicate: 'has the blueprint flag, which has no effect as it is not a master',
      cause: 'the blueprint flag has no effect on a plugin that is not a master',
      help: ASK_AUTHOR,
    };
  }
  const prefix = game?.companionPrefix;
  if (prefix === undefined || !foldName(name).startsWith(foldName(prefix))) return;
  if (!/\.esm$/i.test(name)) {
    yield {
      severity: 'warning',
      code: 'invalid-blueprint-ships',
      predicate: 'is not an .esm, so the game will not activate it along with its namesake',
      cause: `the game activates a ${prefix} plugin along with its namesake only if it is an .esm`,
      help: ASK_AUTHOR,
    };
  }
  if (!blueprint && !namesOnly) {
    yield {
      severity: 'warning',
      code: 'invalid-blueprint-ships',
      predicate: 'is named like a blueprint plugin, but lacks the blueprint flag',
      cause: `a ${prefix} plugin should have the blueprint flag`,
      help: ASK_AUTHOR,
    };
  }
}

function* lightFaults({ name, light }: Plugin, inspection: Inspection): Generator<Fault> {
  const { game } = inspection;
  const enablers = game && lightEnablers(game);
  const isEsl = /\.esl$/i.test(name);
  if (!enablers || !(light || isEsl) || !enablers.every((file) => inspection.exists({ name: file }) === false)) return;
  const without = enablers.length > 0 ? ` without ${enablers.join(' or ')}` : '';
  const outcome = `${game.name} ${isEsl ? 'does not load .esl files' : 'ignores the light flag'}${without}`;
  const otherwise = isEsl ? 'look for a version that is an .esp or .esm' : 'let each such plugin take a full index';
  yield {
    severity: isEsl ? 'error' : 'warning',
    code: 'unsupported-light-plugin',
    predicate: `is a light plugin, and ${outcome}`,
    cause: outcome,
    help: without ? `install the mod that has that file, or ${otherwise}` : otherwise,
  };
}

function* headerFaults({ name }: Plugin, { game, facts }: Inspection): Generator<Fault> {
  const [version, lowest] = [facts?.plugin(name)?.headerVersion, game?.lowestHeaderVersion];
  if (!game || version === undefined || lowest === undefined || !(Math.fround(version) < Math.fround(lowest))) return;
  const shown = Number(version.toPrecision(6));
  yield {
    severity: 'warning',
    code: 'old-header',
    predicate: `has header version ${shown}, below the ${lowest} of ${game.name}, so it may be made for another game`,
    cause: `header version ${shown} is below the ${lowest} of ${game.name}, as in plugins made for another game`,
    help: "look for this game's version of the mod",
  };
}

/** Finds a plugin whose flags, name or header do not suit the game. */
export function checkKinds(plugin: Plugin, inspection: Inspection): Diagnostic[] {
  const faults = [lightFaults, blueprintFaults, headerFaults].flatMap((find) => [...find(plugin, inspection)]);
  return faults.map(({ severity, code, predicate, cause, help }) => ({
    severity,
    code,
    message: `${plugin.name} ${predicate}`,
    help,
    plugin: plugin.name,
    cause: { text: escapeMarkdown(cause), relation: 'affects', help: escapeMarkdown(help) },
  }));
}
