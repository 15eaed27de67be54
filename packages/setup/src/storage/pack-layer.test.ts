import { loadLayer } from '@loadstone/core';
import { expect, test } from 'vitest';
import { packLayer, unpackLayer } from './pack-layer.js';

const MASTERLIST = `
common: [&patch { type: say, content: [{ lang: en, text: 'A patch {0}' }, { lang: ru, text: 'Патч {0} 🙂' }] }]
globals: [{ <<: *patch, subs: [x] }]
plugins:
  - { name: Café.esp, msg: [{ <<: *patch, subs: [x] }, { <<: *patch, subs: [y] }, { type: say, content: 日本語 }] }
  - { name: B.esp, dirty: [{ crc: 1, util: u, detail: [{ lang: en, text: a }, { lang: de, text: ä }] }] }
`;

test('a layer comes back as it was, is left alone, and has each translated message stored once', () => {
  const layer = loadLayer({ name: 'é.yaml', content: MASTERLIST });
  const before = structuredClone(layer);
  const [structure, translations] = packLayer(layer);
  expect(unpackLayer(structure, translations)).toEqual(before);
  expect(layer).toEqual(before);
  expect(translations.toString('utf16le').match(/Патч ./g)).toEqual(['Патч x', 'Патч y']);
});
