import { mergeMetadata, type OrderingRule, type PluginOrdering } from '@loadstone/merge';
import {
  createDocument,
  type Diagnostic,
  foldName,
  isNamePattern,
  isPluginName,
  type MetadataDocument,
  type PluginMetadata,
} from '@loadstone/model';
import { type CycleProblem, findSortProblems, reportProblem } from '@loadstone/sorter';
import { documentsOf, type Metadata } from '../load/load-metadata.js';

/** A plugin with its rules, whatever their conditions. */
export interface RuledPlugin extends Pick<PluginOrdering, 'after' | 'req'> {
  readonly name: string;
}

/** What must hold for a rule to order anything. */
export function conditionsOf({ condition, constraint }: OrderingRule): string[] {
  return [condition || [], constraint || []].flat();
}

const rulesOnly = new WeakMap<MetadataDocument, MetadataDocument>();

/** Compiling regex entries is most of a check's work, and few of them have rules. */
function withRulesOnly(document: MetadataDocument): MetadataDocument {
  const hasRules = ({ after, req }: PluginMetadata): boolean => after.length + req.length > 0;
  const kept = rulesOnly.get(document) ?? createDocument({ plugins: document.plugins.filter(hasRules) });
  rulesOnly.set(document, kept);
  return kept;
}

/** The plugins that have rules and that some rule names, since only those can be on a loop. */
export function listRuledPlugins(metadata: Metadata): RuledPlugin[] {
  const names = new Map<string, string>();
  const documents = documentsOf(metadata).map(withRulesOnly);
  for (const entry of documents.flatMap(({ plugins }) => plugins)) {
    if (!isNamePattern(entry.name) && names.has(foldName(entry.name))) names.set(foldName(entry.name), entry.name);
    for (const { name } of [...entry.after, ...entry.req]) {
      if (isPluginName(name) && !names.has(foldName(name))) names.set(foldName(name), name);
    }
  }
  const merged = mergeMetadata(...documents);
  return Array.from(names.values(), (name) => {
    const { after, req } = merged.orderingOf(name);
    return { name, after, req };
  }).filter(({ after, req }) => after.length + req.length > 0);
}

/** The cycles that would arise if all these plugins were installed, among the rules that apply. */
export function findRuleLoops(
  ruled: readonly RuledPlugin[],
  applies = (rule: OrderingRule): boolean => !rule.condition && !rule.constraint,
): CycleProblem[] {
  const plugins = ruled.map(({ name, after, req }) => ({
    name,
    after: after.filter(applies),
    req: req.filter(applies),
  }));
  return findSortProblems({ plugins }).filter((problem) => problem.kind === 'cycle');
}

/** Words a loop whose plugins are not all installed. `when` says what would set it off. */
export function reportRuleLoop(
  loop: CycleProblem,
  when = loop.links.length === 1 ? 'if it were installed' : 'if they were installed together',
): Diagnostic {
  const diagnostic = reportProblem(loop);
  const help = loop.removals.length === 0 && {
    help: 'remove one of these rules, or give it a condition that rules this out',
  };
  return { ...diagnostic, severity: 'warning', message: `${when}, ${diagnostic.message}`, ...help };
}
