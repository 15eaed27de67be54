import { KEYS, type Structure } from '../keys.js';

/** Where keys fit two equally well, as `name` alone does, the earlier is the likelier. */
const CANDIDATES = ['message', 'file', 'cleaning', 'translation', 'link', 'plugin', 'group'] as const;

/** What a map outside the sections is meant to be, going by its keys. Anchors are kept in such places. */
export function guessStructure(keys: readonly string[]): Structure | undefined {
  const scores = CANDIDATES.map((structure) => KEYS[structure].filter((key) => keys.includes(key)).length);
  const best = Math.max(...scores);
  return best === 0 ? undefined : CANDIDATES[scores.indexOf(best)];
}
