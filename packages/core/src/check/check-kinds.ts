import { type Diagnostic, escapeMarkdown, foldName, type Plugin, type Severity } from '@loadstone/model';
import type { Inspection } from './inspection.js';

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

/** Finds a plugin whose flags, name or header do not suit the game. */
export function checkKinds(plugin: Plugin, inspection: Inspection): Diagnostic[] {
  return [...blueprintFaults(plugin, inspection)].map(({ severity, code, predicate, cause, help }) => ({
    severity,
    code,
    message: `${plugin.name} ${predicate}`,
    help,
    plugin: plugin.name,
    cause: { text: escapeMarkdown(cause), relation: 'this affects', help: escapeMarkdown(help) },
  }));
}
