import { suggestName } from '@loadstone/model';
import { type Alias, mergeSourcesOf, resolve } from '../syntax/nodes.js';
import type { Tree } from '../syntax/parse-yaml.js';
import { andMore, error, type Problem, quoted, respelt } from '../syntax/problem.js';
import type { Source } from './source.js';

// Each suggestion compares a name with every anchor.
const MOST_SUGGESTIONS = 20;

function anchorsIn(text: string): Set<string> {
  return new Set(text.match(/(?<=&)[^\s,[\]{}]+/g));
}

/** Reports each missing anchor once, at its first use. */
export function checkAliases({ unresolvedAliases, anchorNames, skipped }: Tree, { replaced }: Source): Problem[] {
  if (unresolvedAliases.length === 0) return [];
  const lost = anchorsIn(skipped);
  const standIns = anchorsIn(replaced?.text ?? '');
  const defined = new Set(anchorNames);
  const uses = new Map<string, { first: Alias; others: number }>();
  for (const alias of unresolvedAliases) {
    const use = uses.get(alias.name);
    if (use) use.others++;
    else if (!lost.has(alias.name)) uses.set(alias.name, { first: alias, others: 0 });
  }
  return [...uses].map(([name, { first, others }], index) => {
    const anchor = quoted(`&${name}`);
    const found = (message: string, help: string): Problem =>
      error('unknown-alias', first, message + andMore(others, 'place'), help);
    if (replaced && standIns.has(name)) {
      const help = 'the prelude is probably older than the masterlist; download the two together';
      return found(`the prelude ${replaced.by} lacks the anchor ${anchor}, which is used here`, help);
    }
    if (defined.has(name)) return found(`the anchor ${anchor} is used before it is defined`, 'move it above this line');
    const suggestion = index < MOST_SUGGESTIONS ? suggestName(name, anchorNames) : undefined;
    const help = suggestion
      ? `did you mean ${quoted(`*${suggestion}`)}?`
      : "define it above (a userlist cannot use a masterlist's anchors), or quote text that starts with *";
    const message = `${replaced ? 'neither this file nor the prelude has an' : 'there is no'} anchor ${anchor}`;
    return respelt(found(message, help), suggestion && `*${suggestion}`);
  });
}

/** LOOT checks these even where nothing uses the map. */
export function checkMergeValues({ mergeValues }: Tree): Problem[] {
  return mergeValues.flatMap((value) => {
    const wrong = mergeSourcesOf(value).find((source) => (resolve(source)?.kind ?? 'map') !== 'map');
    if (!wrong) return [];
    return error('invalid-merge', wrong, '"<<" takes a map or a list of maps', 'give it an alias of a map: <<: *name');
  });
}
