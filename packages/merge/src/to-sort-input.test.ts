import { createDocument, createPluginMetadata } from '@loadstone/model';
import { expect, test } from 'vitest';
import { mergeMetadata, toSortInput } from './index.js';

const ANSWERS = { yes: true, no: false };

function inputFor(rule) {
  const rules = [{ name: 'b.ESP', detail: [], ...rule }];
  const plugins = [createPluginMetadata({ name: 'A.esp', group: 'Late', after: rules, req: rules })];
  const installed = [{ name: 'A.esp', master: true }, { name: 'B.esp' }];
  return toSortInput(mergeMetadata(createDocument({ plugins })), installed, (condition) => ANSWERS[condition]);
}

test.each([
  [{}, 1, 0],
  [{ condition: 'yes', constraint: 'yes' }, 1, 0],
  [{ condition: 'no' }, 0, 0],
  [{ constraint: 'no' }, 0, 0],
  [{ condition: 'unknown', constraint: 'no' }, 0, 0],
  [{ condition: 'no', constraint: 'unknown' }, 0, 0],
  [{ condition: 'unknown' }, 0, 2],
  [{ condition: 'yes', constraint: 'unknown' }, 0, 2],
  [{ name: 'Absent.esp', condition: 'unknown' }, 0, 0],
])('of the rule %j, %i is kept in each list, and %i are undecided', (rule, kept, undecided) => {
  const input = inputFor(rule);
  expect(input.plugins[0]).toMatchObject({
    master: true,
    group: 'Late',
    after: { length: kept },
    req: { length: kept },
  });
  expect(input.undecided).toHaveLength(undecided);
});
