import { type Diagnostic, foldName } from '@loadstone/model';
import { counted } from '@loadstone/model/internal';
import { findMoves } from '@loadstone/sorter';
import type { CurationFile } from './curation-file.js';

const MOST_NAMES = 8;

/** The first few names, and a count of the rest. */
export function someNames(names: readonly string[]): string {
  const more = names.length - MOST_NAMES;
  return names.slice(0, MOST_NAMES).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** Tells whether a name is one of these, ignoring case. */
export function among(names: readonly string[]): (name: string) => boolean {
  const keys = new Set(names.map(foldName));
  return (name) => keys.has(foldName(name));
}

/** Adds names to `base`, each just after the name that precedes it in `reference`, of those that `base` has. */
function weave(base: readonly string[], reference: readonly string[], isAdded: (name: string) => boolean): string[] {
  const first: string[] = [];
  const runs = new Map(base.map((name) => [foldName(name), [name]]));
  let run = first;
  for (const name of reference) {
    if (isAdded(name)) run.push(name);
    else run = runs.get(foldName(name)) ?? run;
  }
  return first.concat([...runs.values()].flat());
}

/** All of `order`. The frozen names that it lacks keep their places, for when their mods come back. */
export function freezeAll(frozen: readonly string[], order: readonly string[]): string[] {
  const isPlaced = among(order);
  return weave(order, frozen, (name) => !isPlaced(name));
}

/** Puts some plugins among the frozen names where `order` has them, and leaves the others as they were written. */
export function freezeSome(frozen: readonly string[], plugins: readonly string[], order: readonly string[]): string[] {
  const isChosen = among(plugins);
  return weave(
    frozen.filter((name) => !isChosen(name)),
    order,
    isChosen,
  );
}

/** Says so if the frozen plugins no longer stand in the order that the file has them in. */
export function noteFrozenMoved({ name: file, curation }: CurationFile, order: readonly string[]): Diagnostic[] {
  const frozen = [...new Map(curation.frozen.map((name) => [foldName(name), name])).values()];
  const moved = frozen.length > 0 ? findMoves(frozen, order).map(({ name }) => name) : [];
  if (moved.length === 0) return [];
  const [stands, stays] = moved.length === 1 ? ['stands', 'it is'] : ['stand', 'they are'];
  return [
    {
      severity: 'info',
      code: 'frozen-moved',
      message: `${counted(moved.length, 'frozen plugin')} no longer ${stands} as when frozen, and will stay where ${stays}: ${someNames(moved)}`,
      file,
      help: 'go back to the order that was frozen, or freeze this one',
      remedies: [{ kind: 'sort', like: file }, { kind: 'freeze' }],
    },
  ];
}
