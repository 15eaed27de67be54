import type { LocalisedText } from '@loadstone/model';
import { weightOfText } from '../syntax/limits.js';
import type { Span } from '../syntax/nodes.js';
import { quoted } from '../syntax/problem.js';
import { OLD_PLACEHOLDERS } from './old-syntax.js';
import type { Reader } from './reader.js';

/** Text cut at its placeholders: `literals` has one more element than `slots`. */
interface Template {
  readonly lang: string;
  readonly literals: readonly string[];
  readonly slots: readonly number[];
  readonly used: ReadonlySet<number>;
  readonly highest: number;
}

function compile({ lang, text }: LocalisedText): Template {
  const parts = text.split(/\{(\d+)\}/);
  const slots = parts.filter((_, i) => i % 2 === 1).map(Number);
  const highest = slots.reduce((most, slot) => Math.max(most, slot), -1);
  return { lang, literals: parts.filter((_, i) => i % 2 === 0), slots, used: new Set(slots), highest };
}

function reportMismatch(
  reader: Reader,
  { lang, literals, used, highest }: Template,
  subs: readonly string[],
  at: Span,
): void {
  const text = `the ${quoted(lang)} text`;
  if (highest < 0 && /%\d+%/.test(literals.join())) {
    reader.oldSyntax.note(OLD_PLACEHOLDERS, at);
  } else if (highest >= subs.length) {
    const message = `${text} uses {${highest}}, but "subs" ends at {${subs.length - 1}}`;
    reader.fail('invalid-subs', at, message, 'add the missing values; placeholders count from {0}');
  } else {
    const unused = subs.findIndex((_, index) => !used.has(index));
    const message = `${text} has no {${unused}} for the value ${quoted(subs[unused] ?? '')}`;
    reader.fail('invalid-subs', at, message, 'add the placeholder to the text, or delete the value');
  }
}

function fill(reader: Reader, { lang, literals, slots }: Template, subs: readonly string[], at: Span): LocalisedText {
  let text = literals[0] as string;
  for (let i = 0; i < slots.length; i++) {
    const sub = subs[slots[i] as number] as string;
    reader.budget.spend(weightOfText(sub.length), at);
    text += sub + literals[i + 1];
  }
  return { lang, text };
}

/** Puts `subs` in place of `{0}`, `{1}` and so on, in every language. Each must use all of them and no more. */
export function substitute(
  reader: Reader,
  content: readonly LocalisedText[],
  subs: readonly string[],
  at: Span,
): readonly LocalisedText[] {
  const templates = reader.once(compile, content, () => content.map(compile));
  const mismatch = templates.find(({ used, highest }) => highest !== subs.length - 1 || used.size !== subs.length);
  if (!mismatch) return templates.map((template) => fill(reader, template, subs, at));
  reportMismatch(reader, mismatch, subs, at);
  return content;
}
