import { foldName, GAMES, isPluginName, PLUGIN_EXTENSION, unghost } from '@loadstone/model';

const MENTION = new RegExp(String.raw`${PLUGIN_EXTENSION}\b`, 'i');
const BETWEEN_NAMES = new RegExp(String.raw`(?<=${PLUGIN_EXTENSION}(?:\.ghost)?)[\s,;]+`, 'i');

/** The plugin that the text names, if it is a file name and nothing else. */
export function pluginNamed(text: string): string | undefined {
  const name = unghost(text.trim());
  return isPluginName(name) ? name : undefined;
}

export const mentionsPlugin = (text: string): boolean => MENTION.test(text);

/** Splits after each plugin's extension. */
export const splitAfterNames = (text: string): string[] => text.trim().split(BETWEEN_NAMES).filter(Boolean);

let known: { main: Set<string>; official: Set<string> } | undefined;

function knownNames(): NonNullable<typeof known> {
  known ??= {
    main: new Set(GAMES.map(({ mainMaster }) => foldName(mainMaster))),
    official: new Set(GAMES.flatMap(({ mainMaster, earlyLoaders }) => [mainMaster, ...earlyLoaders].map(foldName))),
  };
  return known;
}

/** Whether it is the plugin that all others need, in some game. */
export const isMainMaster = (name: string): boolean => knownNames().main.has(foldName(name));

/** A game's own plugins have known names, so whatever stands before one on its line is no part of the name. */
export const isOfficial = (name: string): boolean => knownNames().official.has(foldName(name));
