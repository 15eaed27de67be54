import { type Diagnostic, type IgnoredRule, ignoredRuleKey, isPluginName } from '@loadstone/model';
import { among } from '../curating/frozen-names.js';
import { rulesOnPair } from '../curating/ignored-rules.js';
import { note, refusal } from '../editing/edit-findings.js';
import type { IgnoreEdit, Revision } from './curation-edit.js';
import { resolvePluginNames } from './resolve-names.js';
import type { Situation } from './situation.js';

function refuseIgnoring(rule: IgnoredRule, { metadata, loadOrder }: Situation): Diagnostic | undefined {
  const { plugin, after } = rule;
  const masters = loadOrder?.namesOnly ? [] : loadOrder?.plugins.find(({ name }) => name === plugin)?.masters;
  if (among(masters ?? [])(after))
    return refusal(`${after} is a master of ${plugin}, and a master cannot be ignored: the game needs it first`);
  const rules = rulesOnPair(metadata, rule);
  if (rules.some(({ layer }) => layer === 0)) return undefined;
  const message = `the masterlist has no rule that loads ${plugin} after ${after}`;
  if (rules.length > 0) {
    const { after: afterRules } = metadata.merged.orderingOf(plugin);
    const relation = afterRules.some(({ name }) => among([after])(name)) ? 'after' : 'requires';
    const remedy = { kind: 'remove-rule', plugin, relations: [relation], other: after } as const;
    return { ...refusal(message, 'a userlist has, so remove it there'), ...rules[0]?.location, remedies: [remedy] };
  }
  const reverse = { plugin: after, after: plugin };
  return rulesOnPair(metadata, reverse).some(({ layer }) => layer === 0)
    ? { ...refusal(message, 'it has the opposite rule'), remedies: [{ kind: 'ignore-rule', ...reverse }] }
    : refusal(message, 'if their groups order them, add a rule for the order that you want');
}

/** Adds one of the masterlist's rules to those ignored, or takes it out. */
export function planIgnore(edit: IgnoreEdit, ignore: readonly IgnoredRule[], situation: Situation): Revision {
  const installed = situation.loadOrder?.plugins.map(({ name }) => name) ?? [];
  const given = [edit.plugin, edit.after];
  // A whole name need not be installed.
  const isInstalled = among(installed);
  const absent = given.filter((name) => isPluginName(name) && !isInstalled(name));
  const {
    names: [plugin = '', after = ''],
    diagnostics,
  } = resolvePluginNames(given, [...installed, ...new Set(absent)]);
  if (diagnostics.length > 0) return { ok: false, diagnostics };

  const rule = { plugin, after };
  const subject = `masterlist's rule that ${plugin} loads after ${after}`;
  const others = ignore.filter((each) => ignoredRuleKey(each) !== ignoredRuleKey(rule));
  const isIgnored = others.length < ignore.length;
  if (edit.kind === 'unignore') {
    return isIgnored
      ? { ok: true, changes: { ignore: others }, summary: `The ${subject} counts again.` }
      : { ok: false, diagnostics: [refusal(`no rule that loads ${plugin} after ${after} is ignored`)] };
  }
  if (isIgnored) return { ok: true, changes: {}, summary: `The ${subject} was ignored already.` };
  const fault = refuseIgnoring(rule, situation);
  if (fault) return { ok: false, diagnostics: [fault] };
  const repeats = rulesOnPair(situation.metadata, rule).filter(({ layer }) => layer > 0);
  return {
    ok: true,
    changes: { ignore: [...ignore, rule] },
    summary: `The ${subject} is now ignored.`,
    diagnostics: repeats.map(({ location }) => ({
      ...note('warning', 'a userlist has the same rule, and that still counts'),
      ...location,
    })),
  };
}
