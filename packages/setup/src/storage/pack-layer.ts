import type { Layer } from '@loadstone/core';

type Key = string | number;
type Holder = Record<Key, unknown>;

/** The keys that lead to a list of translations, and that list's number. */
type Place = [path: Key[], list: number];

function isTranslations(value: unknown): boolean {
  return Array.isArray(value) && value.length > 1 && typeof value[0]?.lang === 'string';
}

/**
 * A layer as two pieces of JSON. Translated messages are most of a masterlist once its anchors are expanded, so each
 * is stored once, and as UTF-16, which needs no decoding. The rest is ASCII, which needs none either.
 */
export function packLayer(layer: Layer): [structure: Buffer, translations: Buffer] {
  const numbers = new Map<string, number>();
  const places: Place[] = [];
  const path: Key[] = [];
  /** Copies only what holds translations, with null in their place. */
  const takeOut = (value: object): object | null => {
    if (isTranslations(value)) {
      const text = JSON.stringify(value);
      if (!numbers.has(text)) numbers.set(text, numbers.size);
      places.push([[...path], numbers.get(text) as number]);
      return null;
    }
    let copy: Holder | undefined;
    for (const key in value) {
      const child = (value as Holder)[key];
      if (typeof child !== 'object' || child === null || (Array.isArray(child) && child.length === 0)) continue;
      path.push(key);
      const rest = takeOut(child);
      path.pop();
      if (rest === child) continue;
      copy ??= (Array.isArray(value) ? [...value] : { ...value }) as Holder;
      copy[key] = rest;
    }
    return copy ?? value;
  };
  const structure = JSON.stringify([takeOut(layer), places]).replace(
    /[\u0080-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return [Buffer.from(structure, 'latin1'), Buffer.from(`[${[...numbers.keys()].join()}]`, 'utf16le')];
}

/** The reverse of `packLayer`. */
export function unpackLayer(structure: Buffer, translations: Buffer): Layer {
  const [layer, places]: [Holder, Place[]] = JSON.parse(structure.toString('latin1'));
  const lists: unknown[] = JSON.parse(translations.toString('utf16le'));
  for (const [path, list] of places) {
    let holder = layer;
    for (let i = 0; i < path.length - 1; i++) holder = holder[path[i] as Key] as Holder;
    holder[path.at(-1) as Key] = lists[list];
  }
  return layer as unknown as Layer;
}
