import { resolve } from 'node:path';
import { findGame, type Game } from '@loadstone/model';
import { Failure } from '@loadstone/setup';

export interface Request {
  readonly game: Game;
  readonly gamePath: string;
  /** The profile's `loadorder.txt`. */
  readonly listPath: string;
  /** Where the order goes: a file of its own for newer versions of Mod Organizer 2, and `listPath` for 2.5.2. */
  readonly orderPath: string;
  readonly reportPath: string;
  readonly language: string | undefined;
  readonly updatesMasterlist: boolean;
}

/** The first occurrence counts, and flags that nobody asks for are ignored. */
export function flagValue(args: readonly string[], flag: string): string | undefined {
  const at = args.indexOf(`--${flag}`);
  const value = at < 0 ? undefined : args[at + 1];
  return value && !value.startsWith('--') ? value : undefined;
}

function gameCalled(name: string): Game {
  const game = findGame(name);
  if (!game || game.id === 'openmw') throw new Failure('usage', `invalid game name "${name}"`);
  return game;
}

export function readRequest(args: readonly string[]): Request {
  const required = (flag: string): string => {
    const value = flagValue(args, flag);
    if (value === undefined) throw new Failure('usage', `argument missing --${flag}`);
    return value;
  };
  const game = gameCalled(required('game'));
  const gamePath = resolve(required('gamePath'));
  const listPath = resolve(required('pluginListPath'));
  return {
    game,
    gamePath,
    listPath,
    // Without its value this flag must not fall back on the profile, which it is there to spare.
    orderPath: args.includes('--pluginListOutputPath') ? resolve(required('pluginListOutputPath')) : listPath,
    reportPath: resolve(required('out')),
    language: flagValue(args, 'language')?.replace('-', '_'),
    updatesMasterlist: !args.includes('--skipUpdateMasterlist'),
  };
}
