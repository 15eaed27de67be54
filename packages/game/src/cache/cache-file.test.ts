import fs from 'node:fs';
import { createSandbox } from '@loadstone/testing/sandbox';
import { expect, test } from 'vitest';
import { CacheFile, MOST_FILE_BYTES } from './cache-file.js';

test('a row that does not fit is left out, and the others are kept', () => {
  const file = createSandbox().at('cache/install');
  const row = (path, words) => ({ path, stamp: [1, 2, 3, 4, 5], facts: { contents: new Int32Array(words) } });
  const rows = [row('a', 1), row('huge', MOST_FILE_BYTES / 4), row('b', 1)];
  new CacheFile(file, 'label').write(rows, () => rows);
  const stored = [];
  new CacheFile(file, 'label').read((path) => stored.push(path));
  expect(stored).toEqual(['a', 'b']);
  expect(fs.statSync(file).size).toBeLessThan(1000);
}, 30_000);
