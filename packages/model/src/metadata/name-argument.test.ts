import { expect, test } from 'vitest';
import { nameAsArgument, namesMeantBy } from './name-argument.js';

test.each([
  ['Lux.esp', 'Lux.esp'],
  ["JK's Inns & (Taverns).esp", `"JK's Inns & (Taverns).esp"`],
  ['1.esp', '"1.esp"'],
  ['Lux.*\\.esp', '"Lux.*\\.esp"'],
  ['-100% $ilver `“now”`!.esp', '"?100? ?ilver ??now???.esp"'],
  ['A\\$\\', '"A???"'],
])('%s is typed as %s, and found again', (name, argument) => {
  expect(nameAsArgument(name)).toBe(argument);
  expect(namesMeantBy(argument.replaceAll('"', ''), ['Other.esp', name])).toEqual([name]);
});
