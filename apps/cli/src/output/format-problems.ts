import type { Problem } from '@loadstone/core';
import type { Diagnostic } from '@loadstone/model';
import type { Invocation } from '../invocation.js';
import { CodeFrames } from './code-frame.js';
import { formatDiagnostic, formatHeadline, formatHelp, formatPlace } from './format-diagnostics.js';
import type { renderMarkdown } from './markdown.js';
import type { Style } from './style.js';
import { indented, listOf, plain } from './text.js';

const MOST_PLUGINS = 3;
const MOST_DETAILS = 8;
const MOST_ALIKE = 4;

export interface ProblemOptions {
  /** Whether `--all` was given. Unset for a command that has no such flag. */
  readonly listsAll?: boolean;
  readonly mostBatches?: number;
  /** The plugin that they all concern, which then need not be named under each. */
  readonly about?: string;
}

interface Layout extends ProblemOptions {
  readonly frames: CodeFrames;
  /** The masterlist and the prelude, when it is a player who reads. */
  readonly othersFiles: readonly (string | undefined)[];
  readonly style: Style;
}

interface ProseLayout extends Layout {
  readonly render: typeof renderMarkdown;
}

const isFinding = ({ diagnostics }: Problem): boolean => diagnostics[0].cause !== undefined;

const whereTheRestIs = (listsAll: boolean | undefined): string =>
  `which ${listsAll === undefined ? '--json' : '--all'} lists`;

function formatPlaces({ code, diagnostics }: Problem, { frames, othersFiles, listsAll, style }: Layout): string[] {
  const located = diagnostics.filter(({ line }) => line !== undefined);
  const own = located.filter(({ file }) => !othersFiles.includes(file));
  // A group's name can only be mended where it is written, whoever wrote it.
  if (own.length === 0) return code === 'undefined-group' ? formatPlace(diagnostics[0], undefined, style) : [];
  const distinct = [...new Map(own.map((each) => [`${each.file}:${each.line}:${each.column}`, each])).values()];
  return distinct.slice(0, listsAll ? undefined : 1).flatMap((each) => formatPlace(each, frames, style));
}

/** Such a text was written to stand under its plugin's name. */
const isAboutOne = ({ relation, plugins }: Problem): boolean => relation === 'for' && plugins.length === 1;

function formatAffected(problem: Problem, layout: ProseLayout): string[] {
  const { relation, plugins, details } = problem;
  const { render, listsAll, about, style } = layout;
  const names = (list: readonly string[]): string =>
    listOf(
      list.map((name) => (name === about ? 'this plugin' : style.whole(plain(name)))),
      listsAll ? undefined : MOST_PLUGINS,
    );
  const shown = listsAll || details.length <= MOST_DETAILS + 1 ? details : details.slice(0, MOST_DETAILS);
  const detailed = new Set(details.flatMap((detail) => detail.plugins));
  const isImplied = isAboutOne(problem) || (relation === 'for' && plugins.every((name) => detailed.has(name)));
  const detailLines = shown.flatMap((detail) => {
    const [first, ...rest] = render(detail.text, style);
    const isAboutAll = detail.plugins.length === plugins.length && (!isImplied || plugins.length === 1);
    return [isAboutAll ? `  ${first}` : `  ${names(detail.plugins)}: ${first}`, ...indented(rest, 4)];
  });
  return [
    ...(relation !== undefined && !isImplied ? [`  ${relation} ${names(plugins)}`] : []),
    ...detailLines,
    ...(shown.length < details.length
      ? [`  and more like these, ${whereTheRestIs(listsAll)}: ${plugins.length} plugins in all`]
      : []),
  ].map((line) => style.wrap(line, 4));
}

function formatFinding(problem: Problem, layout: ProseLayout): string[] {
  const { render, about, style } = layout;
  const [headline = '', ...body] = render(problem.text, style, { addressesLast: problem.code !== 'message' });
  const subject = isAboutOne(problem) && about === undefined ? `${plain(problem.plugins.join())}: ` : '';
  return [
    formatHeadline(problem, subject + headline, style),
    ...indented(body).map((line) => style.wrap(line)),
    ...formatAffected(problem, layout),
    ...formatPlaces(problem, layout),
    ...formatHelp(problem.help === undefined ? [] : render(problem.help, style), style),
    '',
  ];
}

function formatFaults(diagnostics: readonly Diagnostic[], { frames, othersFiles, listsAll, style }: Layout): string[] {
  const shown = listsAll || diagnostics.length <= MOST_ALIKE + 1 ? diagnostics : diagnostics.slice(0, MOST_ALIKE);
  const lines = shown.flatMap((diagnostic) => {
    // Whoever wrote it, a file that cannot be read is shown where it breaks.
    const isBroken = diagnostic.severity === 'error' && diagnostic.code !== 'cycle';
    return formatDiagnostic(diagnostic, isBroken || !othersFiles.includes(diagnostic.file) ? frames : undefined, style);
  });
  const more = diagnostics.length - shown.length;
  if (more === 0) return lines;
  return [...lines, `and ${more} more like these, ${whereTheRestIs(listsAll)}`, ''];
}

/** Problems with the same key are printed together. */
function batchKey(problem: Problem, index: number): string {
  const { severity, code, diagnostics } = problem;
  if (isFinding(problem)) return String(index);
  // Each line of a file that needs mending is worth showing. Hundreds of mods with one complaint are not.
  const [{ line, plugin }] = diagnostics;
  return line === undefined || (plugin !== undefined && severity !== 'error') ? `${severity} ${code}` : String(index);
}

/** Loads the Markdown parser only if one of the problems needs it. */
export async function prepareProblems(
  problems: readonly Problem[],
  { sources, allFiles: files }: Invocation,
  { listsAll, mostBatches, about }: ProblemOptions,
): Promise<(style: Style) => string[]> {
  const markdown = problems.some(isFinding) ? await import('./markdown.js') : undefined;
  const hasPlugins = Boolean(files.plugins ?? files.gamePath);
  const othersFiles = hasPlugins ? [files.masterlist ?? [], files.prelude ?? []].flat() : [];
  const batches = new Map<string, [Problem, ...Problem[]]>();
  problems.forEach((problem, index) => {
    const key = batchKey(problem, index);
    if (!batches.get(key)?.push(problem)) batches.set(key, [problem]);
  });
  return (style) => {
    const layout = { frames: new CodeFrames(sources), othersFiles, listsAll, about, style };
    const all = [...batches.values()];
    const hidden = mostBatches === undefined ? 0 : all.slice(mostBatches).flat().length;
    const lines = all.slice(0, mostBatches).flatMap((batch) =>
      markdown && isFinding(batch[0])
        ? formatFinding(batch[0], { ...layout, render: markdown.renderMarkdown })
        : formatFaults(
            batch.map(({ diagnostics }) => diagnostics[0]),
            layout,
          ),
    );
    return hidden > 0 ? [...lines, `and ${hidden} more, ${whereTheRestIs(listsAll)}`] : lines;
  };
}
