import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import https from 'node:https';
import tls from 'node:tls';
import { createSandbox } from '@loadstone/testing/sandbox';
import { expect, onTestFinished, test } from 'vitest';
import { download } from './download.js';

const REQUEST =
  'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key -out cert -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
const hasOpenSsl = spawnSync('openssl', ['version']).status === 0;

test.runIf(hasOpenSsl)("a certificate is trusted once it is in the system's store", async () => {
  const { root, read } = createSandbox();
  spawnSync('openssl', REQUEST.split(' '), { cwd: root });
  const server = https.createServer({ key: read('key'), cert: read('cert') }, (_, response) => response.end('text'));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { getCACertificates } = tls;
  onTestFinished(() => {
    tls.getCACertificates = getCACertificates;
    server.close();
  });
  const address = `https://127.0.0.1:${server.address().port}/`;

  await expect(download(address, 30)).rejects.toThrow(/not trusted.*NODE_EXTRA_CA_CERTS/);
  tls.getCACertificates = (kind) => (kind === 'system' ? [read('cert')] : []);
  expect(String(await download(address, 30))).toBe('text');
});
