import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as language from './index.js';
import { MASTERLIST, PRELUDE } from './testing/files.js';

const USERLIST = `groups:
  - { name: Mine, after: [ Late Loaders, Gone ] }
plugins:
  - name: A.es[mp]
    group: Mine
    afer: [ "Road.esp" ]
    msg:
      - type: say
        content: |
          Hello
`;
const TEXTS = { prelude: PRELUDE, masterlist: MASTERLIST, userlist: USERLIST };
const DEBRIS = [
  ...`'"[]{},:#&*!|>?-%\t\n\r \\\0\uFEFF`,
  '😀',
  '\ud83d',
  ': ',
  '- ',
  '<<: ',
  '\n---\n',
  '*late',
  '&late ',
  '__proto__',
  'constructor: ',
];

const damage = fc.tuple(
  fc.nat(1000),
  fc.constantFrom(0, 0, 1, 5, 40, Infinity),
  fc.array(fc.constantFrom(...DEBRIS), { maxLength: 3 }),
);

function askEverything(project, place) {
  const diagnostics = language.diagnose(project);
  return {
    diagnostics,
    fixes: diagnostics.flatMap((each) => language.quickFixes(project, each)),
    completions: language.complete(project, place),
    hover: language.hover(project, place),
    definitions: language.findDefinitions(project, place),
    references: language.findReferences(project, place),
    outline: language.outline(project, place.file),
    rename: language.renameGroup(project, place, 'New'),
  };
}

test('every feature answers anywhere in cut-off and broken text, within the text and whatever was asked before', () => {
  let earlier: language.Project | undefined;
  const property = (file, damages, offsets) => {
    let text = TEXTS[file];
    const near = damages.map(([at, removed, added]) => {
      const start = at % (text.length + 1);
      text = text.slice(0, start) + added.join('') + text.slice(start + removed);
      return start + added.join('').length;
    });
    const [prelude, masterlist, userlist] = Object.entries({ ...TEXTS, [file]: text }).map(([name, content]) => ({
      name,
      content,
    }));
    const files = { prelude, masterlist, userlists: [userlist] };
    earlier = new language.Project(files, earlier);
    const afresh = new language.Project(files);
    for (const offset of [...near, ...offsets].map((each) => each % (text.length + 1))) {
      const answers = askEverything(earlier, { file, offset });
      expect(answers).toEqual(askEverything(afresh, { file, offset }));
      const items = answers.outline.flatMap((item) => [item, ...item.children]);
      for (const { start, end } of [...answers.completions, ...items, ...(answers.hover ? [answers.hover] : [])]) {
        expect(0 <= start && start <= end && end <= text.length).toBe(true);
      }
      // The protocol demands these.
      for (const { start, end } of answers.completions)
        expect(text.slice(start, offset) + text.slice(offset, end)).toMatch(/^[^\r\n]*$/);
      for (const { start, end } of answers.completions) expect(start <= offset && offset <= end).toBe(true);
      for (const { name, start, end, nameSpan } of items)
        expect(name.trim() !== '' && start <= nameSpan.start && nameSpan.end <= end).toBe(true);
    }
  };
  const offsets = fc.array(fc.nat(1000), { minLength: 2, maxLength: 2 });
  const damages = fc.array(damage, { minLength: 1, maxLength: 3 });
  fc.assert(fc.property(fc.constantFrom(...Object.keys(TEXTS)), damages, offsets, property), {
    numRuns: 150,
  });
});
