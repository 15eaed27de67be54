import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { unzipSync } from 'fflate';
import { expect, onTestFinished, test, vi } from 'vitest';

test('the packed extension holds a server that works by itself, and that ends with its editor', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'loadstone-vsix-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  execFileSync(process.execPath, [fileURLToPath(new URL('../build.mjs', import.meta.url)), '--out', folder]);
  const files = unzipSync(readFileSync(join(folder, 'loadstone.vsix')));
  const { main } = JSON.parse(Buffer.from(files['extension/package.json']).toString());
  expect(Object.keys(files)).toContain(main.replace('.', 'extension'));

  writeFileSync(join(folder, 'server.js'), files['extension/server.js']);
  const server = spawn(process.execPath, [join(folder, 'server.js'), '--stdio']);
  onTestFinished(() => void server.kill());
  let heard = '';
  server.stdout.on('data', (chunk) => {
    heard += chunk;
  });
  const send = (message) => {
    const body = JSON.stringify({ jsonrpc: '2.0', ...message });
    server.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  };
  writeFileSync(
    join(folder, 'masterlist.yaml'),
    Buffer.from('\uFEFFgroups: [{ name: Café }, { name: [] }]', 'utf16le'),
  );
  const text = 'plugins: [{ name: A.esp, group: Cafe }]';
  const textDocument = { uri: pathToFileURL(join(folder, 'userlist.yaml')).href, languageId: 'yaml', version: 1, text };
  send({ id: 1, method: 'initialize', params: { processId: null, capabilities: {} } });
  send({ method: 'textDocument/didOpen', params: { textDocument } });
  await vi.waitFor(() => expect(heard).toMatch(/masterlist.yaml:1: .*did you mean \\"Café/), { timeout: 40_000 });
  server.stdin.end();
  await once(server, 'exit');
});
