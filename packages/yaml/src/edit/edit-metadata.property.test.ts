import type { MetadataDocument } from '@loadstone/model';
import { saysAnything } from '@loadstone/model/internal';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { editMetadata, type MetadataEdit } from '../index.js';
import { arbitraryEdit, arbitraryFile, arbitraryRuleEdit } from '../testing/arbitrary-file.js';
import { read, withoutLocations } from '../testing/read.js';
import { expectedDocument, meaningOf } from './expected-document.js';
import { passesOf } from './passes.js';

const LINE_BREAK = /\r\n|\r|\n/;

function edited(content: string, edits: readonly MetadataEdit[]) {
  const result = editMetadata({ name: 'list.yaml', content }, edits);
  if (!result.ok) throw new Error(result.diagnostics.map(({ message }) => message).join('\n'));
  return result.text;
}

test('edits on files in any style are never refused, and mean what they should', () => {
  fc.assert(
    fc.property(fc.boolean().chain(arbitraryFile), fc.array(arbitraryEdit, { maxLength: 4 }), (before, edits) => {
      let after = before;
      for (const edit of edits) {
        const expected = passesOf([edit]).reduce(expectedDocument, read(after).document);
        after = edited(after, [edit]);
        expect(meaningOf(read(after).document)).toBe(meaningOf(expected));
      }
      const [old, now] = [read(before), read(after)];
      if (old.diagnostics.length === 0) expect(now.diagnostics).toEqual([]);
      expect(new Set(after.match(/\r\n|\r|\n/g)).size).toBeLessThanOrEqual(1);
      expect(/[\r\n]$/.test(after)).toBe(/[\r\n]$/.test(before));
    }),
    { numRuns: 600 },
  );
});

const rulesIn = (text: string) =>
  new Set(
    read(text).document.plugins.flatMap((plugin) =>
      ['after', 'req', 'inc'].flatMap((list) =>
        plugin[list].map(({ name, condition }) => [plugin.name, list, name, condition].join('|').toLowerCase()),
      ),
    ),
  );

test('rule edits made together give the rules that a plain set would hold', () => {
  const edits = fc.array(arbitraryRuleEdit, { maxLength: 30, size: 'max' });
  fc.assert(
    fc.property(fc.boolean().chain(arbitraryFile), edits, (before, edits) => {
      const expected = rulesIn(before);
      for (const { kind, plugin, list, name, condition } of edits) {
        const rule = [plugin, list, name, condition].join('|').toLowerCase();
        if (kind === 'add-rule') expected.add(rule);
        else for (const held of expected) if (held.startsWith(rule)) expected.delete(held);
      }
      expect(rulesIn(edited(before, edits))).toEqual(expected);
    }),
    { numRuns: 500 },
  );
});

/** The lines on which the names of entries that the edit does not touch are written, with their own links. */
function untouchedLines(before: MetadataDocument, after: MetadataDocument) {
  const saying = (plugin) => JSON.stringify(withoutLocations(plugin));
  const locations = [
    ...before.groups
      .filter(({ name, description, after: links }) => {
        const now = after.groups.find((group) => group.name === name);
        return now?.description === description && now.after.join('\0') === links.join('\0');
      })
      .flatMap(({ location, afterLocations = [] }) => [location, ...afterLocations]),
    ...before.plugins
      .filter((plugin) => after.plugins.some((now) => saying(now) === saying(plugin)))
      .flatMap(({ location, groupLocation, after: files }) => [
        location,
        groupLocation,
        ...files.map((f) => f.location),
      ]),
  ];
  return locations.flatMap((location) => location?.line ?? []);
}

test('an edit leaves the lines of other entries, and the comments outside its own, byte for byte', () => {
  fc.assert(
    fc.property(arbitraryFile(false), arbitraryEdit, (before, edit) => {
      const after = edited(before, [edit]);
      const [oldLines, newLines] = [before.split(LINE_BREAK), after.split(LINE_BREAK)];
      const others = new Set(untouchedLines(read(before).document, read(after).document));
      const removesEntry = ['remove-group', 'rename-group', 'remove-rule', 'regroup-plugins'].includes(edit.kind);
      const mustStay = oldLines.filter((line, index) => {
        if (/^(# own (head|tail)|---|\.\.\.|notes:)/.test(line)) return true;
        if (/^ *# own/.test(line)) return !removesEntry;
        // In flow style, a line may hold parts of several entries and the commas between them.
        return others.has(index + 1) && !/[{}]/.test(line);
      });
      let cursor = 0;
      for (const line of mustStay) {
        cursor = newLines.indexOf(line, cursor) + 1;
        expect(cursor, `lost ${JSON.stringify(line)} from\n${after}`).toBeGreaterThan(0);
      }
    }),
    { numRuns: 600 },
  );
});

const commentsIn = (text: string) => (text.match(/# (own|trailing) \w+/g) ?? []).sort();

test('no edit deletes or repeats a comment, or leaves a file that says nothing', () => {
  fc.assert(
    fc.property(fc.boolean().chain(arbitraryFile), fc.array(arbitraryEdit, { maxLength: 6 }), (before, edits) => {
      const after = edited(before, edits);
      expect(commentsIn(after)).toEqual(commentsIn(before));
      expect(read(after).diagnostics.filter(({ message }) => /is empty|nothing under/.test(message))).toEqual([]);
    }),
    { numRuns: 500 },
  );
});

test('no edit leaves an entry with nothing but its name', () => {
  const bareIn = (text) => read(text).document.plugins.filter((plugin) => !saysAnything(plugin));
  fc.assert(
    fc.property(fc.boolean().chain(arbitraryFile), arbitraryEdit, (before, edit) => {
      const known = bareIn(before).map(({ name }) => name);
      expect(bareIn(edited(before, [edit])).filter(({ name }) => !known.includes(name))).toEqual([]);
    }),
    { numRuns: 500 },
  );
});

test('a run of like group edits means what they mean one by one', () => {
  const runs = fc
    .array(arbitraryEdit, { minLength: 60, maxLength: 60 })
    .map((edits) => edits.filter(({ kind }) => kind === edits.find((edit) => !edit.kind.endsWith('rule'))?.kind));
  fc.assert(
    fc.property(fc.boolean().chain(arbitraryFile), runs, (before, edits) => {
      const oneByOne = edits.reduce((text, edit) => edited(text, [edit]), before);
      expect(meaningOf(read(edited(before, edits)).document)).toBe(meaningOf(read(oneByOne).document));
    }),
    { numRuns: 300 },
  );
});
