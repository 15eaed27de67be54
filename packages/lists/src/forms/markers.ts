import type { Line, ListForm } from '../list-form.js';
import { isOfficial, mentionsPlugin } from '../plugin-names.js';
import { nameIn } from '../text/strip-markup.js';
import { LEAST_RISING } from './indexed-forms.js';

interface Marker {
  readonly form: ListForm;
  readonly pattern: RegExp;
  /** Set if real names start like this too, so that it takes more than a majority to believe it. */
  readonly isDoubtful?: boolean;
}

const MARKERS: readonly Marker[] = [
  { form: 'numbered', pattern: /^\s*(?:\d{1,5}(?:\\?\.\)?|[):])|\(\d{1,5}\)|#\d{1,5}[.):]?)\s+/ },
  { form: 'bulleted', pattern: /^\s*(?:[-+*–—]\s+|[•·◦▪●‣]\s*)/ },
  { form: 'numbered', pattern: /^\s*\d{1,5}(?:\s*[-–]\s*|[.):])/, isDoubtful: true },
  { form: 'bulleted', pattern: /^\s*-/, isDoubtful: true },
  { form: 'indexed', pattern: /^\s*(?:F[DE][: ][\dA-F]{2,3}|\d[\dA-F]|[A-F][\dA-F])(?::| -)\s+/, isDoubtful: true },
];

/** Mods number their own files too, but with leading zeros. */
function countsUp(lines: readonly Line[], pattern: RegExp): boolean {
  const numbers = lines.map(({ text }) =>
    nameIn(text.replace(pattern, '')) ? Number(/^\s*[1-9]\d*/.exec(text)?.[0]) : Number.NaN,
  );
  return numbers.length >= LEAST_RISING && numbers.every((number, i) => number === (numbers[0] ?? 0) + i);
}

function isBelievable({ pattern, isDoubtful }: Marker, mentions: readonly Line[]): boolean {
  const marked = mentions.filter(({ text }) => pattern.test(text));
  if (marked.length < mentions.length / 2) return false;
  const others = mentions.filter(({ text }) => !pattern.test(text) && nameIn(text));
  // In a plugins.txt a star may have a space after it, and the lines without one are the inactive plugins.
  const isStarred = marked.every(({ text }) => text.trimStart().startsWith('*'));
  const [first, last] = [marked[0]?.line ?? 0, marked.at(-1)?.line ?? 0];
  if (isStarred && others.some(({ line }) => line >= first - 1 && line <= last + 1)) return false;
  if (marked.length <= others.length) return false;
  if (!isDoubtful || (others.length === 0 && countsUp(marked, pattern))) return true;
  return marked.some(({ text }) => isOfficial(nameIn(text.replace(pattern, '')) ?? ''));
}

/** The bullet or number with which most of the plugins' lines start. */
export function findMarker(lines: readonly Line[]): Marker | undefined {
  const mentions = lines.filter(({ text, isOutside }) => !isOutside && mentionsPlugin(text));
  const fitting = ({ pattern }: Marker): number => mentions.filter(({ text }) => pattern.test(text)).length;
  return MARKERS.filter((marker) => isBelievable(marker, mentions)).sort((a, b) => fitting(b) - fitting(a))[0];
}
