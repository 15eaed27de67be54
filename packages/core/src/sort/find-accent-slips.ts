import {
  compileNamePattern,
  type Diagnostic,
  foldName,
  isNamePattern,
  type Plugin,
  type SourceLocation,
} from '@loadstone/model';
import { documentsOf, type Metadata } from '../load/load-metadata.js';

const hasAccents = (name: string): boolean =>
  /[^\0-\x7f]/.test(name) && name.normalize('NFC') !== name.normalize('NFD');

/** Whether the name, or regex, would match the plugin if both stored their accents in one way, and does not now. */
function narrowlyMisses(name: string): (plugin: string) => boolean {
  const matcherOf = (text: string): ((plugin: string) => boolean) => {
    const pattern = isNamePattern(text) && compileNamePattern(text);
    return (plugin) => (pattern ? pattern.ok && pattern.matches(plugin) : foldName(plugin) === foldName(text));
  };
  const [asWritten, composed] = [matcherOf(name), matcherOf(name.normalize())];
  return (plugin) => composed(plugin.normalize()) && !asWritten(plugin);
}

/**
 * An accent is either part of its letter or a character after it. Both look the same, but to Windows and to LOOT they
 * make different names, so such a rule does nothing.
 */
export function findAccentSlips(metadata: Metadata, plugins: readonly Plugin[]): Diagnostic[] {
  const accented = plugins.map(({ name }) => name).filter(hasAccents);
  if (accented.length === 0) return [];
  const installed = new Set(accented.map(foldName));
  const mentions: { name: string; location?: SourceLocation }[] = documentsOf(metadata)
    .flatMap((document) => document.plugins)
    .flatMap((entry) => [entry, ...entry.after, ...entry.req, ...entry.inc]);
  return mentions.flatMap(({ name, location }) => {
    const plugin = hasAccents(name) && !installed.has(foldName(name)) && accented.find(narrowlyMisses(name));
    if (!plugin) return [];
    return {
      severity: 'warning',
      code: 'similar-names',
      meaning: 'accent-form',
      message: `"${name}" does not match the plugin ${plugin}, as the two store an accent in different ways`,
      ...location,
      help: "copy the name from the plugin's file",
    };
  });
}
