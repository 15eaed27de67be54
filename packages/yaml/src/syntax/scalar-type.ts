import type { ScalarType } from './nodes.js';

const NOT_A_STRING =
  /^(?:(|~|null|NULL)|(true|false)|0x[\da-fA-F]+|0o[0-7]+|[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?|[-+]?\.(?:inf|Inf|INF)|\.(?:nan|NaN|NAN))$/;

/** How LOOT types unquoted text: by YAML's core schema, except that `True` and `Null` are strings. */
export function typeOfPlain(text: string): ScalarType {
  const match = NOT_A_STRING.exec(text);
  if (!match) return 'string';
  if (match[1] !== undefined) return 'null';
  return match[2] ? 'boolean' : 'number';
}

export function typeOfTagged(tag: string, text: string): ScalarType {
  const name = tag.replace(/^!<tag:yaml\.org,2002:(.*)>$/, '!!$1');
  if (name === '!!str' || name === '!') return 'string';
  const type = typeOfPlain(text);
  return /^!!(int|float|bool|null)$/.test(name) && type !== 'string' ? type : 'tagged';
}
