import {
  type CleaningData,
  chooseText,
  type FileReference,
  foldName,
  type Game,
  isPluginName,
  type LocalisedText,
  type Plugin,
  type SourceLocation,
} from '@loadstone/model';
import type { LoadOrder } from '../load/load-order.js';
import type { ConditionLog } from '../sort/condition-log.js';
import type { InstallFacts } from './install-facts.js';

export const isActive = (plugin: Plugin | undefined): boolean => plugin !== undefined && plugin.active !== false;

/** Files are asked about as conditions, so that a snapshot records the answers along with the rest. */
function existsCondition(name: string): string {
  const path = name.replaceAll('\\', '/');
  return path === '' || /["*:<>?|]/.test(path) ? 'not ()' : `file("${path}")`;
}

/** The questions that checks and cards put to a load order. An answer is `undefined` if it needs the game's files. */
export class Inspection {
  readonly game: Game | undefined;
  /** Set if the plugins' masters and kinds are guesses. */
  readonly namesOnly: boolean;
  readonly facts: InstallFacts | undefined;
  readonly #installed: ReadonlyMap<string, Plugin>;
  readonly #conditions: ConditionLog;
  readonly #language: string;

  constructor(loadOrder: LoadOrder, conditions: ConditionLog, language: string, facts?: InstallFacts) {
    this.game = loadOrder.game;
    this.namesOnly = loadOrder.namesOnly === true;
    this.facts = facts;
    this.#installed = new Map(loadOrder.plugins.map((plugin) => [foldName(plugin.name), plugin]));
    this.#conditions = conditions;
    this.#language = language;
  }

  find(name: string): Plugin | undefined {
    return this.#installed.get(foldName(name));
  }

  text(texts: readonly LocalisedText[]): string | undefined {
    return chooseText(texts, this.#language) || undefined;
  }

  /** The items of metadata whose conditions are known to hold. */
  applying<T extends { condition?: string; location?: SourceLocation }>(items: readonly T[] = []): T[] {
    return items.filter(({ condition, location }) => this.#conditions.holds([condition], location));
  }

  exists({ name, constraint, location }: Partial<FileReference> & { name: string }): boolean | undefined {
    return this.#conditions.holds([existsCondition(name), constraint], location);
  }

  /** A plugin has to be active to have any effect, and another file only to exist. */
  isInUse({ name, location }: FileReference): boolean | undefined {
    return this.find(name) || isPluginName(name) ? isActive(this.find(name)) : this.exists({ name, location });
  }

  /** The entries for this very file. If there are any to try, its checksum is computed. */
  matching({ name }: Plugin, entries: readonly CleaningData[] = []): CleaningData[] {
    return entries.filter(({ crc, condition }) =>
      this.#conditions.holds([`checksum("${name}", ${crc.toString(16).toUpperCase()})`, condition]),
    );
  }
}
