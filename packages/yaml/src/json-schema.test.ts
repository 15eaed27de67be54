import { metadataFileSchema } from '@loadstone/model/schemas';
import { expect, test } from 'vitest';
import { toJSONSchema } from 'zod';
import { KEYS } from './keys.js';

const schema = toJSONSchema(metadataFileSchema, { target: 'draft-7', io: 'input' });

function keyListsIn(value) {
  if (typeof value !== 'object' || value === null) return [];
  return [
    ...(value.properties ? [Object.keys(value.properties).join()] : []),
    ...Object.values(value).flatMap(keyListsIn),
  ];
}

test('the shipped JSON Schema is what the zod schemas give; `pnpm test -u` writes it', async () => {
  await expect(`${JSON.stringify(schema, undefined, 2)}\n`).toMatchFileSnapshot('../metadata.schema.json');
});

test('the schema knows exactly the keys that the reader does', () => {
  expect(new Set(keyListsIn(schema))).toEqual(new Set(Object.values(KEYS).map(String)));
});
