import { type Cause, type Diagnostic, escapeMarkdown, foldName, type Severity } from '@loadstone/model';
import { adviseOnNeed, nameNeeds } from './needs.js';

/** Something that holds for only some of a problem's plugins. */
export interface ProblemDetail {
  readonly plugins: readonly string[];
  /** CommonMark. */
  readonly text: string;
}

/** One cause, with all that it affects. It is plain data. Names from files are escaped in its CommonMark. */
export interface Problem {
  readonly severity: Severity;
  readonly code: string;
  /** CommonMark. */
  readonly text: string;
  /** The words that lead the list of `plugins`, such as "needed by". Unset if `text` needs no such list. */
  readonly relation?: string;
  readonly plugins: readonly string[];
  readonly details: readonly ProblemDetail[];
  /** CommonMark. */
  readonly help?: string;
  /** Never empty. They have the places in files, and the related notes. */
  readonly diagnostics: readonly [Diagnostic, ...Diagnostic[]];
}

type Naming = (cause: Cause) => Cause;

const SEVERITIES: readonly Severity[] = ['error', 'warning', 'info'];

/** Within a severity: what keeps the game from starting, what breaks a mod, what may. Other codes come first. */
const LESSER_CODES = [
  'missing-master',
  'inactive-master',
  'too-many-plugins',
  'unsupported-light-plugin',
  'missing-requirement',
  'incompatible',
  'message',
  'old-header',
  'dirty-plugin',
  'grouped-before-master',
  'bash-tags-overridden',
];

const bySeverity = (a: Pick<Diagnostic, 'severity'>, b: Pick<Diagnostic, 'severity'>): number =>
  SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity);

const pluginsOf = (diagnostics: readonly Diagnostic[]): string[] => [
  ...new Set(diagnostics.flatMap(({ plugin }) => plugin ?? [])),
];

function groupBy<T>(items: readonly T[], keyOf: (item: T) => string | undefined): Map<string, [T, ...T[]]> {
  const groups = new Map<string, [T, ...T[]]>();
  for (const item of items) {
    const key = keyOf(item);
    if (key !== undefined && !groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** `diagnostics` are worst first. A plugin that has an error for some cause is not warned of it again. */
function groupByCause(diagnostics: readonly Diagnostic[], named: Naming): Map<string, Problem['diagnostics']> {
  const worst = new Map<string, Severity>();
  return groupBy(diagnostics, ({ severity, code, message, file, line, column, plugin, cause }) => {
    if (!cause) return JSON.stringify([severity, code, message, file, line, column, plugin]);
    // Plugins spell their masters in any case.
    const text = foldName(named(cause).text);
    const pair = JSON.stringify([text, plugin]);
    if (!worst.has(pair)) worst.set(pair, severity);
    return `${worst.get(pair)} ${text}`;
  });
}

function toProblem(diagnostics: Problem['diagnostics'], named: Naming): Problem {
  const [{ severity, code, message, help, cause }] = diagnostics;
  const common = { severity, code, plugins: pluginsOf(diagnostics), diagnostics };
  if (!cause)
    return { ...common, text: escapeMarkdown(message), details: [], ...(help && { help: escapeMarkdown(help) }) };

  const told = diagnostics.filter((each) => each.severity === severity);
  const helps = groupBy(told, (each) => each.cause?.help);
  const shared = [...helps].find(([, given]) => pluginsOf(given).length === common.plugins.length)?.[0];
  if (shared !== undefined) helps.delete(shared);
  const details = [...groupBy(told, (each) => each.cause?.detail), ...helps];
  const advice = shared ?? (cause.need && adviseOnNeed(cause.need.state));
  return {
    ...common,
    text: named(cause).text,
    ...(cause.relation && { relation: cause.relation }),
    details: details.map(([text, given]) => ({ plugins: pluginsOf(given), text })),
    ...(advice && { help: advice }),
  };
}

/** Files that the same plugins lack are most likely one mod, or one choice, and are mended in one way. */
function joinNeeds(problems: readonly Problem[], named: Naming): Problem[] {
  const needOf = ({ diagnostics: [{ cause }] }: Problem): Cause['need'] => cause && named(cause).need;
  const alike = groupBy(problems, (problem) => {
    const { severity, relation, plugins, help, details } = problem;
    const state = details.length === 0 && needOf(problem)?.state;
    return state ? JSON.stringify([severity, state, relation, plugins.toSorted(), help]) : undefined;
  });
  const joined = new Map<Problem, Problem[]>();
  for (const [first, ...others] of alike.values()) {
    const state = needOf(first)?.state;
    if (!state || others.length === 0) continue;
    const labels = [first, ...others].map((problem) => needOf(problem)?.label);
    for (const other of others) joined.set(other, []);
    joined.set(first, [
      {
        ...first,
        text: `${labels.slice(0, -1).join(', ')} and ${labels.at(-1)} are ${state}`,
        help: first.help === adviseOnNeed(state) ? adviseOnNeed(state, true) : first.help,
        diagnostics: [...first.diagnostics, ...others.flatMap(({ diagnostics }) => diagnostics)],
      },
    ]);
  }
  return problems.flatMap((problem) => joined.get(problem) ?? problem);
}

function worstFirst(a: Problem, b: Problem): number {
  return (
    bySeverity(a, b) ||
    LESSER_CODES.indexOf(a.code) - LESSER_CODES.indexOf(b.code) ||
    (LESSER_CODES.includes(a.code) ? b.plugins.length - a.plugins.length : 0)
  );
}

/** Tells each cause once, worst first. Every diagnostic given is in exactly one problem. */
export function groupDiagnostics(diagnostics: readonly Diagnostic[]): Problem[] {
  const named = nameNeeds(diagnostics);
  const causes = groupByCause(diagnostics.toSorted(bySeverity), named).values();
  return joinNeeds(Array.from(causes, (each) => toProblem(each, named)).sort(worstFirst), named);
}
