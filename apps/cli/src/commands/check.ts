import { check as findProblems } from '@loadstone/core';
import type { Severity } from '@loadstone/model';
import { Failure } from '@loadstone/setup';
import { loadMetadata } from '../inputs/load-metadata.js';
import { loadPlugins } from '../inputs/load-plugins.js';
import { openInputs } from '../inputs/open-inputs.js';
import type { Invocation, Outcome } from '../invocation.js';
import { formatAnnotation, formatDiagnostics } from '../output/format-diagnostics.js';
import { count } from '../output/text.js';

export interface CheckOptions {
  readonly strict?: boolean;
  readonly format: 'text' | 'github';
  readonly lang: string;
}

/** `pt-br` is as good as the metadata's `pt_BR`. */
function normaliseLanguage(code: string): string {
  const [language = '', country] = code.split(/[-_.]/);
  return country ? `${language.toLowerCase()}_${country.toUpperCase()}` : language.toLowerCase();
}

export async function check(invocation: Invocation, options: CheckOptions): Promise<Outcome> {
  const setup = await openInputs(invocation, 'anything');
  const plugins = loadPlugins(invocation, setup, 'contents');
  const metadata = loadMetadata(invocation, setup, 'everything');
  if (!plugins && !metadata.masterlist && metadata.userlists.length === 0 && !invocation.hasErrors) {
    throw new Failure('usage', 'there is nothing to check', 'give --masterlist, --userlist, --plugins or --game');
  }
  invocation.report(plugins?.findings ?? []);
  invocation.report(
    findProblems(metadata, { loadOrder: plugins?.loadOrder, language: normaliseLanguage(options.lang) }),
  );

  const { diagnostics, sources } = invocation;
  const total = (wanted: Severity): number => diagnostics.filter(({ severity }) => severity === wanted).length;
  return {
    showsDiagnostics: true,
    fails: options.strict && total('warning') > 0,
    text: (style) =>
      options.format === 'github' ? diagnostics.map(formatAnnotation) : formatDiagnostics(diagnostics, sources, style),
    remarks: () => [`${count(total('error'), 'error')}, ${count(total('warning'), 'warning')}.`],
  };
}
