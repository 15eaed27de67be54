// Vortex tells errors apart by their wording and their extra keys, and acts on some of them.
import type { CycleProblem } from '@loadstone/sorter';
import { describeDiagnostic } from '../problems/describe-diagnostic.js';
import { reasonsFor } from '../problems/refusal.js';
import { toVertex } from './shapes.js';

const MOST_REASONS = 5;

/** An error that Vortex is meant to recognise. */
export class VortexError extends Error {
  readonly extra: object;

  constructor(message: string, extra: object = {}) {
    super(message);
    this.extra = extra;
  }
}

/** `userlistLoadAfter` as `User Load After`. */
function nameOfEdge(type: string): string {
  return type
    .replace(/^userlist/, 'user')
    .replace(/[A-Z]/g, ' $&')
    .replace(/^./, (first) => first.toUpperCase());
}

export function cycleError({ links }: CycleProblem): VortexError {
  const cycle = links.map(toVertex);
  const steps = cycle.map(({ name, typeOfEdgeToNextVertex }) => `${name} --[${nameOfEdge(typeOfEdgeToNextVertex)}]-> `);
  return new VortexError(`Cyclic interaction detected: ${steps.join('')}${cycle[0]?.name}`, { cycle });
}

/** Vortex answers this by deleting the userlist's references to unknown groups. */
export function undefinedGroupError(group: string): VortexError {
  return new VortexError(`The group "${group}" does not exist`);
}

export function notLoadedError(plugin: string, currentlyLoaded: readonly string[]): VortexError {
  return new VortexError(`The plugin "${plugin}" is not installed`, {
    name: 'PluginNotLoaded',
    plugin,
    currentlyLoaded,
  });
}

export function invalidPluginError(name: string): VortexError {
  return new VortexError(`"${name}" is not a valid plugin`);
}

export function invalidHeaderError(path: string): VortexError {
  const message = `failed validation of input plugin paths: the file at "${path}" does not have a valid plugin header`;
  return new VortexError(message);
}

/** The reply to a call of `func` that threw. */
export function toErrorReply(error: unknown, func: string): { error: string; extraArgs: string } {
  if (error instanceof VortexError)
    return { error: error.message, extraArgs: JSON.stringify({ ...error.extra, func }) };
  const reasons = reasonsFor(error);
  const more = reasons.length > MOST_REASONS ? [`and ${reasons.length - MOST_REASONS} more`] : [];
  const message = [...reasons.slice(0, MOST_REASONS).map(describeDiagnostic), ...more].join('\n');
  // Text quoted from a file must not pass for one of the errors that Vortex acts on.
  const harmless = message.replace(/The group "|Failed to evaluate condition/g, (words) => words.toLowerCase());
  return { error: `Loadstone: ${harmless}`, extraArgs: JSON.stringify({ func }) };
}
