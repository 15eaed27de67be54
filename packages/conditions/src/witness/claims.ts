import { foldName } from '@loadstone/model';
import type { Call, Comparison } from '../condition.js';
import { evaluateCondition } from '../evaluate-condition.js';
import { createPluginListEnvironment } from '../plugin-list-environment.js';

/** A call, taken to be true or false. */
export interface Claim {
  readonly call: Call;
  readonly holds: boolean;
}

/** The key under which two paths are one file. */
export function pathKey(path: string): string {
  return foldName(path.replaceAll('\\', '/').replace(/^(?:\.\/)+/, ''));
}

/** The same for calls that ask the same, however they are spelt. */
export function questionOf(call: Call): string {
  return JSON.stringify([
    call.kind,
    'path' in call && pathKey(call.path),
    'folder' in call && pathKey(call.folder),
    // Case matters in escapes, as between `\d` and `\D`.
    'pattern' in call && call.pattern.source.replace(/(?<!\\)[A-Z]/g, (letter) => letter.toLowerCase()),
    'atLeast' in call && call.atLeast,
    'value' in call && call.value,
    'comparator' in call && [call.comparator, call.version],
  ]);
}

function satisfies(version: string, call: Call): boolean {
  const environment = { ...createPluginListEnvironment([]), version: () => version, productVersion: () => version };
  const answer = evaluateCondition(call, environment);
  return answer.ok && answer.value === true;
}

/** The versions named, one just above each, and one below all cover every outcome of the comparisons. */
function someVersionFits(claims: readonly { readonly call: Call & Comparison; readonly holds: boolean }[]): boolean {
  const named = claims.map(({ call }) => call.version.replace(/\+.*/s, ''));
  const candidates = ['0-0', ...named, ...named.map((version) => `${version}.0.0.0.0.0.1`)];
  return candidates.some((version) => claims.every(({ call, holds }) => satisfies(version, call) === holds));
}

/** Whether the last claim gives a file two checksums, two sizes, or a version that there cannot be. */
export function contradictsContents(claims: readonly Claim[]): boolean {
  const last = claims.at(-1)?.call;
  if (!last || !('path' in last)) return false;
  const alike = claims.filter(({ call }) => call.kind === last.kind && pathKey(call.path) === pathKey(last.path));
  const held = alike.filter(({ holds }) => holds).length;
  if ('value' in last) return held > 1;
  // A file with no version fails every comparison.
  return 'comparator' in last && held > 0 && !someVersionFits(alike as { call: typeof last; holds: boolean }[]);
}
