import { demoteMasterlistSlips, check as findProblems, groupDiagnostics, type Problem } from '@loadstone/core';
import type { Diagnostic, Severity } from '@loadstone/model';
import { Failure } from '@loadstone/setup';
import { loadMetadata } from '../inputs/load-metadata.js';
import { loadPlugins } from '../inputs/load-plugins.js';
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
  const plugins = loadPlugins(invocation, setup, 'contents');
  const metadata = loadMetadata(invocation, setup, 'everything');
  if (!plugins && !metadata.masterlist && metadata.userlists.length === 0 && !invocation.hasErrors) {
    throw new Failure('usage', 'there is nothing to check', 'give --masterlist, --userlist, --plugins or --game');
  }
  const findings = plugins?.findings ?? [];
  // What only warns a sort, such as a plugin without which OpenMW will not start, may be an error here.
  const isRaised = ({ code, message }: Diagnostic): boolean =>
    findings.some((each) => each.code === code && each.message === message);
  invocation.diagnostics = [...invocation.diagnostics.filter((each) => !isRaised(each)), ...findings];
  invocation.report(
    findProblems(metadata, {
      loadOrder: plugins?.loadOrder,
      facts: plugins?.facts,
      language: options.lang ?? setup.language,
    }),
  );
  // Lists and snapshots are also what maintainers test a masterlist with, so there its slips still count.
  if (plugins?.install) invocation.diagnostics = demoteMasterlistSlips(invocation.diagnostics, metadata);

  const isForPlayer = plugins && options.format === 'text' && !invocation.options.json;
  return {
    showsDiagnostics: true,
    fails: options.strict && invocation.diagnostics.some(({ severity }) => severity === 'warning'),
    ...(isForPlayer ? await reportToPlayer(invocation, options) : reportToMaintainer(invocation, options)),
  };
}
