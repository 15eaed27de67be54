export type GameId =
  | 'morrowind'
  | 'oblivion'
  | 'oblivionremastered'
  | 'skyrim'
  | 'skyrimse'
  | 'skyrimvr'
  | 'fallout3'
  | 'falloutnv'
  | 'fallout4'
  | 'fallout4vr'
  | 'starfield';

/** Everything that differs between games. */
export interface Game {
  readonly id: GameId;
  readonly name: string;
  readonly mainMaster: string;
  /** The hard-coded ones, in order. An install may add more. */
  readonly earlyLoaders: readonly string[];
  /** Lower case, with the dot. */
  readonly pluginExtensions: readonly string[];
  /** What makes a plugin load among the masters. */
  readonly masterRule: 'flag' | 'flag-or-extension' | 'never';
  /** How many plugins of each scale can be active; 0 where the game lacks the scale. */
  readonly activeLimits: { readonly full: number; readonly light: number; readonly medium: number };
  /** The name of its masterlist's repository under github.com/loot. */
  readonly masterlistRepository: string;
}

export const GAMES: readonly Game[] = [];

/** Looks a game up by its ID, ignoring case. */
export function findGame(id: string): Game | undefined {
  return GAMES.find((game) => game.id === id.toLowerCase());
}
