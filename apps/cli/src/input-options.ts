import type { FoundSetup, SetupChoice } from '@loadstone/setup';

/** The options that every command shares. */
export interface InputOptions extends SetupChoice {
  readonly masterlist?: string;
  readonly prelude?: string;
  readonly userlist?: readonly string[];
  readonly config?: string;
  readonly plugins?: string;
  readonly cache?: boolean;
  readonly json?: boolean;
}

/** The arguments that give these inputs. */
export function argumentsFor({ cache, json, vortex, ...valued }: InputOptions): string[] {
  const pairs = Object.entries(valued).flatMap(([key, values]) => {
    const flag = `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
    // Standard input has been used up.
    return [values ?? []].flat().flatMap((value) => (value === '-' ? [] : [flag, String(value)]));
  });
  return vortex ? [...pairs, '--vortex'] : pairs;
}

/** In double quotes, which cmd, PowerShell and sh all take. A last backslash would escape the closing one. */
export function asCommandLine(args: readonly string[]): string {
  return args.map((arg) => (/^[\w./-]+$/.test(arg) ? arg : `"${arg.replace(/\\$/, '/')}"`)).join(' ');
}

/** The fewest arguments that pick one of the set-ups found. */
export function argumentsPicking({ game, choice }: FoundSetup, all: readonly FoundSetup[]): string[] {
  const isOnlyCopy = all.filter((other) => other.game === game && other.kind !== 'mo2').length === 1;
  return argumentsFor(isOnlyCopy ? { ...choice, gamePath: undefined, localPath: undefined } : choice);
}
