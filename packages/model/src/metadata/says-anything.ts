import type { ByField } from './keys.js';
import type { PluginMetadata } from './metadata.js';

/** Whether an entry holds more than its name. */
export function saysAnything(entry: PluginMetadata): boolean {
  const says: ByField<'plugin', boolean> = {
    name: false,
    group: entry.group !== undefined,
    after: entry.after.length > 0,
    req: entry.req.length > 0,
    inc: entry.inc.length > 0,
    msg: entry.msg.length > 0,
    tag: entry.tag.length > 0,
    dirty: entry.dirty.length > 0,
    clean: entry.clean.length > 0,
    url: entry.url.length > 0,
  };
  return Object.values(says).includes(true);
}
