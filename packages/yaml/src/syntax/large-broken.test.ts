import { expect, test } from 'vitest';
import { read } from '../testing/read.js';

test.each(["after: [ 'B.esp", 'after: [ B.esp', 'group: "Late', 'group: a: b', ' group: Late', '\tgroup: Late'])(
  'the fault %j is told in a large file as in a small one, and spoils only its entry',
  (fault) => {
    const readAmong = (count) => {
      const others = (prefix) => Array.from({ length: count }, (_, i) => `  - name: '${prefix}${i}.esp'\n`).join('');
      const { diagnostics, document } = read(`plugins:\n${others('X')}  - name: 'A.esp'\n    ${fault}\n${others('Y')}`);
      const told = diagnostics.map(({ code, message, line, column }) => [code, message, line - count, column]);
      return { told, skipped: 2 * count + 1 - document.plugins.length };
    };
    expect(readAmong(2).told).toHaveLength(1);
    expect(readAmong(1500)).toEqual(readAmong(2));
  },
);
