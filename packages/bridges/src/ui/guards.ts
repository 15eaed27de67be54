import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { KEY_HEADER } from '@loadstone/core/workbench';

/** A request that is turned away, with its HTTP status. */
export class HttpError extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

/** A site can point a name of its own at loopback, and would then count as the same origin. */
export function requireOwnHost({ headers, socket }: IncomingMessage): void {
  const hosts = ['127.0.0.1', 'localhost'].map((name) => new URL(`http://${name}:${socket.localPort}`).host);
  if (!hosts.includes(headers.host ?? ''))
    throw new HttpError(403, 'this server answers only at the address it printed');
}

/** Data is asked for only by POST, which browsers never send without its origin. */
export function requireOwnPage({ headers, method }: IncomingMessage, key: string): void {
  if (method !== 'POST') throw new HttpError(405, 'data must be asked for by POST');
  if (headers.origin !== `http://${headers.host}`) throw new HttpError(403, "only Loadstone's own page may ask");
  const [given, right] = [Buffer.from(String(headers[KEY_HEADER])), Buffer.from(key)];
  if (given.length !== right.length || !timingSafeEqual(given, right))
    throw new HttpError(403, 'this page lacks the right key, so open the whole address that Loadstone printed');
}
