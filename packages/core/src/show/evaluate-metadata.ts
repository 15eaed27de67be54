import type { Diagnostic, Message, PluginMetadata } from '@loadstone/model';
import { type ByField, withoutUnset } from '@loadstone/model/internal';
import { Inspection } from '../check/inspection.js';
import type { Metadata } from '../load/load-metadata.js';
import type { LoadOrder } from '../load/load-order.js';
import { ConditionLog } from '../sort/condition-log.js';

/** The merged metadata, less every item whose condition is not known to hold. Texts keep all their languages. */
export interface EvaluatedMetadata {
  generalMessages(): Message[];
  /** The plugin need not be installed. Its checksum is computed only if it has `dirty` or `clean` entries. */
  metadataOf(plugin: string): PluginMetadata | undefined;
  /** The conditions that could not be evaluated so far. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Gives each plugin's metadata, and the general messages, without the items whose conditions fail. */
export function evaluateMetadata({ merged }: Metadata, loadOrder: LoadOrder): EvaluatedMetadata {
  const conditions = new ConditionLog(loadOrder);
  const inspection = new Inspection(loadOrder, conditions, 'en');
  return {
    diagnostics: conditions.diagnostics,
    generalMessages: () => inspection.applying(merged.globals),
    metadataOf(plugin: string): PluginMetadata | undefined {
      const metadata = merged.metadataOf(plugin);
      if (!metadata) return undefined;
      const evaluated = {
        name: metadata.name,
        group: metadata.group,
        url: metadata.url,
        after: inspection.applying(metadata.after),
        req: inspection.applying(metadata.req),
        inc: inspection.applying(metadata.inc),
        msg: inspection.applying(metadata.msg),
        tag: inspection.applying(metadata.tag),
        dirty: inspection.matching(metadata, metadata.dirty),
        clean: inspection.matching(metadata, metadata.clean),
      } satisfies ByField<'plugin'>;
      return withoutUnset({ ...metadata, ...evaluated });
    },
  };
}
