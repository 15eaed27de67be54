import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Machine } from '@loadstone/game';
import { LIMITS } from '@loadstone/model';
import { diagnoseError, Failure, type SetupOptions } from '@loadstone/setup';
import { isCall, readArguments } from './call-shapes.js';
import { type Calls, createCalls } from './calls.js';
import { Chooser } from './chooser.js';
import { HttpError, requireOwnHost, requireOwnPage } from './guards.js';
import { Presence } from './presence.js';
import { type ReadSiteFile, serveSite } from './serve-site.js';

/** How to serve the page, and which set-up to open first. */
export interface UiOptions {
  readonly readSiteFile: ReadSiteFile;
  /** If it names no game and no plugins, the last choice is opened, or the only game, or else the page asks. */
  readonly setup: SetupOptions & { readonly machine: Machine };
  /** Any free one unless given. */
  readonly port?: number;
  /** How long it waits, after its last page has said goodbye, for a reload or another page. 5 s unless given. */
  readonly graceMs?: number;
  /** How long it waits for a page that went silent without a goodbye. 12 hours unless given. */
  readonly idleMs?: number;
}

/** The page's server, while it listens. */
export interface RunningUi {
  /** With the key that its data needs. */
  readonly address: string;
  /** Reads and sorts, so that the page need not wait when it asks. It holds the thread for most of that time. */
  warmUp(): Promise<void>;
  /** Resolves once it has stopped, by itself or through `stop`. */
  readonly stopped: Promise<void>;
  stop(): Promise<void>;
}

/** A request may hold a userlist three times, and a masterlist twice. */
const MOST_REQUEST_BYTES = 5 * LIMITS.metadataBytes;

const HEADERS = new Map([
  ['cache-control', 'no-store'],
  ['content-security-policy', "frame-ancestors 'none'"],
  ['cross-origin-resource-policy', 'same-origin'],
  ['referrer-policy', 'same-origin'],
  ['x-content-type-options', 'nosniff'],
]);

async function readBody(request: IncomingMessage): Promise<string> {
  const length = Number(request.headers['content-length']);
  if (!(length <= MOST_REQUEST_BYTES))
    throw new HttpError(413, 'the request is too large, or does not give its length');
  return Buffer.concat(await request.toArray()).toString();
}

function sendJson(response: ServerResponse, status: number, body: { value: unknown } | { error: string }): void {
  response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
}

async function answerCall(calls: Calls, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const name = request.url?.slice('/api/'.length) ?? '';
  if (name === 'stay') {
    request.resume();
    // It is never ended: it lasts for as long as the page does.
    return response.writeHead(200, { 'content-type': 'text/plain' }).flushHeaders();
  }
  if (!isCall(name)) throw new HttpError(404, 'there is no such call');
  const args = readArguments(name, await readBody(request));
  sendJson(response, 200, { value: await Reflect.apply(calls[name], calls, args) });
}

async function listen(server: Server, port: number): Promise<number> {
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
    return (server.address() as AddressInfo).port;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = code === 'EADDRINUSE' ? 'another program is using it' : message;
    throw new Failure('io', `could not listen on port ${port}: ${cause}`, 'choose another port, or none');
  }
}

/** Serves the site on loopback. It throws a `Failure` if the options name none that exists. */
export async function startUi(options: UiOptions): Promise<RunningUi> {
  const { readSiteFile, setup, port = 0, graceMs = 5000, idleMs = 12 * 3_600_000 } = options;
  const chooser = await Chooser.start(setup);
  const key = randomBytes(24).toString('base64url');
  const presence = new Presence({ graceMs, idleMs }, () => void stop());
  const calls = createCalls(chooser, presence);

  const server = createServer(async (request, response) => {
    response.setHeaders(HEADERS);
    try {
      requireOwnHost(request);
      if (!request.url?.startsWith('/api/')) {
        presence.expectReturn();
        return serveSite(request, response, readSiteFile);
      }
      requireOwnPage(request, key);
      response.once('close', presence.enter());
      await answerCall(calls, request, response);
    } catch (error) {
      sendJson(response, error instanceof HttpError ? error.status : 500, { error: diagnoseError(error).message });
    }
  });
  // A connection that timed out during a long sort would be cut just as the page's next request is read from it.
  server.keepAliveTimeout = 0;

  const address = `http://127.0.0.1:${await listen(server, port)}/#key=${key}`;
  const stopped = once(server, 'close').then(() => undefined);
  function stop(): Promise<void> {
    chooser.close();
    server.close();
    server.closeAllConnections();
    return stopped;
  }
  return { address, warmUp: async () => chooser.find()?.warmUp(), stopped, stop };
}
