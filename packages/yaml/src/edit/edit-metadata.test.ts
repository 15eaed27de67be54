import { describe, expect, test } from 'vitest';
import { editMetadata, type MetadataEdit } from '../index.js';
import { lines } from '../testing/read.js';
import { passesOf } from './passes.js';

function edited(content: string, ...edits: MetadataEdit[]) {
  const result = editMetadata({ name: 'list.yaml', content }, edits);
  return result.ok ? result.text : result.diagnostics;
}

describe('comments', () => {
  test('those in and beside a removed entry stay where it stood', () => {
    const before = lines(
      'groups:',
      '  - name: A',
      '',
      "  - name: 'B # no comment' # one",
      '    # two',
      '    description: | # three',
      '      # no comment',
      '    after: [ A, # four',
      '      C ]',
      '',
      '  - name: C',
    );
    expect(edited(before, { kind: 'remove-group', name: 'B # no comment' })).toBe(
      lines('groups:', '  - name: A', '', '  # one', '  # two', '  # three', '  # four', '', '  - name: C'),
    );
  });

  test('one that is put back does not become part of the text above it', () => {
    const before = lines('groups:', '- name: A', '  description: |', '   Text', '  after:', '        - B # why');
    expect(edited(before, { kind: 'remove-link', group: 'A', after: 'B' })).toBe(
      lines('groups:', '- name: A', '  description: |', '   Text', '  # why'),
    );
  });

  test('the last rule leaves its comments, in a file that LOOT reads', () => {
    const before = lines('plugins:', '  # oak', '  - name: B.esp', '    after: [ A.esp ] # crashes otherwise');
    expect(edited(before, { kind: 'remove-rule', plugin: 'B.esp', list: 'after', name: 'A.esp' })).toBe(
      lines('plugins: []', '  # oak', '    # crashes otherwise'),
    );
  });
});

test('taking plugins out of a group removes the entries that said nothing else', () => {
  const kept = ['  - name: Mine.esp', '  - name: C.esp', '    note: to try'];
  const before = lines('plugins:', '  - { name: A.esp, group: G }', '  - name: B.esp', '    group: G', '    after: []');
  expect(edited(before + lines(...kept, '    group: G'), { kind: 'regroup-plugins', from: 'G', to: undefined })).toBe(
    lines('plugins:', ...kept),
  );
});

describe('in a file that names groups by anchor', () => {
  const groups = ['groups:', '  - name: &earlyGroup Early', '  - name: &lateGroup Late', '    after: [ *earlyGroup ]'];
  const plugins = ['plugins:', "  - name: 'A.esp'", '    group: *earlyGroup'];
  const file = lines(...groups, ...plugins);

  test('plugins are assigned by alias', () => {
    expect(edited(file, { kind: 'assign-plugins', plugins: ['A.esp', 'B.esp'], group: 'Late' })).toBe(
      lines(...groups, ...plugins.slice(0, 2), '    group: *lateGroup', "  - name: 'B.esp'", '    group: *lateGroup'),
    );
  });

  test('a new group gets an anchor that is not taken, and later edits use it', () => {
    const text = edited(
      file,
      { kind: 'add-group', name: 'Late!', after: ['Late'] },
      { kind: 'regroup-plugins', from: 'Early', to: 'Late!' },
    );
    const added = ['  - name: &lateGroup2 Late!', '    after: [ *lateGroup ]'];
    expect(text).toBe(lines(...groups, ...added, ...plugins.slice(0, 2), '    group: *lateGroup2'));
  });

  test('a merged group leaves no anchor of its own behind', () => {
    expect(edited(file, { kind: 'rename-group', from: 'Early', to: 'Late' })).toBe(
      lines('groups:', '  - name: &lateGroup Late', ...plugins.slice(0, 2), '    group: *lateGroup'),
    );
  });

  test('a link to a group further down is written out, since an alias cannot come before its anchor', () => {
    const text = edited(lines(...groups.slice(0, 3)), { kind: 'add-link', group: 'Early', after: 'Late' });
    expect(text).toBe(lines(...groups.slice(0, 2), '    after:', '      - Late', groups[2]));
  });

  test('an anchor whose name is used again is not referred to', () => {
    const before = lines(...groups, 'notes: &lateGroup Other', ...plugins);
    expect(edited(before, { kind: 'regroup-plugins', from: 'Early', to: 'Late' })).toContain('group: Late\n');
  });
});

test('renames share a pass unless one takes up a name that another gave or took away', () => {
  const count = (...pairs: string[]) =>
    passesOf(pairs.map(([from, to]) => ({ kind: 'rename-group', from, to }))).length;
  expect([count('AB', 'CD', 'ED'), count('AB', 'BC'), count('AB', 'CA')]).toEqual([1, 2, 2]);
});
