import { WitnessFinder } from './witness-finder.js';

const STRINGS = /"[^"]*"/g;
/** A regex with no choice in it matches one name at most. */
const MANY_OF_ONE = /many\w*\("(?:[^"\\.|?*+[{]|\\\W)*"/;
const TWO_OF_ONE_FACT = /(checksum|file_size|version).*and.*\1/s;
/** A denial can only clash with another call, or deny a group that always holds. */
const DENIAL_AND_MORE = /not.*and|and.*not|not\s*\(/s;

/** What a regex's or a path's every match starts with. A choice at its top level may make that nothing. */
function openingOf(text: string): string {
  const hasTopChoice = text
    .replace(/\\.|\[[^\]]*\]/g, '')
    .replace(/\([^()]*\)/g, '')
    .replace(/\([^()]*\)/g, '')
    .includes('|');
  return hasTopChoice ? '' : (/^(?:[\w '-](?![?*{]))*/.exec(text.slice(1))?.[0].toLowerCase() ?? '');
}

/** Calls can clash only if they may be about one file. */
function mayShareFile(condition: string): boolean {
  const openings = Array.from(condition.matchAll(/\(("[^"]*")/g), ([, text = '']) => openingOf(text)).sort();
  return openings.some((opening, index) => openings[index + 1]?.startsWith(opening));
}

/** Whether a condition that parses is false in every install. Nearly all are cleared by their text, without a search. */
export function neverHolds(condition: string): boolean {
  const outline = condition.replace(STRINGS, '""');
  const mayClash = (TWO_OF_ONE_FACT.test(outline) || DENIAL_AND_MORE.test(outline)) && mayShareFile(condition);
  const isSuspect = mayClash || MANY_OF_ONE.test(condition) || /\(\s*\)/.test(outline);
  return isSuspect && new WitnessFinder().find([condition]).kind === 'impossible';
}
