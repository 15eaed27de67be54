import { openBrowser, startUi } from '@loadstone/bridges';
import { setupOptionsOf } from '../inputs/open-inputs.js';
import type { Invocation, Outcome } from '../invocation.js';
import { readSiteFile } from '../site-files.js';

export async function ui(invocation: Invocation, { port, open }: { port?: number; open: boolean }): Promise<Outcome> {
  const { host } = invocation;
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
