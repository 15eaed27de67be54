import { groupDiagnostics, type Problem } from '@loadstone/core';
import type { Diagnostic, Severity } from '@loadstone/model';
import { openInputs } from '../inputs/open-inputs.js';
import type { Invocation, Outcome } from '../invocation.js';
import { CodeFrames } from '../output/code-frame.js';
import { formatAnnotation, formatDiagnostic } from '../output/format-diagnostics.js';
import { prepareProblems } from '../output/format-problems.js';
import { count } from '../output/text.js';

export interface CheckOptions {
  readonly strict?: boolean;
  readonly format: 'text' | 'github';
  readonly lang?: string;
  readonly notes?: boolean;
  readonly all?: boolean;
}

type Report = Pick<Outcome, 'text' | 'remarks'>;

function tally(items: readonly { readonly severity: Severity }[]): string {
  const total = (wanted: Severity): number => items.filter(({ severity }) => severity === wanted).length;
  return `${count(total('error'), 'error')}, ${count(total('warning'), 'warning')}`;
}

function tallyHidden(diagnostics: readonly Diagnostic[]): string {
  const { length } = diagnostics.filter(({ hidden }) => hidden);
  return length > 0 ? `, ${length} hidden` : '';
}

/** For whoever edits the files: every diagnostic at its place. */
function reportToMaintainer({ diagnostics: found, sources }: Invocation, { format, all }: CheckOptions): Report {
  const counted = found.filter(({ hidden }) => !hidden);
  const diagnostics = all && format === 'text' ? found : counted;
  const frames = new CodeFrames(sources);
  return {
    text: (style) =>
      diagnostics.flatMap((each) =>
        format === 'github' ? formatAnnotation(each) : formatDiagnostic(each, frames, style),
      ),
    remarks: () => [`${tally(counted)}${tallyHidden(found)}.`],
  };
}

async function reportToPlayer(invocation: Invocation, { notes, all = false }: CheckOptions): Promise<Report> {
  const { masterlist, prelude } = invocation.files;
  // What is said of the run itself, such as that it is only a preview, is never held back.
  const isNote = ({ severity, diagnostics: [{ cause, file, line }] }: Problem): boolean =>
    severity === 'info' && (cause !== undefined || (line !== undefined && (file === masterlist || file === prelude)));
  const { diagnostics } = invocation;
  const problems = groupDiagnostics(diagnostics.filter(({ hidden }) => !hidden));
  const hidden = all ? groupDiagnostics(diagnostics.filter((each) => each.hidden)) : [];
  const noteCount = problems.filter(isNote).length;
  const shown = notes || all ? problems : problems.filter((problem) => !isNote(problem));
  const hint = shown.length < problems.length ? ` Add --notes to read ${noteCount === 1 ? 'it' : 'them'}.` : '';
  const formatShown = await prepareProblems(shown, invocation, { listsAll: all });
  const formatHidden = await prepareProblems(hidden, invocation, { listsAll: all });
  return {
    text: (style) => [
      ...formatShown(style),
      ...(hidden.length > 0 ? [style.bold('Hidden:'), '', ...formatHidden(style)] : []),
    ],
    remarks: (style) => [
      style.bold(
        `${tally(problems)}${noteCount > 0 ? `, ${count(noteCount, 'note')}` : ''}${tallyHidden(diagnostics)}.`,
      ) + hint,
    ],
  };
}

export async function check(invocation: Invocation, options: CheckOptions): Promise<Outcome> {
  const setup = await openInputs(invocation, 'anything');
  const { strict, lang: language } = options;
  const { ok, hasPlugins } = invocation.ask((progress) => setup.check({ ...progress, strict, language }));
  const isForPlayer = hasPlugins && options.format === 'text' && !invocation.options.json;
  return {
    showsDiagnostics: true,
    fails: !ok,
    ...(isForPlayer ? await reportToPlayer(invocation, options) : reportToMaintainer(invocation, options)),
  };
}
