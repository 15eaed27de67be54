import { createGroup, extendGroup, type Group, type MetadataDocument } from '@loadstone/model';
import { type Change, replace } from './changes.js';
import type { Outline } from './outline.js';
import { type Pass, RULE_LISTS, type RuleBatch } from './passes.js';
import {
  addLinks,
  defineIfMissing,
  describe,
  mentionsOf,
  removeGroup,
  removeLink,
  removeLinksMadeRedundant,
  replaceLink,
} from './plan-group-edits.js';
import { assignPlugins, regroupPlugins } from './plan-plugin-edits.js';
import { addRules, removeBareEntries, removeRules } from './plan-rule-edits.js';

/** Plans changes that do not overlap. Each step sees the text that the one before left. */
export type Step = (outline: Outline) => Change[];

function defineSteps(group: Group): Step[] {
  return [
    (outline) => defineIfMissing(outline, group),
    (outline) => addLinks(outline, group.name, group.after),
    (outline) => (group.description ? describe(outline, group.name, group.description) : []),
  ];
}

function mergeSteps({ groups }: MetadataDocument, from: string, to: string): Step[] {
  const [first, second] = groups.filter(({ name }) => name === from || name === to);
  if (!first || !second) return [];
  const source = first.name === from ? first : second;
  const after = source.after.filter((name) => name !== to);
  const merged = createGroup({ name: to, description: extendGroup(first, second).description, after });
  return [...defineSteps(merged), (outline) => removeGroup(outline, from)];
}

/** The last step replaces every mention, and can be tried in other ways first. */
function renameSteps(document: MetadataDocument, from: string, to: string): Step[] {
  return [
    (outline) => removeLink(outline, to, from),
    (outline) => removeLink(outline, from, to),
    ...mergeSteps(document, from, to),
    (outline) => removeLinksMadeRedundant(outline, from, to),
    (outline) => mentionsOf(outline, from).flatMap((mention) => replace(mention, to)),
  ];
}

/** A step for each list, since two changes to the keys of one entry could overlap. */
function ruleSteps({ removals, additions }: RuleBatch): Step[] {
  const thinned = new Set(RULE_LISTS.flatMap((list) => [...removals[list].keys()]));
  return [
    ...RULE_LISTS.flatMap((list): Step[] => [
      (outline) => removeRules(outline, list, removals[list]),
      (outline) => addRules(outline, list, additions[list]),
    ]),
    (outline) => removeBareEntries(outline, thinned),
  ];
}

export function planEdit(document: MetadataDocument, edit: Pass): Step[] {
  switch (edit.kind) {
    case 'add-group':
      return defineSteps(createGroup(edit));
    case 'remove-group':
      return [(outline) => removeGroup(outline, edit.name)];
    case 'rename-group':
      return edit.from === edit.to ? [] : renameSteps(document, edit.from, edit.to);
    case 'add-link':
      return defineSteps(createGroup({ name: edit.group, after: [edit.after] }));
    case 'remove-link':
      return [(outline) => removeLink(outline, edit.group, edit.after)];
    case 'replace-link':
      return edit.from === edit.to ? [] : [(outline) => replaceLink(outline, edit.group, edit.from, edit.to)];
    case 'describe-group':
      return edit.description ? defineSteps(createGroup(edit)) : [(outline) => describe(outline, edit.name, '')];
    case 'assign-plugins':
      return [(outline) => assignPlugins(outline, edit.plugins, edit.group)];
    case 'regroup-plugins':
      return [(outline) => regroupPlugins(outline, edit.from, edit.to)];
    case 'change-rules':
      return ruleSteps(edit);
  }
}
