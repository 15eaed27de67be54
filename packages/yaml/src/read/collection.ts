import { fieldsOf, type Node, resolve } from '../syntax/nodes.js';

/** Whether the root is that of a Vortex collection's `collection.json`, whose own `plugins` are only names. */
export function isCollection(root: Node | undefined): boolean {
  const fields = root?.kind === 'map' ? fieldsOf(root) : undefined;
  return fields !== undefined && (fields.has('pluginRules') || fields.has('modRules'));
}

/** A collection's `pluginRules`, which are laid out as a userlist is. */
export function rulesOfCollection(root: Node | undefined): Node | undefined {
  const rules = root?.kind === 'map' ? fieldsOf(root).get('pluginRules') : undefined;
  return rules && resolve(rules.value);
}
