import { escapeMarkdown } from '@loadstone/model';
import { expect, test } from 'vitest';
import { renderMarkdown } from './markdown.js';
import { styleFor } from './style.js';

const styleOf = (stream) => styleFor(stream, { env: {} });
const style = await styleOf({});

test.each([
  ['**Get** [the *patch*](https://example.org/a_(b)) &amp; `a*b`', ['Get the patch (https://example.org/a_(b)) & a*b']],
  ['<https://example.org> <b>x</b>', ['https://example.org <b>x</b>']],
  ['One\nline.  \nTwo\n\n# Three', ['One line.', 'Two', 'Three']],
  ['Pick:\n* a\n  1. b\n* c', ['Pick:', '- a', '  1. b', '- c']],
  ['```\n\ta *b*\nc\n```', ['    a *b*', 'c']],
  ['![map](m.png) \u001b[2J &#x202E; [a](x&#x202E;)', ['map (m.png) \\u001b[2J \\u202e a (x\\u202e)']],
  ['', ['']],
])('%j reads as %j', (source, lines) => {
  expect(renderMarkdown(source, style)).toEqual(lines);
});

test('addresses can wait for the end of the sentence', () => {
  expect(renderMarkdown('[X](https://example.org) is missing', style, { addressesLast: true })).toEqual([
    'X is missing (https://example.org)',
  ]);
});

test.each([
  '[AB](c).esp',
  '_a_ *b* __c__ d_e_f',
  '1. Inn.esp',
  '- a',
  '# a',
  '> a',
  '<b>&amp;&#35;',
  'a\\*`b`~~c~~',
  '![a]',
  '---',
])('the name %j stays as it is', (name) => {
  expect(renderMarkdown(escapeMarkdown(name), style)).toEqual([name]);
});

test('prose fits a terminal, and neither names nor addresses are broken', async () => {
  const { wrap, whole } = await styleOf({ isTTY: true, columns: 40 });
  const address = `https://example.org/${'a'.repeat(30)}`;
  expect(wrap(`  it has to load after the plugin ${whole('Old Inn.esp')}, see ${address}`, 4).split('\n')).toEqual([
    '  it has to load after the plugin',
    '    Old Inn.esp, see',
    `    ${address}`,
  ]);
});
