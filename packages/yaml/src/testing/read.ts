import { readMetadata } from '../index.js';

export function read(content: string | Uint8Array, prelude?: string | Uint8Array) {
  const options = prelude === undefined ? {} : { prelude: { name: 'prelude.yaml', content: prelude } };
  return readMetadata({ name: 'list.yaml', content }, options);
}

/** Each diagnostic as `severity code line:column`. */
export function findings(content: string | Uint8Array, prelude?: string) {
  return read(content, prelude).diagnostics.map((d) => `${d.severity} ${d.code} ${d.line}:${d.column}`);
}

export function withoutLocations(value: unknown) {
  return JSON.parse(JSON.stringify(value, (key, held) => (/[lL]ocations?$/.test(key) ? undefined : held)));
}

export function lines(...each: string[]) {
  return `${each.join('\n')}\n`;
}
