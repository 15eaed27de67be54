import { once } from 'node:events';
import http, { type Agent, type IncomingMessage } from 'node:http';
import https from 'node:https';
import { pipeline, type Readable } from 'node:stream';
import tls from 'node:tls';
import { createGunzip } from 'node:zlib';
import { LIMITS } from '@loadstone/model';
import { HttpProxyAgent } from 'http-proxy-agent';
import { HttpsProxyAgent } from 'https-proxy-agent';
import { getProxyForUrl } from 'proxy-from-env';
import { Failure } from '../failure.js';

const MOST_REDIRECTS = 10;

/** Node ignores the system's certificates, among which a virus scanner that inspects HTTPS puts its own. */
function trustedCertificates(): string[] | undefined {
  // It came with Node 22.15.
  const { getCACertificates } = tls as { getCACertificates?: (kind: 'default' | 'system') => string[] };
  return getCACertificates && [...getCACertificates('default'), ...getCACertificates('system')];
}

function agentFor(url: URL, signal: AbortSignal, ca: string[] | undefined): Agent | false {
  const proxy = getProxyForUrl(url.href);
  if (!proxy) return false;
  return url.protocol === 'https:'
    ? new HttpsProxyAgent(proxy, { signal, ca })
    : new HttpProxyAgent(proxy, { signal, ca });
}

/** Node's `fetch` is not used, as it ignores the proxy variables and does not work under Wine. */
async function request(start: URL, signal: AbortSignal): Promise<IncomingMessage> {
  const ca = trustedCertificates();
  for (let url = start, redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    const options = { agent: agentFor(url, signal, ca), signal, ca, headers: { 'accept-encoding': 'gzip' } };
    const sent = (url.protocol === 'https:' ? https : http).get(url, options);
    // A later error reaches the reader of the body, and must not also go unhandled here.
    sent.on('error', () => {});
    const [response] = (await once(sent, 'response', { signal })) as [IncomingMessage];
    const { statusCode = 0, statusMessage, headers } = response;
    if (statusCode === 200) return response;
    response.destroy();
    if (statusCode < 300 || statusCode >= 400 || !headers.location)
      throw new Error(`the server answered ${statusCode} ${statusMessage}`);
    const next = new URL(headers.location, url);
    if (next.protocol !== 'https:' && next.protocol !== url.protocol)
      throw new Error(`it redirects to ${next.href}, which is not secure`);
    url = next;
  }
  throw new Error('it redirects too many times');
}

async function readBody(response: IncomingMessage): Promise<Buffer> {
  const isPacked = response.headers['content-encoding'] === 'gzip';
  const body: Readable = isPacked ? pipeline(response, createGunzip(), () => {}) : response;
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of body) {
    size += chunk.length;
    if (size > LIMITS.metadataBytes)
      throw new Error(`it is larger than the limit of ${LIMITS.metadataBytes / 2 ** 20} MB`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function explain({ code, message }: NodeJS.ErrnoException): string {
  if (code === 'ENOTFOUND' || code === 'EAI_AGAIN') return 'the server was not found; is this computer online?';
  if (/^(?:UNABLE_TO_(?:GET_ISSUER|VERIFY)|SELF_SIGNED|DEPTH_ZERO)/.test(code ?? ''))
    return "its certificate is not trusted; if a virus scanner or a proxy inspects HTTPS, name that one's certificate file in NODE_EXTRA_CA_CERTS";
  if (code === 'ECONNREFUSED') return 'the connection was refused';
  return code === 'ECONNRESET' ? 'the connection was cut off' : message || String(code);
}

export async function download(address: string, seconds: number, cancel?: AbortSignal): Promise<Buffer> {
  const timeout = AbortSignal.timeout(Math.ceil(seconds * 1000));
  const signal = cancel ? AbortSignal.any([timeout, cancel]) : timeout;
  try {
    return await readBody(await request(new URL(address), signal));
  } catch (error) {
    const stop = timeout.aborted ? `it timed out after ${seconds} s` : 'it was cancelled';
    const reason = signal.aborted ? stop : explain(error as Error);
    const route = getProxyForUrl(address) ? ' through the proxy' : '';
    throw new Failure('io', `could not download ${address}${route}: ${reason}`, 'nothing was replaced');
  }
}
