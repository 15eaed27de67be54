import {
  type EditPlan,
  type EditTarget,
  findMissingGroups,
  planEdit,
  planRuleEdit,
  targetMasterlist,
} from '@loadstone/core';
import type { Diagnostic, Remedy } from '@loadstone/model';
import { formatScalar } from '@loadstone/yaml/internal';
import { lookAt } from '../names.js';
import type { Project } from '../project.js';
import { editsBetween, offsetOf, type Place, type Span, type TextEdit, type TextFile } from '../text.js';

/** Edits to one file. */
export interface FileEdits {
  readonly file: string;
  readonly edits: readonly TextEdit[];
}

/** One way to mend what a diagnostic tells of. */
export interface QuickFix extends FileEdits {
  readonly title: string;
}

/** The edits that rename a group, or why it cannot be renamed. */
export type RenameResult = ({ readonly ok: true } & FileEdits) | { readonly ok: false; readonly message: string };

/** A userlist is edited over the files under it. */
function targetOf(project: Project, file: string): EditTarget | undefined {
  const { masterlist, userlists = [] } = project.files;
  if (masterlist?.name === file) return targetMasterlist(masterlist);
  const position = userlists.findIndex(({ name }) => name === file);
  const userlist = userlists[position];
  if (!userlist) return undefined;
  return {
    masterlist: project.metadata.masterlist,
    userlists: project.metadata.userlists.slice(0, position),
    userlist,
  };
}

function editsOf({ userlist: { name, content } }: EditTarget, text: string): FileEdits {
  return { file: name, edits: editsBetween(content, text) };
}

/** The group whose name, anchor or alias is at a place. */
export function groupAt(project: Project, place: Place): (Span & { readonly name: string }) | undefined {
  const { named } = lookAt(project, place);
  return named?.kind === 'group' ? { name: named.name, start: named.start, end: named.end } : undefined;
}

/** Renames the group at a place throughout that file, by the edit that every other front end makes. */
export function renameGroup(project: Project, place: Place, to: string): RenameResult {
  const [group, target] = [groupAt(project, place), targetOf(project, place.file)];
  if (!group || !target) return { ok: false, message: 'only a group can be renamed' };
  const plan = planEdit(target, { kind: 'rename', from: group.name, to });
  return plan.ok
    ? { ok: true, ...editsOf(target, plan.text) }
    : { ok: false, message: plan.diagnostics[0]?.message ?? '' };
}

function respell(
  { name, content }: TextFile,
  { code, line = 1, column = 1, length = 0 }: Diagnostic,
  text: string,
): QuickFix {
  const start = offsetOf(content, line, column);
  const style = ({ "'": 'single', '"': 'double' } as const)[content.charAt(start)] ?? 'plain';
  const written = code === 'unknown-alias' ? text : formatScalar(text, style, true);
  return { title: `Change to ${text}`, file: name, edits: [{ start, end: start + length, text: written }] };
}

function fixesFrom(project: Project, diagnostic: Diagnostic, file: TextFile, remedy: Remedy): QuickFix[] {
  if (remedy.kind === 'respell') return [respell(file, diagnostic, remedy.text)];
  // The other remedies are for the user's own file.
  const target = targetOf(project, project.files.userlists?.at(-1)?.name ?? '');
  if (!target) return [];
  const fix = (title: string, plan: EditPlan): QuickFix[] =>
    plan.ok ? [{ title, ...editsOf(target, plan.text) }] : [];
  switch (remedy.kind) {
    case 'migrate': {
      const offset = offsetOf(file.content, diagnostic.line ?? 1, diagnostic.column ?? 1);
      const group = groupAt(project, { file: file.name, offset });
      const missing = findMissingGroups(project.metadata, project.files).find(({ name }) => name === group?.name);
      return (missing?.offers ?? []).flatMap(({ label, reason, edit }) =>
        fix(`${label} (${reason})`, planEdit(target, edit)),
      );
    }
    case 'unlink-groups':
      return fix(
        `Stop loading "${remedy.later}" after "${remedy.earlier}"`,
        planEdit(target, { kind: 'unlink', links: [remedy] }),
      );
    case 'remove-rule': {
      const { plugin, other, relations } = remedy;
      const edits = relations.map((relation) => ({ kind: 'remove', plugin, relation, other }) as const);
      return fix(`Stop loading ${plugin} after ${other}`, planRuleEdit(target, edits));
    }
    default:
      return [];
  }
}

/** The edits that carry out a diagnostic's remedies. The diagnostic is one that `diagnose` gave for this project. */
export function quickFixes(project: Project, diagnostic: Diagnostic): QuickFix[] {
  const file = project.texts.find(({ name }) => name === diagnostic.file);
  return file ? (diagnostic.remedies ?? []).flatMap((remedy) => fixesFrom(project, diagnostic, file, remedy)) : [];
}
