import { groupDiagnostics, withoutFolders } from '@loadstone/core';
import type { OutputStream } from '../host.js';
import type { Invocation, Outcome } from '../invocation.js';
import { countHidden } from './count-hidden.js';
import { formatFiles } from './format-files.js';
import { prepareProblems } from './format-problems.js';
import { type Style, styleFor } from './style.js';
import { diagnosticsToJson, toJson } from './to-json.js';

const MOST_PROBLEMS = 100;

function print(stream: OutputStream, lines: readonly string[] = []): void {
  if (lines.length > 0) stream.write(`${lines.join('\n')}\n`);
}

async function formatDiagnostics(invocation: Invocation, { listsAll }: Outcome, style: Style): Promise<string[]> {
  const problems = groupDiagnostics(invocation.diagnostics.filter(({ hidden }) => listsAll || !hidden));
  const format = await prepareProblems(problems, invocation, {
    listsAll,
    mostBatches: listsAll ? undefined : MOST_PROBLEMS,
  });
  return format(style);
}

export async function printOutcome(invocation: Invocation, outcome: Outcome): Promise<void> {
  const { host, options, allFiles: files } = invocation;
  if (options.json) {
    const diagnostics = diagnosticsToJson(invocation.diagnostics);
    const findings = outcome.isShareable ? { diagnostics: diagnostics.map(withoutFolders) } : { files, diagnostics };
    print(host.stdout, [toJson({ ...outcome.json?.(), ...findings })]);
    return;
  }
  const errorStyle = await styleFor(host.stderr, host);
  if (!outcome.showsDiagnostics) print(host.stderr, await formatDiagnostics(invocation, outcome, errorStyle));
  // With --game some files may have been found rather than named.
  const mayHaveSearched = options.game !== undefined || files.gamePath !== undefined;
  if (mayHaveSearched && !outcome.showsFiles) {
    print(host.stderr, [...formatFiles(files, errorStyle), ...(host.stdout.isTTY && outcome.text ? [''] : [])]);
  }
  print(host.stdout, outcome.text?.(await styleFor(host.stdout, host)));
  print(host.stderr, outcome.remarks?.(errorStyle));
  if (outcome.listsAll === false && !outcome.showsDiagnostics) print(host.stderr, countHidden(invocation.diagnostics));
}
