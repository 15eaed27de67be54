import { spawn } from 'node:child_process';
import { win32 } from 'node:path';
import type { Machine } from '@loadstone/game';

type Command = readonly [program: string, ...args: string[]];

/** An entry is a program, whose path may hold spaces, or a command in which `%s` stands for the address. */
function readEntry(entry: string, address: string): Command[] {
  const [program = '', ...args] = Array.from(entry.matchAll(/"([^"]*)"|'([^']*)'|\S+/g), ([word, double, single]) =>
    (double ?? single ?? word).replaceAll('%s', () => address),
  );
  if (program === '') return [];
  if (entry.includes('%s')) return [[program, ...args]];
  return [...(program === entry ? [] : [[entry, address] as const]), [program, ...args, address]];
}

function listCommands({ platform, env }: Machine, address: string): Command[] {
  const entries = env.BROWSER?.split(platform === 'win32' ? ';' : ':') ?? [];
  const named = entries.flatMap((entry) => readEntry(entry.trim(), address));
  if (named.length > 0) return named;
  if (platform !== 'win32') return [[platform === 'darwin' ? 'open' : 'xdg-open', address]];
  // Unlike `start`, it needs no shell. The full path keeps a program in the working folder from standing in for it.
  const program = win32.join(env.SystemRoot ?? 'C:\\Windows', 'System32', 'rundll32.exe');
  return [[program, 'url.dll,FileProtocolHandler', address]];
}

function tryInTurn([command, ...others]: readonly Command[], onFailure: () => void): void {
  const next = (): void => tryInTurn(others, onFailure);
  if (!command) {
    onFailure();
    return;
  }
  try {
    const child = spawn(command[0], command.slice(1), { detached: true, stdio: 'ignore' });
    child.once('error', next);
    child.once('exit', (status) => status && next());
    child.unref();
  } catch {
    // Some failures are thrown at once, such as a path that leads through a file.
    next();
  }
}

/** Opens an address in the first program in `BROWSER` that works or, if it names none, in the user's usual browser. */
export function openBrowser(address: string, machine: Machine, onFailure: () => void): void {
  tryInTurn(listCommands(machine, address), onFailure);
}
