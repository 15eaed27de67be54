import { foldName } from '../plugins/names.js';
import type { FieldOf, Structure } from './keys.js';
import type { CleaningData, FileReference, LocalisedText, Message, Tag, WebLink } from './metadata.js';
import type { ModelOf } from './model-types.js';

type ValueOf<S extends Structure, K> = ModelOf[S][K & keyof ModelOf[S]];

/** How each field is compared. Places are not. */
type Comparisons<S extends Structure> = {
  readonly [K in FieldOf<S>]: (a: ValueOf<S, K>, b: ValueOf<S, K>) => boolean;
};

function agree<T>(comparisons: { readonly [K in keyof T]?: (a: T[K], b: T[K]) => boolean }, a: T, b: T): boolean {
  for (const key in comparisons) if (!comparisons[key]?.(a[key], b[key])) return false;
  return true;
}

function same(a: unknown, b: unknown): boolean {
  return a === b;
}

const TRANSLATION: Comparisons<'translation'> = { lang: same, text: same };

function sameTexts(a: readonly LocalisedText[], b: readonly LocalisedText[]): boolean {
  return a.length === b.length && a.every((text, i) => agree<LocalisedText>(TRANSLATION, text, b[i] as LocalisedText));
}

const FILE: Comparisons<'file'> = {
  name: (a, b) => foldName(a) === foldName(b),
  display: same,
  condition: same,
  constraint: same,
  detail: sameTexts,
};
const MESSAGE: Comparisons<'message'> = { type: same, condition: same, content: sameTexts };
const TAG: Comparisons<'tag'> = { name: same, add: same, condition: same };
const CLEANING: Comparisons<'cleaning'> = {
  crc: same,
  util: same,
  itm: same,
  udr: same,
  nav: same,
  condition: same,
  detail: sameTexts,
};
const LINK: Comparisons<'link'> = { link: same, name: same };

/** Whether two references say the same, wherever they were written. The case of the name does not count. */
export function fileReferencesEqual(a: FileReference, b: FileReference): boolean {
  return agree<FileReference>(FILE, a, b);
}

/** Whether two messages have the same type, condition and texts, wherever they were written. */
export function messagesEqual(a: Message, b: Message): boolean {
  return agree<Message>(MESSAGE, a, b);
}

/** Whether two suggestions add, or both remove, the same Bash Tag under the same condition. */
export function tagsEqual(a: Tag, b: Tag): boolean {
  return agree<Tag>(TAG, a, b);
}

/** Whether two cleaning records agree in every field. */
export function cleaningDataEqual(a: CleaningData, b: CleaningData): boolean {
  return agree<CleaningData>(CLEANING, a, b);
}

/** Whether two links have the same address and name. */
export function webLinksEqual(a: WebLink, b: WebLink): boolean {
  return agree<WebLink>(LINK, a, b);
}
