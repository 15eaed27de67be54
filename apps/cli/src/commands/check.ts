import { groupDiagnostics, type Problem } from '@loadstone/core';
import type { Severity } from '@loadstone/model';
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

/** For whoever edits the files: every diagnostic at its place. */
function reportToMaintainer({ diagnostics, sources }: Invocation, { format }: CheckOptions): Report {
  const frames = new CodeFrames(sources);
  return {
    text: (style) =>
      diagnostics.flatMap((each) =>
        format === 'github' ? formatAnnotation(each) : formatDiagnostic(each, frames, style),
      ),
    remarks: () => [`${tally(diagnostics)}.`],
  };
}

async function reportToPlayer(invocation: Invocation, { notes, all = false }: CheckOptions): Promise<Report> {
  const { masterlist, prelude } = invocation.files;
  // What is said of the run itself, such as that it is only a preview, is never held back.
  const isNote = ({ severity, diagnostics: [{ cause, file, line }] }: Problem): boolean =>
    severity === 'info' && (cause !== undefined || (line !== undefined && (file === masterlist || file === prelude)));
  const problems = groupDiagnostics(invocation.diagnostics);
  const noteCount = problems.filter(isNote).length;
  const shown = notes || all ? problems : problems.filter((problem) => !isNote(problem));
  const hint = shown.length < problems.length ? ` Add --notes to read ${noteCount === 1 ? 'it' : 'them'}.` : '';
  return {
    text: await prepareProblems(shown, invocation, { listsAll: all }),
    remarks: (style) => [
      style.bold(`${tally(problems)}${noteCount > 0 ? `, ${count(noteCount, 'note')}` : ''}.`) + hint,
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
