import fs from 'node:fs';
import { createSandbox } from '@loadstone/testing/sandbox';
import { expect, onTestFinished, test, vi } from 'vitest';
import { DiskRecord } from './disk-record.js';
import { Folder } from './folder.js';
import { findPath, isFolder, tryStat } from './locate-path.js';
import { readIfPresent } from './text-files.js';

function record(read) {
  const sandbox = createSandbox({ 'game/list.txt': 'AB', 'game/Data/A.esp': 'a' });
  const seen = new DiskRecord();
  seen.during(() => read(sandbox.at));
  expect(seen.findChanges()).toEqual([]);
  return { ...sandbox, seen };
}

test.each([
  ['a file that was absent', (at) => readIfPresent(at('game/new.txt')), { 'game/new.txt': '' }],
  ['other bytes of the same length', (at) => readIfPresent(at('game/list.txt')), { 'game/list.txt': 'BA' }],
  ['a file that was only measured', (at) => tryStat(at('game/Data/A.esp')), { 'game/Data/A.esp': 'ab' }],
  ['a name in another case', (at) => findPath(at('game/skse.exe')), { 'game/SKSE.exe': '' }],
  ['a new name in a folder', (at) => new Folder([at('game/Data')]).entries, { 'game/Data/B.esp': '' }],
  ['a folder that was absent', (at) => new Folder([at('overwrite')]).entries, { 'overwrite/B.esp': '' }],
])('it notices %s', (_, read, files) => {
  const { seen, write } = record(read);
  write(files);
  expect(seen.findChanges()).not.toEqual([]);
});

test('what reading did not ask about is no change', () => {
  const { seen, write } = record((at) => [isFolder(at('game')), findPath(at('game/skse.exe'))]);
  write({ 'game/crash.log': '', 'game/list.txt': 'other' });
  expect(seen.findChanges()).toEqual([]);
});

test("the end of another program's hold on a file is a change", () => {
  const held = vi.spyOn(fs, 'readFileSync').mockImplementation(() => {
    throw Object.assign(new Error('held'), { code: 'EIO' });
  });
  onTestFinished(() => held.mockRestore());
  const { seen, at } = record((at) => expect(() => readIfPresent(at('game/list.txt'))).toThrow('held'));
  held.mockRestore();
  expect(seen.findChanges()).toEqual([at('game/list.txt')]);
});

test('checks that have little time go round, and look at the lists every time', () => {
  const { seen, write, at } = record((at) => [
    ...['a', 'b', 'c'].map((name) => tryStat(at(name))),
    readIfPresent(at('game/list.txt')),
  ]);
  write({ a: '', b: '', c: '', 'game/list.txt': '' });
  expect([1, 2, 3].map(() => seen.findChanges(0))).toEqual(['a', 'b', 'c'].map((n) => [at('game/list.txt'), at(n)]));
});

test('two readings that take turns are recorded apart', async () => {
  const records = { '/one': new DiskRecord(), '/two': new DiskRecord() };
  const look = (path) => Promise.resolve().then(() => tryStat(path));
  await Promise.all(Object.entries(records).map(([path, seen]) => seen.during(() => look(path))));
  tryStat('/three');
  expect(Object.values(records).map(({ paths }) => paths)).toEqual([['/one'], ['/two']]);
});
