import { compareNames } from '@loadstone/model';

type Field = number | string;

function toField(text: string): Field {
  const trimmed = text.trim();
  return /^\d+$/.test(trimmed) && Number(trimmed) < 2 ** 32 ? Number(trimmed) : text.toLowerCase();
}

function readVersion(text: string): { release: Field[]; preRelease: Field[] } {
  const [version = ''] = (text || '0').split('+', 1);
  // Executables often give "1, 2, 3, 4", whose spaces do not start a pre-release.
  const divider = /\d, \d+, \d+, \d/.test(version) ? -1 : version.search(/[- :_]/);
  const release = divider < 0 ? version : version.slice(0, divider);
  const preRelease = divider < 0 ? [] : version.slice(divider + 1).split(/[-. :_]/);
  if (preRelease.at(-1) === '') preRelease.pop();
  return { release: release.split(/[.,]/).map(toField), preRelease: preRelease.map(toField) };
}

function compareFields(a: Field, b: Field): number {
  if (typeof a === 'number') return typeof b === 'number' ? a - b : -1;
  return typeof b === 'number' ? 1 : compareNames(a, b);
}

/** Against a number, text such as `4b` counts as a little more than its leading digits. */
function compareReleaseFields(a: Field, b: Field): number {
  if (typeof a === typeof b) return compareFields(a, b);
  const weigh = (field: Field): number =>
    typeof field === 'number' ? field : Number(/^\d+/.exec(field)?.[0] ?? Infinity) + 0.5;
  return weigh(a) - weigh(b);
}

/** Gives -1, 0 or 1. Any text is a version. The order is not transitive, so it cannot be used for sorting. */
export function compareVersions(left: string, right: string): number {
  const a = readVersion(left);
  const b = readVersion(right);
  for (let i = 0; i < Math.max(a.release.length, b.release.length); i++) {
    const difference = compareReleaseFields(a.release[i] ?? 0, b.release[i] ?? 0);
    if (difference !== 0) return Math.sign(difference);
  }
  if (a.preRelease.length === 0 || b.preRelease.length === 0) {
    return Math.sign(b.preRelease.length - a.preRelease.length);
  }
  for (let i = 0; i < Math.min(a.preRelease.length, b.preRelease.length); i++) {
    const difference = compareFields(a.preRelease[i] ?? 0, b.preRelease[i] ?? 0);
    if (difference !== 0) return Math.sign(difference);
  }
  return Math.sign(a.preRelease.length - b.preRelease.length);
}
