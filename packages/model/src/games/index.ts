export type { ArchiveRule, Game, GameId, GameVariant, InstallPath } from './game.js';
export { findGame, GAMES } from './games.js';
