import { foldName } from '../plugins/names.js';
import type { CleaningData, FileReference, LocalisedText, Message, Tag, WebLink } from './metadata.js';

function textsEqual(a: readonly LocalisedText[], b: readonly LocalisedText[]): boolean {
  return a.length === b.length && a.every(({ lang, text }, i) => lang === b[i]?.lang && text === b[i]?.text);
}

export function fileReferencesEqual(a: FileReference, b: FileReference): boolean {
  return (
    foldName(a.name) === foldName(b.name) &&
    a.display === b.display &&
    a.condition === b.condition &&
    a.constraint === b.constraint &&
    textsEqual(a.detail, b.detail)
  );
}

export function messagesEqual(a: Message, b: Message): boolean {
  return a.type === b.type && a.condition === b.condition && textsEqual(a.content, b.content);
}

export function tagsEqual(a: Tag, b: Tag): boolean {
  return a.name === b.name && a.add === b.add && a.condition === b.condition;
}

export function cleaningDataEqual(a: CleaningData, b: CleaningData): boolean {
  return (
    a.crc === b.crc &&
    a.util === b.util &&
    a.itm === b.itm &&
    a.udr === b.udr &&
    a.nav === b.nav &&
    a.condition === b.condition &&
    textsEqual(a.detail, b.detail)
  );
}

export function webLinksEqual(a: WebLink, b: WebLink): boolean {
  return a.link === b.link && a.name === b.name;
}
