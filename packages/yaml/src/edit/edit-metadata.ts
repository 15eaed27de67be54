import { type Diagnostic, hasErrors, type MetadataDocument } from '@loadstone/model';
import type { Section } from '../read/bare-entries.js';
import { isCollection } from '../read/collection.js';
import { BYTE_ORDER_MARK } from '../read/open-file.js';
import { readFileWith } from '../read/read-file.js';
import { readRoot } from '../read/read-root.js';
import { Source } from '../read/source.js';
import { replaceLoneCarriageReturns } from '../syntax/lines.js';
import { splicesFor } from './change-splices.js';
import { UnsafeEdit } from './changes.js';
import { expectedDocument, meaningOf } from './expected-document.js';
import { keepingComments } from './keep-comments.js';
import type { MetadataEdit } from './metadata-edit.js';
import { type Outline, outlineOf } from './outline.js';
import { type Pass, passesOf } from './passes.js';
import { planEdit, type Step } from './plan-edit.js';
import { renameAtSource } from './rename-at-source.js';
import { protectAliases, unshare } from './sharing.js';
import { applySplices, type Splice } from './splice.js';
import { lineBreakOf, styleOf } from './style.js';

/** The edited text, or why no edit was made. */
export type EditResult =
  { readonly ok: true; readonly text: string } | { readonly ok: false; readonly diagnostics: Diagnostic[] };

/** A text and how it reads. It has no document if its YAML is broken. */
interface Version extends Outline {
  readonly name: string;
  readonly document: MetadataDocument | undefined;
  readonly diagnostics: Diagnostic[];
}

const BY_HAND = 'make this change by hand';

function open(name: string, text: string): Version {
  const { value, tree, diagnostics } = readFileWith((reader, parsed) => readRoot(reader, parsed, true), {
    name,
    content: text,
  });
  const isSound = tree?.problems.length === 0 && tree.unresolvedAliases.length === 0;
  return {
    ...outlineOf(text, isSound ? tree.root : undefined),
    name,
    document: isSound ? value : undefined,
    diagnostics,
  };
}

function spliced({ name, text, root }: Version, splices: readonly Splice[]): Version {
  return open(name, applySplices(text, keepingComments(text, root?.node, splices)));
}

function runStep(version: Version, step: Step, subject: Section): Version {
  // Broken text is left for the check at the end of the edit to explain.
  const planned = version.document ? step(version) : [];
  if (planned.length === 0) return version;
  const style = styleOf(version, subject);
  const restructuring = planned.find(({ kind }) => kind === 'add-sections');
  const groundwork = restructuring ? splicesFor(version, restructuring, style) : unshare(version, planned, style);
  if (groundwork.length > 0) return runStep(spliced(version, groundwork), step, subject);
  const { changes, splices } = protectAliases(version.text, planned);
  return spliced(version, [...splices, ...changes.flatMap((change) => splicesFor(version, change, style))]);
}

function isRefusedByLoot({ severity, code }: Diagnostic): boolean {
  return severity === 'error' || code === 'loot-incompatible';
}

/** The safety net: the new text must mean exactly what the edit does, and load wherever the old one did. */
function findFault(before: Version, after: Version, meaning: string): UnsafeEdit | undefined {
  const known = new Set(before.diagnostics.map(({ message }) => message));
  const cause = after.diagnostics.find((found) => isRefusedByLoot(found) && !known.has(found.message));
  const isWorse =
    (hasErrors(after.diagnostics) && !hasErrors(before.diagnostics)) ||
    (after.diagnostics.some(isRefusedByLoot) && !before.diagnostics.some(isRefusedByLoot));
  if (!isWorse && after.document && meaningOf(after.document) === meaning) return undefined;
  if (!cause) return new UnsafeEdit('the way the file is written would make the result mean something else', BY_HAND);
  const help = cause.code === 'yaml-syntax' ? BY_HAND : (cause.help ?? BY_HAND);
  return new UnsafeEdit(`the result would not load: ${cause.message}`, help);
}

function applyEdit(before: Version, edit: Pass): Version {
  const { document } = before;
  if (!document) throw new UnsafeEdit('its entries cannot be put under a section', BY_HAND);
  const meaning = meaningOf(expectedDocument(document, edit));
  const steps = planEdit(document, edit);
  const lastStep = steps.pop();
  const subject = edit.kind === 'change-rules' || edit.kind === 'assign-plugins' ? 'plugins' : 'groups';
  const prepared = steps.reduce((version, step) => runStep(version, step, subject), before);
  if (edit.kind === 'rename-group' && lastStep) {
    const splices = renameAtSource(prepared, edit.renames, styleOf(prepared, subject));
    const renamed = splices && spliced(prepared, splices);
    if (renamed && !findFault(before, renamed, meaning)) return renamed;
  }
  const after = lastStep ? runStep(prepared, lastStep, subject) : prepared;
  const fault = findFault(before, after, meaning);
  if (!fault) return after;
  if (!before.root || before.shape === 'empty' || before.shape === 'sections') throw fault;
  // Bare entries are known by their keys and names, and the edit may have changed what those suggest.
  return applyEdit(
    spliced(before, splicesFor(before, { kind: 'add-sections', at: before.root }, styleOf(before, subject))),
    edit,
  );
}

function explain({ message, help, at }: UnsafeEdit, edit: Pass, { name, text }: Version): Diagnostic {
  const place = at ? new Source({ name, text: replaceLoneCarriageReturns(text) }).locate(at) : { file: name };
  return {
    severity: 'error',
    code: 'edit-refused',
    message: `cannot ${edit.kind.replace('-', ' ')}: ${message}`,
    ...place,
    help,
  };
}

/** Applies edits in order by splicing the text, so that all else in it stays byte for byte, and every comment. All or nothing. */
export function editMetadata(
  file: { readonly name: string; readonly content: string },
  edits: readonly MetadataEdit[],
): EditResult {
  const mark = file.content.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : '';
  const text = file.content.slice(mark.length);
  // With a line break lent to the last line, that line needs no special care.
  const lent = text === '' || '\r\n'.includes(text.slice(-1)) ? '' : lineBreakOf(text);
  let version = open(file.name, text + lent);
  if (!version.document)
    return { ok: false, diagnostics: version.diagnostics.filter(({ severity }) => severity === 'error') };
  if (isCollection(version.root?.node)) {
    const message = 'this is a Vortex collection, whose rules can be read but not edited';
    const help = 'give a userlist of your own after it, to take the change';
    return { ok: false, diagnostics: [{ severity: 'error', code: 'wrong-file', message, file: file.name, help }] };
  }
  for (const edit of passesOf(edits)) {
    try {
      version = applyEdit(version, edit);
    } catch (thrown) {
      if (!(thrown instanceof UnsafeEdit)) throw thrown;
      return { ok: false, diagnostics: [explain(thrown, edit, version)] };
    }
  }
  return { ok: true, text: mark + (lent ? version.text.replace(/(\r\n|\r|\n)$/, '') : version.text) };
}
