import { compileNamePattern, type Diagnostic, hasErrors, isNamePattern } from '@loadstone/model';
import { type MetadataLink, orderGroups, reportProblem, type UndefinedGroupProblem } from '@loadstone/sorter';
import type { MetadataEdit } from '@loadstone/yaml';
import { type EditTarget, misreadingsOf, openCopy, reviseCopy, type WorkingCopy } from '../editing/working-copy.js';
import type { Metadata } from '../load/load-metadata.js';
import { loopClosedBy } from './closed-loop.js';
import { type GroupEdit, type GroupPair, translateEdit } from './group-edit.js';
import { findGroupProblems } from './group-problems.js';
import { assignmentOf } from './survey-groups.js';

/** A userlist's text after a group edit, or why the edit is refused. */
export type EditPlan =
  | { readonly ok: true; readonly text: string; readonly diagnostics: readonly Diagnostic[] }
  | { readonly ok: false; readonly diagnostics: readonly Diagnostic[] };

const keyOf = ({ earlier, later }: GroupPair): string => JSON.stringify([earlier, later]);

/** The links whose two ends both exist. */
function liveLinks({ merged }: Metadata): (GroupPair & Pick<MetadataLink, 'location'>)[] {
  const defined = new Set(merged.groups.map(({ name }) => name));
  return merged.groups.flatMap(({ name: later, links }) =>
    links.filter(({ name }) => defined.has(name)).map(({ name: earlier, location }) => ({ earlier, later, location })),
  );
}

function newCycles({ metadata: before, target }: WorkingCopy, after: Metadata, edit: GroupEdit): Diagnostic[] {
  // Removing a group, or renaming one that exists, orders nothing that was not ordered before.
  const isRenaming =
    edit.kind === 'rename' && !edit.merge && before.merged.groups.some(({ name }) => name === edit.from);
  if (edit.kind === 'remove' || isRenaming) return [];
  const known = new Map(liveLinks(before).map((link) => [keyOf(link), link.location]));
  const order = orderGroups(after.merged.groups);
  // The refused text is never saved, so places must refer to the file as it stands.
  const relocate = (link: MetadataLink): MetadataLink => ({ ...link, location: known.get(keyOf(link)) });
  for (const link of liveLinks(after)) {
    const loop = known.has(keyOf(link)) ? undefined : loopClosedBy(link, order, relocate, target.isMasterlist);
    if (loop) return [loop];
  }
  return [];
}

function newDanglingNames(before: Metadata, after: Metadata): Diagnostic[] {
  const dangling = (metadata: Metadata): UndefinedGroupProblem[] =>
    findGroupProblems(metadata).filter((problem) => problem.kind === 'undefined-group');
  const known = new Set(dangling(before).map(({ group }) => group));
  return dangling(after)
    .filter(({ group }) => !known.has(group))
    .map((problem) => ({
      ...reportProblem(problem),
      message: `that would leave ${problem.usedBy.name} referring to "${problem.group}", which would no longer exist`,
      help: 'change that reference first',
    }));
}

/** A regex entry loses to exact entries in its own file, which its author may not expect. */
function outrankedMatches(after: Metadata, edit: MetadataEdit): Diagnostic[] {
  if (edit.kind !== 'assign-plugins') return [];
  const patterns = edit.plugins
    .filter(isNamePattern)
    .map(compileNamePattern)
    .flatMap((compiled) => (compiled.ok ? compiled : []));
  return (after.userlists.at(-1)?.document.plugins ?? [])
    .filter(({ name }) => !isNamePattern(name) && patterns.some(({ matches }) => matches(name)))
    .map(({ name }) => assignmentOf(after, name))
    .filter(({ group }) => group !== edit.group)
    .map(({ name, group }) => ({
      severity: 'warning',
      code: 'edit-note',
      message: `${name} matches the pattern, but another entry keeps it in "${group}"`,
      help: 'assign it by name',
    }));
}

/**
 * Works out a userlist's new text, changing only the lines concerned. It refuses an edit that would add a
 * cycle or a dangling name, but not one that leaves old ones, so a broken file can be repaired step by step.
 */
export function planEdit(target: EditTarget, edit: GroupEdit): EditPlan {
  const before = openCopy(target);
  const { edits, diagnostics: notes } = translateEdit(before.metadata, edit);
  const refuse = (reasons: readonly Diagnostic[]): EditPlan => ({
    ok: false,
    diagnostics: reasons.filter(({ severity }) => severity === 'error'),
  });
  // What the layers failed to load is the likelier cause of a group that seems to be missing.
  if (hasErrors(notes)) return refuse([...before.metadata.diagnostics, ...notes]);

  const after = reviseCopy(before, edits);
  if (!('target' in after)) return refuse(after.diagnostics);
  const harm = [...newCycles(before, after.metadata, edit), ...newDanglingNames(before.metadata, after.metadata)];
  if (harm.length > 0) return refuse(harm);
  return {
    ok: true,
    text: after.target.userlist.content,
    diagnostics: [
      ...notes,
      ...edits.flatMap((each) => outrankedMatches(after.metadata, each)),
      ...misreadingsOf(after),
    ],
  };
}
