import type { LocalisedText } from './metadata.js';

/** Picks the wanted language, else its nearest relative (`pt` for `pt_BR` and the reverse), else English. */
export function chooseText(texts: readonly LocalisedText[], language = 'en'): string | undefined {
  if (texts.length === 1) return texts[0]?.text;
  const [base] = language.split('_');
  const isRelative = (lang: string): boolean => (base === language ? lang.startsWith(`${base}_`) : lang === base);
  const chosen =
    texts.find(({ lang }) => lang === language) ??
    texts.find(({ lang }) => isRelative(lang)) ??
    texts.findLast(({ lang }) => lang === 'en');
  return chosen?.text;
}
