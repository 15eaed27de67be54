import {
  type ConditionEnvironment,
  type ConditionResult,
  evaluateCondition,
  parseCondition,
} from '@loadstone/conditions';
import type { Curation, Diagnostic, Game, Plugin } from '@loadstone/model';
import type { Guess } from './guess.js';

/** A condition's answer. `value` is `undefined` when only the game's files could tell. */
export type Answer = ConditionResult;

/** Plugins in their current order, from an install, a snapshot or a list of names. */
export interface LoadOrder {
  readonly game?: Game;
  readonly plugins: readonly Plugin[];
  readonly earlyLoaders: readonly string[];
  /** Mod Organizer 2's primary plugins. They stay in front, in this order, whatever any other rule says. */
  readonly primaryPlugins?: readonly string[];
  /** For OpenMW's early loaders that an earlier config lists, that line, by the plugin's folded name. */
  readonly inheritedFrom?: ReadonlyMap<string, { readonly file: string; readonly line: number }>;
  /** Set if the game's files disagree on the order, so that it has to be applied even if nothing moves. */
  readonly isAmbiguous?: boolean;
  /** Set when master flags and masters are guesses, and overlaps unknown. */
  readonly namesOnly?: boolean;
  /** What was guessed, where `namesOnly` is set. Masters guessed from names are only here, not in `plugins`. */
  readonly guesses?: readonly Guess[];
  /** Those that Mod Organizer 2 puts back if they are moved. */
  readonly lockedPlugins?: readonly string[];
  /** Why this may not be the whole picture. Nothing that rests on the order is written while there are any. */
  readonly gaps?: readonly Diagnostic[];
  /** Errors for which the game will not start. Reading gives them as warnings, since a sort can go on. */
  readonly faults?: readonly Diagnostic[];
  /** What is wrong inside the plugins and does not affect the order, so that only a check tells it. */
  readonly findings?: readonly Diagnostic[];
  /** What else reading an install warned of, such as a file that is no plugin, so that a snapshot can tell it too. */
  readonly warnings?: readonly Diagnostic[];
  /** Set for a list that does not tell which plugins are active, so that all are taken to be. */
  readonly omitsActive?: boolean;
  /** The installed ones that have no stored place yet, as they are in none of the game's lists. */
  readonly unplacedPlugins?: readonly string[];
  /** The plugins that a sort keeps in order, and the masterlist's rules that it passes over. Snapshots leave it out. */
  readonly curation?: Pick<Curation, 'frozen' | 'ignore'>;
  answer(condition: string): Answer;
}

/** Makes a `LoadOrder`'s `answer`, which evaluates each condition once. */
export function answerFrom(environment: ConditionEnvironment): (condition: string) => Answer {
  const answers = new Map<string, Answer>();
  return (condition) => {
    let answer = answers.get(condition);
    if (!answer) {
      const parsed = parseCondition(condition);
      answer = parsed.ok
        ? evaluateCondition(parsed.condition, environment)
        : { ok: false, message: parsed.error.message };
      answers.set(condition, answer);
    }
    return answer;
  };
}
