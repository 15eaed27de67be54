import { parseCondition } from '@loadstone/conditions';
import { type Diagnostic, foldName, isNamePattern, namesMeantBy, suggestName, unghost } from '@loadstone/model';
import { note, refusal } from '../editing/edit-findings.js';
import { entryNameFor, requireEntryName } from '../editing/entry-names.js';
import { documentsOf, type Metadata } from '../load/load-metadata.js';
import type { LoadOrder } from '../load/load-order.js';
import { IdleRules } from './list-rules.js';
import { describeRule, isSameName, matcherFor, type Relation, type Rule, rulesIn } from './rule.js';

interface SingleRuleEdit {
  readonly kind: 'add' | 'remove';
  /** A file name, a regex, or a name with the wildcards `*` and `?`. */
  readonly plugin: string;
  /** `before` is the other plugin's `after`. */
  readonly relation: Relation | 'before';
  readonly other: string;
  /** Removing without one removes the rule whatever its condition. */
  readonly condition?: string;
}

/** Something a user wants done to the rules in the last userlist. `clear` empties a plugin's own three lists. */
export type RuleEdit = SingleRuleEdit | { readonly kind: 'clear'; readonly plugin: string };

export interface RuleChanges {
  readonly added?: readonly Rule[];
  readonly removed?: readonly Rule[];
  /** An error among these refuses the edit. */
  readonly diagnostics: readonly Diagnostic[];
}

function asRule({ plugin, relation, other, condition }: SingleRuleEdit): Rule {
  const [first, second] = [unghost(plugin.trim()), unghost(other.trim())];
  const rule =
    relation === 'before'
      ? { plugin: second, relation: 'after' as const, other: first }
      : { plugin: first, relation, other: second };
  return condition === undefined ? rule : { ...rule, condition };
}

function ownRules({ userlists }: Metadata): Rule[] {
  return userlists.at(-1)?.document.plugins.flatMap(rulesIn) ?? [];
}

function requireOther({ relation, other }: Rule): Diagnostic[] {
  if (isNamePattern(other)) {
    const help = `name one file${relation === 'after' ? '; to load after many plugins, use a group' : ', with / between folders'}`;
    return [refusal(`${other} is a pattern, and LOOT takes only exact names there`, help)];
  }
  if (relation === 'after') return requireEntryName(other);
  return other === '' ? [refusal('the rule names no file')] : [];
}

function requireCondition({ condition }: Rule): Diagnostic[] {
  if (condition === undefined) return [];
  const parsed = parseCondition(condition);
  if (parsed.ok)
    return parsed.warnings.map(({ message }) => ({ severity: 'warning', code: 'suspect-condition', message }));
  const message = `the condition ${condition} does not parse at character ${parsed.error.offset + 1}: ${parsed.error.message}`;
  if (parsed.error.exceedsLimit) return [{ severity: 'error', code: 'limit-exceeded', message }];
  const help = 'a condition looks like active("Some Mod.esp"); check that the shell left its double quotes in';
  return [{ severity: 'error', code: 'invalid-condition', message, help }];
}

/** On Windows people type `SKSE\Plugins\x.dll`. A backslash before anything else is more likely a regex. */
function withSlashes({ relation, other }: Rule): string {
  return relation === 'after' ? other : other.replace(/\\(?=[\p{L}\p{N}_]|\.\.)/gu, '/');
}

function add(metadata: Metadata, typed: Rule, loadOrder: LoadOrder | undefined): RuleChanges {
  const installed = loadOrder?.plugins.map(({ name }) => name) ?? [];
  const spelt = (name: string): string => installed.find((known) => isSameName(name, known)) ?? name;
  const rule = { ...typed, plugin: spelt(entryNameFor(typed.plugin)), other: spelt(withSlashes(typed)) };
  const faults = [...requireEntryName(rule.plugin), ...requireOther(rule), ...requireCondition(rule)];
  if (matcherFor(rule.plugin)(rule.other)) {
    const cause = isNamePattern(rule.plugin) ? `${rule.plugin} matches ${rule.other} too, which` : rule.other;
    if (rule.relation === 'incompatible') faults.push(refusal(`${cause} cannot be incompatible with itself`));
    else faults.push({ severity: 'error', code: 'cycle', message: `${cause} cannot load after itself` });
  }
  if (faults.some(({ severity }) => severity === 'error')) return { diagnostics: faults };

  const isHeld = (held: Rule): boolean =>
    isSameName(held.plugin, rule.plugin) &&
    held.relation === rule.relation &&
    isSameName(rule.other, held.other) &&
    held.condition === rule.condition &&
    held.constraint === undefined;
  if (ownRules(metadata).some(isHeld))
    return { diagnostics: [note('info', `you have this rule already: ${describeRule(rule)}`)] };
  const idle = new IdleRules(metadata, loadOrder).judge(rule);
  if (!idle) return { added: [rule], diagnostics: faults };
  const missing = { 'plugin-missing': rule.plugin, 'other-missing': rule.other }[idle.reason as string];
  const suggestion = missing && suggestName(missing, installed);
  const message = `the rule does nothing for now: ${idle.message}`;
  return {
    added: [rule],
    diagnostics: [...faults, note(missing ? 'warning' : 'info', message, suggestion && `did you mean ${suggestion}?`)],
  };
}

/** The rules that `typed` stands for: in the entry of that name, and in the regex entries that match the plugin. */
function findRules(rules: readonly Rule[], typed: Rule): Rule[] {
  const alike = rules.filter(
    ({ relation, condition }) => relation === typed.relation && (typed.condition ?? condition) === condition,
  );
  const others = new Set(
    namesMeantBy(
      typed.other,
      alike.map(({ other }) => other),
    ),
  );
  const candidates = alike.filter(({ other }) => others.has(other));
  const entries = new Set(entriesMeantBy(typed.plugin, candidates));
  const couldBePlugin = !isNamePattern(typed.plugin.replaceAll('?', ''));
  return candidates.filter(({ plugin }) => entries.has(plugin) || (couldBePlugin && matcherFor(plugin)(typed.plugin)));
}

function entriesMeantBy(typed: string, rules: readonly Rule[]): string[] {
  const names = rules.map(({ plugin }) => plugin);
  const meant = namesMeantBy(typed, names);
  return meant.length > 0 ? meant : names.filter((name) => name === entryNameFor(typed));
}

function remove(metadata: Metadata, given: Rule, loadOrder: LoadOrder | undefined): RuleChanges {
  // A `?` may stand for a character that could not be quoted, and a regex entry has to see the real one.
  const [plugin = given.plugin, another] = namesMeantBy(given.plugin, loadOrder?.plugins.map(({ name }) => name) ?? []);
  const typed = another === undefined ? { ...given, plugin } : given;
  const layers = documentsOf(metadata).map(({ plugins }) => findRules(plugins.flatMap(rulesIn), typed));
  const removed = layers.pop() ?? [];
  const foreignLayer = layers.findLastIndex((rules) => rules.length > 0);
  const foreign = layers[foreignLayer]?.[0];
  const owner = foreignLayer === 0 ? 'the masterlist' : 'an earlier userlist';
  if (removed.length > 0) {
    const wider = removed
      .filter(
        ({ plugin }) => isNamePattern(plugin) && entriesMeantBy(typed.plugin, removed).every((name) => name !== plugin),
      )
      .map(({ plugin }) =>
        note('warning', `the rule was in the entry ${plugin}, so every plugin that matches loses it`),
      );
    const still = foreign && {
      ...note('warning', `${owner} still says that ${describeRule(foreign)}`),
      ...foreign.location,
    };
    return { removed, diagnostics: still ? [...wider, still] : wider };
  }
  if (foreign) {
    const help =
      foreignLayer === 0 ? 'if it is wrong, tell the maintainers of the masterlist' : 'edit that file instead';
    const message = `${owner} says that ${describeRule(foreign)}, and a userlist can only add rules`;
    return { diagnostics: [{ ...refusal(message, help), ...foreign.location }] };
  }
  const isBetweenTheTwo = ({ plugin, other }: Rule): boolean =>
    [typed.plugin, typed.other].every((name) => isSameName(name, plugin) || isSameName(name, other));
  const near = ownRules(metadata).find(isBetweenTheTwo);
  const help = near
    ? `you have this one: ${describeRule(near)}`
    : `check the names, and that ${metadata.userlists.at(-1)?.name} is the userlist meant`;
  return {
    diagnostics: [refusal(`no rule says that ${describeRule(typed)}`, help)],
  };
}

function clear(metadata: Metadata, typed: string): RuleChanges {
  const rules = ownRules(metadata);
  const entries = new Set(entriesMeantBy(typed, rules));
  const removed = rules.filter(({ plugin }) => entries.has(plugin));
  const left = rules
    .filter(
      ({ plugin, other }) => !entries.has(plugin) && (foldName(other) === foldName(typed) || matcherFor(plugin)(typed)),
    )
    .map((rule) => note('info', `this rule is in another entry, and stays: ${describeRule(rule)}`));
  if (removed.length > 0) return { removed, diagnostics: left };
  const suggestion = suggestName(
    typed,
    rules.map(({ plugin }) => plugin),
  );
  return {
    diagnostics: [
      note('warning', `${typed} has no rules of its own to clear`, suggestion && `did you mean ${suggestion}?`),
      ...left,
    ],
  };
}

/** Works out which rules an edit adds and removes. `metadata` must end with the file to be edited. */
export function translateRuleEdit(metadata: Metadata, edit: RuleEdit, loadOrder: LoadOrder | undefined): RuleChanges {
  if (edit.kind === 'clear') return clear(metadata, unghost(edit.plugin.trim()));
  return edit.kind === 'add' ? add(metadata, asRule(edit), loadOrder) : remove(metadata, asRule(edit), loadOrder);
}
