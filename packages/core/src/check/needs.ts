import { type Cause, type Diagnostic, escapeMarkdown, foldName } from '@loadstone/model';

type Need = NonNullable<Cause['need']>;

/** What to do about needed files, where the metadata has no advice of its own. */
export function adviseOnNeed(state: Need['state'], areSeveral = false): string {
  const them = areSeveral ? 'them' : 'it';
  return `${state === 'missing' ? 'install' : 'activate'} ${them}, or deactivate what needs ${them}`;
}

/** The cause that a plugin needs something that the game will not load. */
export function causeOfNeed(need: Need, relation = 'needed by'): Cause {
  return { text: `${need.label} is ${need.state}`, relation, need };
}

/**
 * One absent file may be a plugin's master, known by its name, and a requirement, known by its mod's. This gives
 * each cause the one name that they are all told by: the mod's, which often has a link.
 */
export function nameNeeds(diagnostics: readonly Diagnostic[]): (cause: Cause) => Cause {
  const labels = new Map<string, string>();
  for (const { cause } of diagnostics) {
    const { label, files = [] } = cause?.need ?? {};
    if (label === undefined || files.some((file) => escapeMarkdown(file) === label)) continue;
    for (const file of files.map(foldName)) if (!labels.has(file)) labels.set(file, label);
  }
  return (cause) => {
    const label = cause.need?.files.map((file) => labels.get(foldName(file))).find((each) => each !== undefined);
    return cause.need && label ? { ...cause, ...causeOfNeed({ ...cause.need, label }, cause.relation) } : cause;
  };
}
