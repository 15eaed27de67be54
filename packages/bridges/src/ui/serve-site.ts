import type { IncomingMessage, ServerResponse } from 'node:http';
import { posix } from 'node:path';
import { HttpError } from './guards.js';

/** Gives a file of the built site, by a path such as `index.html` or `assets/index.js`. */
export type ReadSiteFile = (path: string) => Uint8Array | undefined;

/** Plain names only, none starting with a dot, so that no path leads out of the site. */
const SITE_PATH = /^(?:\/[\w-][\w.-]*)+$/;

const TYPES = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript; charset=utf-8'],
  ['.css', 'text/css; charset=utf-8'],
  ['.svg', 'image/svg+xml'],
  ['.woff2', 'font/woff2'],
]);

/** The site holds nothing of the user's, so it needs no key. */
export function serveSite({ method, url = '' }: IncomingMessage, response: ServerResponse, read: ReadSiteFile): void {
  if (method !== 'GET' && method !== 'HEAD') throw new HttpError(405, "the site's files can only be read");
  const path = url.replace(/\?.*/, '').replace(/^\/$/, '/index.html');
  const content = SITE_PATH.test(path) ? read(path.slice(1)) : undefined;
  if (!content) throw new HttpError(404, 'there is no such file');
  response.setHeader('content-type', TYPES.get(posix.extname(path)) ?? 'application/octet-stream');
  // The mark tells the page to take its files from this server.
  response.end(
    path === '/index.html' ? Buffer.from(content).toString().replace('<html', '<html data-served') : content,
  );
}
