import { openBrowser, startUi } from '@loadstone/bridges';
import { Failure } from '@loadstone/setup';
import { installFlagOf, setupOptionsOf } from '../inputs/open-inputs.js';
import type { Invocation, Outcome } from '../invocation.js';
import { readSiteFile } from '../site-files.js';

export async function ui(invocation: Invocation, { port, open }: { port?: number; open: boolean }): Promise<Outcome> {
  const { host, options } = invocation;
  if (options.json) throw new Failure('usage', 'ui prints an address, and has no JSON form');
  if (options.plugins === '-') throw new Failure('usage', 'ui needs its list of plugins in a file, to read it again');
  const flag = options.plugins === undefined ? undefined : installFlagOf(options);
  if (flag) throw new Failure('usage', `--plugins stands in for an install, so it cannot be given with ${flag}`);
  if (!readSiteFile('index.html')) throw new Failure('io', 'this build of Loadstone was made without the site');

  const server = await startUi({ readSiteFile, port, setup: { ...setupOptionsOf(invocation), machine: host } });
  host.stdout.write(`${server.address}\n`);
  host.stderr.write(
    `${open ? 'Loadstone is opening in your browser.' : 'Open that address in your browser.'} ` +
      'Leave this window open: it stops by itself when you close the page.\n',
  );
  if (open)
    openBrowser(server.address, host, () => host.stderr.write('No browser opened, so open that address yourself.\n'));
  await server.warmUp();
  await server.stopped;
  return { showsFiles: true };
}
