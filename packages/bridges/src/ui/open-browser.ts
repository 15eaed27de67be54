import { spawn } from 'node:child_process';
import { win32 } from 'node:path';
import type { Machine } from '@loadstone/game';

function openerOf({ platform, env }: Machine): readonly [program: string, ...args: string[]] {
  if (env.BROWSER) return [env.BROWSER];
  // Unlike `start`, it needs no shell. The full path keeps a program in the working folder from standing in for it.
  if (platform === 'win32')
    return [win32.join(env.SystemRoot ?? 'C:\\Windows', 'System32', 'rundll32.exe'), 'url.dll,FileProtocolHandler'];
  return [platform === 'darwin' ? 'open' : 'xdg-open'];
}

/** Opens an address in the program that `BROWSER` names, or else in the user's usual browser. */
export function openBrowser(address: string, machine: Machine, onFailure: () => void): void {
  const [program, ...args] = openerOf(machine);
  const child = spawn(program, [...args, address], { detached: true, stdio: 'ignore' });
  child.once('error', onFailure);
  child.once('exit', (status) => status && onFailure());
  child.unref();
}
