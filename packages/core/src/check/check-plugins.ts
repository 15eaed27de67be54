import type { MergedMetadata } from '@loadstone/merge';
import type { Diagnostic, Message, Plugin, Severity } from '@loadstone/model';
import type { Metadata } from '../load/load-metadata.js';
import type { LoadOrder } from '../load/load-order.js';
import type { ConditionLog } from '../sort/condition-log.js';
import { checkBashTags } from './check-bash-tags.js';
import { checkDirt } from './check-dirt.js';
import { checkIncompatibilities, checkRequirements } from './check-files.js';
import { checkKinds } from './check-kinds.js';
import { checkLateMasters } from './check-late-masters.js';
import { checkLimits } from './check-limits.js';
import { checkMasters } from './check-masters.js';
import { Inspection, isActive } from './inspection.js';
import type { InstallFacts } from './install-facts.js';

const SEVERITIES: Record<Message['type'], Severity> = { say: 'info', warn: 'warning', error: 'error' };

function showMessages(messages: readonly Message[], inspection: Inspection, plugin?: string): Diagnostic[] {
  return inspection.applying(messages).flatMap(({ type, content, location }) => {
    const text = inspection.text(content);
    if (text === undefined) return [];
    return {
      severity: SEVERITIES[type],
      code: 'message',
      message: plugin === undefined ? text : `${plugin}: ${text}`,
      ...(location && { file: location.file, line: location.line }),
      ...(plugin === undefined ? { cause: { text } } : { plugin, cause: { text, relation: 'for' } }),
    };
  });
}

/** What one plugin's header and metadata say is wrong with it. Only finding dirt needs its checksum. */
export function checkPlugin(
  plugin: Plugin,
  merged: MergedMetadata,
  inspection: Inspection,
  { findsDirt }: { readonly findsDirt: boolean },
): Diagnostic[] {
  const metadata = merged.metadataOf(plugin.name);
  const { req = [], inc = [], tag = [], dirty = [], msg = [] } = metadata ?? {};
  return [
    ...checkMasters(plugin, metadata, inspection),
    ...(isActive(plugin) ? checkRequirements(plugin, req, inspection) : []),
    ...(isActive(plugin) ? checkIncompatibilities(plugin, inc, merged, inspection) : []),
    ...checkKinds(plugin, inspection),
    ...(findsDirt ? checkDirt(plugin, dirty, inspection) : []),
    ...checkBashTags(plugin, tag, inspection),
    ...showMessages(msg, inspection, plugin.name),
  ];
}

/** What the plugins' headers and their metadata say is wrong with an install. */
export function checkPlugins(
  { merged }: Metadata,
  loadOrder: LoadOrder,
  conditions: ConditionLog,
  language: string,
  facts?: InstallFacts,
): Diagnostic[] {
  const inspection = new Inspection(loadOrder, conditions, language, facts);
  return [
    ...checkLimits(loadOrder),
    ...checkLateMasters(loadOrder),
    ...showMessages(merged.globals, inspection),
    ...loadOrder.plugins.flatMap((plugin) => checkPlugin(plugin, merged, inspection, { findsDirt: true })),
  ];
}
