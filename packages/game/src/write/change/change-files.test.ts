import fs from 'node:fs';
import { captureTree, codesOf, createSandbox } from '@loadstone/testing/sandbox';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { changeFiles, replaceFile } from './change-files.js';
import { lockFiles } from './lock.js';
import { nameTicket } from './lock-ticket.js';

afterEach(() => vi.restoreAllMocks());

const edit = (path, read, content) => ({
  path,
  read: read && Buffer.from(read),
  content: content && Buffer.from(content),
});

function failAt(method, count = 1) {
  const real = fs[method];
  let calls = 0;
  vi.spyOn(fs, method).mockImplementation((...args) => {
    if (++calls === count) throw Object.assign(new Error('full'), { code: 'ENOSPC', syscall: method });
    return real(...args);
  });
}

test('no file is written if one has changed since it was read', () => {
  const { root, at } = createSandbox({ a: '1', b: 'theirs' });
  const before = captureTree(root);
  const { diagnostics } = changeFiles([
    edit(at('a'), '1', '2'),
    edit(at('b'), '1', '2'),
    edit(at('new/c'), undefined, '2'),
  ]);
  expect(diagnostics).toMatchObject([{ code: 'changed-since-read', file: at('b') }]);
  expect(captureTree(root)).toEqual(before);
});

test('if the last file cannot be written, the others are taken back, and the error names it', () => {
  const { root, at } = createSandbox({ a: '1', b: '1' });
  const before = captureTree(root);
  failAt('renameSync', 3);
  const edits = [edit(at('a'), '1', '2'), edit(at('new/deep/c'), undefined, '2'), edit(at('b'), '1', '2')];
  expect(() => changeFiles(edits)).toThrow(expect.objectContaining({ path: at('b') }));
  expect(captureTree(root)).toEqual(before);
});

test('a file that does not read back is not called written', () => {
  const { at } = createSandbox({ a: '1' });
  vi.spyOn(fs, 'renameSync').mockImplementation((from) => fs.rmSync(from));
  expect(codesOf(changeFiles([edit(at('a'), '1', '2')]).diagnostics)).toEqual(['not-as-planned']);
});

test.each([
  ['symbolic', fs.symlinkSync],
  ['hard', fs.linkSync],
])('a read-only file is written through a %s link, stays read-only, and that is said', (_, link) => {
  const { at, read } = createSandbox({ 'real/a': 'a long text' });
  link(at('real/a'), at('a'));
  fs.chmodSync(at('a'), 0o440);
  expect(changeFiles([edit(at('a'), 'a long text', 'short')])).toMatchObject({
    ok: true,
    diagnostics: [{ code: 'read-only-file' }],
  });
  expect([read('real/a'), read('a'), fs.statSync(at('a')).mode & 0o777]).toEqual(['short', 'short', 0o440]);
});

test('a hard-linked file gets its old content back if the new cannot be finished', () => {
  const { at, read } = createSandbox({ a: 'a long text' });
  fs.linkSync(at('a'), at('b'));
  failAt('ftruncateSync');
  expect(() => replaceFile(at('a'), 'short')).toThrow('full');
  expect(read('b')).toBe('a long text');
});

test('a disk that has no modes is written all the same', () => {
  const { at, read } = createSandbox();
  failAt('fchmodSync');
  changeFiles([{ ...edit(at('a'), undefined, 'new'), access: { mode: 0o777 } }]);
  expect([read('a'), fs.fchmodSync.mock.calls.length]).toEqual(['new', 1]);
});

test('a link to a file that does not exist yet is written through', () => {
  const { at, read } = createSandbox();
  fs.symlinkSync('real/a', at('a'));
  replaceFile(at('a'), 'new');
  expect(read('real/a')).toBe('new');
});

describe('a lock', () => {
  const fromElsewhere = () => nameTicket().replace(/(lock-\w+)-\w+/, '$1-0123abcd');
  /** Lets each pause pass at once, and counts them. */
  function hurry() {
    let now = 0;
    vi.spyOn(performance, 'now').mockImplementation(() => now);
    return vi.spyOn(Atomics, 'wait').mockImplementation(() => {
      now += 1000;
      return 'timed-out';
    });
  }

  test.each([
    ['a process that runs', nameTicket],
    ['another computer', fromElsewhere],
  ])('of %s is waited for, and then nothing is written', (_, name) => {
    const { root, at } = createSandbox({ a: 'old', [name()]: '', '.loadstone-1-theirs': '' });
    const before = captureTree(root);
    const pauses = hurry();
    expect(() => replaceFile(at('a'), 'new')).toThrow(expect.objectContaining({ code: 'ELOCKED' }));
    expect([pauses.mock.calls.length > 5, captureTree(root)]).toEqual([true, before]);
  });

  test.each([
    ['a process whose number another now has', () => nameTicket().replace(/-\d+(-\w+)$/, '-1$1')],
    ['another computer that has long been silent', fromElsewhere],
  ])('of %s blocks nobody, and is cleared with its temporary files', (_, name) => {
    const ticket = name();
    const { root, at } = createSandbox({ [ticket]: '', '.loadstone-1-theirs': '' });
    fs.utimesSync(at(ticket), 1e9, 1e9);
    const pauses = hurry();
    replaceFile(at('a'), 'new');
    expect([pauses.mock.calls.length, fs.readdirSync(root)]).toEqual([0, ['a']]);
  });

  test('can be taken again by its holder, under any name of the folder', () => {
    const { at, read } = createSandbox({ 'real/a': 'old' });
    fs.symlinkSync('real', at('link'));
    lockFiles([at('real/a')], () => {
      replaceFile(at('link/b'), 'new');
      expect(fs.readdirSync(at('real'))).toHaveLength(3);
    });
    expect([read('real/b'), fs.readdirSync(at('real'))]).toEqual(['new', ['a', 'b']]);
  });
});
