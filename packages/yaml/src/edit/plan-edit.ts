import { createGroup, type Group, type MetadataDocument, type PluginMetadata } from '@loadstone/model';
import { type ByField, saysAnything } from '@loadstone/model/internal';
import { entryKey } from '../entry-name.js';
import type { Change } from './changes.js';
import { collapses, mergesOf } from './merge-renamed.js';
import type { Outline } from './outline.js';
import { type Pass, type Renames, RULE_LISTS, type RuleBatch } from './passes.js';
import {
  addDescriptions,
  addLinks,
  defineMissing,
  removeDescription,
  removeGroups,
  removeLinks,
  removeLinksRenamedToRepeats,
  removeLinksReplacedByRepeats,
  renameMentions,
  replaceLinks,
} from './plan-group-edits.js';
import { assignPlugins, regroupPlugins, ungroupPlugins } from './plan-plugin-edits.js';
import { addRules, removeBareEntries, removeRules } from './plan-rule-edits.js';

/** Plans changes that do not overlap. Each step sees the text that the one before left. */
export type Step = (outline: Outline) => Change[];

function defineSteps(definitions: Iterable<Group>): Step[] {
  const groups = new Map(Array.from(definitions, (group) => [group.name, group]));
  const steps: ByField<'group', Step> = {
    name: (outline) => defineMissing(outline, groups),
    after: (outline) => addLinks(outline, groups),
    description: (outline) => addDescriptions(outline, groups),
  };
  return groups.size > 0 ? Object.values(steps) : [];
}

/** The last step replaces every mention, and can be tried in other ways first. */
function renameSteps({ groups }: MetadataDocument, renames: Renames): Step[] {
  const { keepers, absorbed } = mergesOf(groups, renames);
  return [
    (outline) => removeLinks(outline, (later, earlier) => collapses(renames, later, earlier)),
    ...defineSteps(keepers.values()),
    (outline) => removeGroups(outline, absorbed),
    (outline) => removeLinksRenamedToRepeats(outline, renames),
    (outline) => renameMentions(outline, renames),
  ];
}

/** Takes away the entries that the steps before it emptied. One that was empty already is the user's business. */
function tidyStep({ plugins }: MetadataDocument, isThinned: (plugin: PluginMetadata) => boolean): Step {
  const thinned = plugins.filter((plugin) => isThinned(plugin) && saysAnything(plugin));
  return (outline) => removeBareEntries(outline, new Set(thinned.map(({ name }) => entryKey(name))));
}

/** A step for each list, since two changes to the keys of one entry could overlap. */
function ruleSteps(document: MetadataDocument, { removals, additions }: RuleBatch): Step[] {
  return [
    ...RULE_LISTS.flatMap((list): Step[] => [
      (outline) => removeRules(outline, list, removals[list]),
      (outline) => addRules(outline, list, additions[list]),
    ]),
    tidyStep(document, ({ name }) => RULE_LISTS.some((list) => removals[list].has(entryKey(name)))),
  ];
}

export function planEdit(document: MetadataDocument, edit: Pass): Step[] {
  switch (edit.kind) {
    case 'add-group':
      return defineSteps([createGroup(edit)]);
    case 'remove-group':
      return [(outline) => removeGroups(outline, edit.names)];
    case 'rename-group':
      return renameSteps(document, edit.renames);
    case 'add-link':
      return defineSteps(Array.from(edit.links, ([name, after]) => createGroup({ name, after })));
    case 'remove-link':
      return [(outline) => removeLinks(outline, (later, earlier) => edit.links.get(later)?.has(earlier) === true)];
    case 'replace-link':
      return [
        (outline) => removeLinksReplacedByRepeats(outline, edit.byGroup),
        (outline) => replaceLinks(outline, edit.byGroup),
      ];
    case 'describe-group':
      return edit.description ? defineSteps([createGroup(edit)]) : [(outline) => removeDescription(outline, edit.name)];
    case 'assign-plugins':
      return [(outline) => assignPlugins(outline, edit.plugins, edit.group)];
    case 'regroup-plugins':
      return [(outline) => regroupPlugins(outline, edit.renames)];
    case 'ungroup-plugins':
      return [(outline) => ungroupPlugins(outline, edit.from), tidyStep(document, ({ group }) => group === edit.from)];
    case 'change-rules':
      return ruleSteps(document, edit);
  }
}
