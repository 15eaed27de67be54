import { type ReactNode, useEffect, useState } from 'react';
import type { Why } from '../engine/analysis.js';
import { client } from '../state/analysis-runner.js';
import { applyEdit } from '../state/edit-groups.js';
import { useSite } from '../state/store.js';
import { GroupPicker } from '../ui/group-picker.js';
import { counted, visible } from '../ui/text.js';
import { PairReasons, PluginReasons } from './reasons.js';

/** `undefined` while the worker is still looking. */
function useWhy([name, other, third]: readonly string[]): Why | 'none' | undefined {
  const workspace = useSite(({ analysed }) => analysed);
  const [why, setWhy] = useState<Why | 'none'>();
  useEffect(() => {
    if (!workspace || name === undefined || third !== undefined) return undefined;
    let wanted = true;
    void client
      .run((engine) => engine.explain(workspace, name, other))
      .then((outcome) => wanted && setWhy(('value' in outcome && outcome.value) || 'none'));
    return () => {
      wanted = false;
    };
  }, [workspace, name, other, third]);
  return why;
}

export function PluginDetails({ names }: { names: readonly string[] }): ReactNode {
  const why = useWhy(names);
  const assign = (
    <GroupPicker
      label="Move to group"
      placeholder={names.length === 1 ? 'Move to group…' : `Move ${counted(names.length, 'plugin')} to…`}
      action="Assign"
      onPick={(group) => applyEdit({ kind: 'assign', group, plugins: names })}
    />
  );
  if (typeof why === 'object') {
    return why.kind === 'plugin' ? (
      <PluginReasons {...why} assign={assign} />
    ) : (
      <PairReasons {...why} assign={assign} />
    );
  }
  return (
    <>
      <h3>{names.length === 1 ? visible(names[0] ?? '') : counted(names.length, 'plugin')}</h3>
      {why === 'none' && <p>There is no sorted order with this selection in it, so there is nothing to explain.</p>}
      {names.length > 2 && <p>{visible(names.join(', '))}</p>}
      {(why === 'none' || names.length > 2) && assign}
    </>
  );
}
