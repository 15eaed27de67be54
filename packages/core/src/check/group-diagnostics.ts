import { type Diagnostic, escapeMarkdown, foldName, type Severity } from '@loadstone/model';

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

function groupBy(
  diagnostics: readonly Diagnostic[],
  keyOf: (diagnostic: Diagnostic) => string | undefined,
): Map<string, Problem['diagnostics']> {
  const groups = new Map<string, [Diagnostic, ...Diagnostic[]]>();
  for (const diagnostic of diagnostics) {
    const key = keyOf(diagnostic);
    if (key === undefined) continue;
    const group = groups.get(key);
    if (group) group.push(diagnostic);
    else groups.set(key, [diagnostic]);
  }
  return groups;
}

/** `diagnostics` are worst first. A plugin that has an error for some cause is not warned of it again. */
function groupByCause(diagnostics: readonly Diagnostic[]): Map<string, Problem['diagnostics']> {
  const worst = new Map<string, Severity>();
  return groupBy(diagnostics, ({ severity, code, message, file, line, column, plugin, cause }) => {
    if (!cause) return JSON.stringify([severity, code, message, file, line, column, plugin]);
    // Plugins spell their masters in any case.
    const text = foldName(cause.text);
    const pair = JSON.stringify([text, plugin]);
    if (!worst.has(pair)) worst.set(pair, severity);
    return `${worst.get(pair)} ${text}`;
  });
}

function toProblem(diagnostics: Problem['diagnostics']): Problem {
  const [{ severity, code, message, help, cause }] = diagnostics;
  const common = { severity, code, plugins: pluginsOf(diagnostics), diagnostics };
  if (!cause)
    return { ...common, text: escapeMarkdown(message), details: [], ...(help && { help: escapeMarkdown(help) }) };

  const told = diagnostics.filter((each) => each.severity === severity);
  const helps = groupBy(told, (each) => each.cause?.help);
  const shared = [...helps].find(([, given]) => pluginsOf(given).length === common.plugins.length)?.[0];
  if (shared !== undefined) helps.delete(shared);
  const details = [...groupBy(told, (each) => each.cause?.detail), ...helps];
  return {
    ...common,
    text: cause.text,
    ...(cause.relation && { relation: cause.relation }),
    details: details.map(([text, given]) => ({ plugins: pluginsOf(given), text })),
    ...(shared && { help: shared }),
  };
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
  return Array.from(groupByCause(diagnostics.toSorted(bySeverity)).values(), toProblem).sort(worstFirst);
}
