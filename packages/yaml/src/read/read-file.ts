import type { Diagnostic, SourceLocation } from '@loadstone/model';
import { LimitExceeded } from '../syntax/limits.js';
import { parseYaml, type Tree } from '../syntax/parse-yaml.js';
import { checkAliases, checkMergeValues } from './check-references.js';
import { findUnusedAnchors } from './find-slips.js';
import { type OpenedFile, openFile, type SourceFile } from './open-file.js';
import { Reader } from './reader.js';
import { Source } from './source.js';

/** The text of a `condition` or `constraint`, not yet checked. */
export interface LocatedCondition {
  readonly text: string;
  readonly location: SourceLocation;
}

export interface FileReading<T> {
  /** Unset when the file was refused as a whole. */
  readonly value?: T;
  readonly tree?: Tree;
  readonly diagnostics: Diagnostic[];
  readonly conditions: LocatedCondition[];
  readonly slips?: Diagnostic[];
}

const DOCUMENT_MARKER = /^(?:---|\.\.\.)(?=[ \t]*(?:#.*)?\r?$)/m;

/** Document markers would break once the prelude is indented, so they become comments. */
function openPrelude(file: SourceFile): OpenedFile {
  const opened = openFile(file, 'prelude');
  const marker = opened.text?.search(DOCUMENT_MARKER) ?? -1;
  if (opened.text === undefined || marker < 0) return opened;
  const warning: Diagnostic = {
    severity: 'warning',
    code: 'loot-incompatible',
    message: 'the prelude has a document marker; LOOT would refuse the masterlist',
    ...new Source({ name: file.name, text: opened.text }).locate({ start: marker, end: marker + 3 }),
    help: 'delete this line',
  };
  const text = opened.text.replace(new RegExp(DOCUMENT_MARKER, 'gm'), '###');
  return { ...opened, text, diagnostics: [...opened.diagnostics, warning] };
}

/** Takes a file from bytes to nodes, hands them to `read`, and gathers what every stage found. */
export function readFileWith<T>(
  read: (reader: Reader, tree: Tree) => T,
  file: SourceFile,
  preludeFile?: SourceFile,
): FileReading<T> {
  const { name, text, diagnostics: own } = openFile(file, 'metadata');
  const prelude = preludeFile && openPrelude(preludeFile);
  const early = [...own, ...(prelude?.diagnostics ?? [])];
  if (text === undefined) return { diagnostics: early, conditions: [] };

  const source = new Source(
    { name, text },
    prelude?.text === undefined ? undefined : { name: prelude.name, text: prelude.text },
  );
  const tree = parseYaml(source.text);
  const reader = new Reader(source, tree);
  let value: T | undefined;
  try {
    value = read(reader, tree);
  } catch (thrown) {
    if (!(thrown instanceof LimitExceeded)) throw thrown;
    return { diagnostics: [...early, ...source.diagnose([thrown.problem])], conditions: [] };
  }
  const problems = [
    ...tree.problems,
    ...checkAliases(tree, source),
    ...checkMergeValues(tree),
    ...reader.problems,
    ...reader.oldSyntax.problems(),
  ];
  const diagnostics = [...early, ...source.diagnose(problems)].sort(
    (a, b) => Number(a.file === name) - Number(b.file === name) || (a.line ?? 0) - (b.line ?? 0),
  );
  const conditions = [...reader.conditions]
    .sort(([a], [b]) => a.start - b.start)
    .map(([node, condition]) => ({ text: condition, location: source.locate(node) }));
  const slips = source.diagnose([...reader.slips, ...findUnusedAnchors(tree)]);
  return { value, tree, diagnostics, conditions, slips };
}
