import type { FoundSetup } from '@loadstone/setup';

/** In double quotes, which cmd, PowerShell and sh all take. A last backslash would escape the closing one. */
function quote(arg: string): string {
  return /^[\w./-]+$/.test(arg) ? arg : `"${arg.replace(/\\$/, '/')}"`;
}

/** The fewest flags that pick one of the set-ups found. */
export function flagsFor({ game, choice }: FoundSetup, all: readonly FoundSetup[]): { args: string[]; text: string } {
  const isOnlyCopy = all.filter((other) => other.game === game && other.kind !== 'mo2').length === 1;
  const values = {
    '--game': choice.game,
    '--game-path': isOnlyCopy ? undefined : choice.gamePath,
    '--local-path': isOnlyCopy ? undefined : choice.localPath,
    '--mo2-instance': choice.mo2Instance,
    '--mo2-profile': choice.mo2Profile,
  };
  const args = [
    ...Object.entries(values).flatMap(([flag, value]) => (value === undefined ? [] : [flag, value])),
    ...(choice.vortex ? ['--vortex'] : []),
  ];
  return { args, text: args.map(quote).join(' ') };
}
