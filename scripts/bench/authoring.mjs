// Times `check` and the language server on a masterlist: authoring.mjs MASTERLIST [--against CHECKOUT] [--runs N]
import { spawn, spawnSync } from 'node:child_process';
import { copyFileSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { describeBuilds, scratch } from './measure.mjs';

const { createMessageConnection } = createRequire(new URL('../../packages/bridges/', import.meta.url))(
  'vscode-languageserver/node',
);

const { values, positionals } = parseArgs({
  options: { against: { type: 'string' }, runs: { type: 'string', default: '9' } },
  allowPositionals: true,
});
if (positionals.length !== 1 || !/^[1-9]\d*$/.test(values.runs)) {
  console.error('usage: pnpm bench:authoring MASTERLIST [--against CHECKOUT] [--runs N]');
  process.exit(2);
}
// pnpm starts scripts in the project's folder, and tells where it was called from.
const given = (path) => path && resolve(process.env.INIT_CWD ?? '.', path);
const builds = describeBuilds(given(values.against));
const masterlist = join(scratch, 'masterlist.yaml');
copyFileSync(given(positionals[0]), masterlist);

async function timed(action) {
  const started = performance.now();
  await action();
  return performance.now() - started;
}

/** Each of `trials` gives a time, and they take turns. */
async function report(label, ...trials) {
  const times = trials.map(() => []);
  for (let run = 0; run < Number(values.runs); run++) {
    for (const [index, trial] of trials.entries()) times[index].push(await trial(run));
  }
  const [own, other] = times.map((each) => each.sort((a, b) => a - b));
  const median = (sorted) => sorted[sorted.length >> 1];
  const ratio = other ? `, ${(median(own) / median(other)).toFixed(2)} times the other build's` : '';
  console.log(`${label.padEnd(56)} median ${median(own).toFixed(0)} ms, worst ${own.at(-1).toFixed(0)} ms${ratio}`);
}

for (const flags of [['--no-cache'], []]) {
  const check = ({ script, env }) => {
    const { status } = spawnSync(process.execPath, [script, 'check', '--masterlist', masterlist, ...flags], { env });
    if (status !== 0) throw new Error(`check ended with status ${status}`);
  };
  builds.forEach(check);
  await report(['check', ...flags].join(' '), ...builds.map((build) => () => timed(() => check(build))));
}

const server = spawn(process.execPath, [builds[0].script, 'lsp', '--stdio'], { env: builds[0].env });
const connection = createMessageConnection(server.stdout, server.stdin);
const awaited = new Map();
connection.onNotification('textDocument/publishDiagnostics', ({ uri, version }) =>
  awaited.get(`${uri} ${version}`)?.(),
);
connection.listen();
await connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities: {} });
await connection.sendNotification('initialized', {});

/** Opens a file with an entry of our own in the middle of its plugins, and gives ways to type in that entry. */
async function open(name, original) {
  const uri = pathToFileURL(join(scratch, name)).href;
  const lines = original.split('\n');
  const entries = lines.flatMap((text, index) =>
    index > lines.indexOf('plugins:') && text.startsWith('  - ') ? index : [],
  );
  const line = entries[entries.length >> 1] + 1;
  lines.splice(line - 1, 0, '  - name: Benchmark.esp', '');
  let version = 0;
  const checked = () => new Promise((done) => awaited.set(`${uri} ${version}`, done));
  connection.sendNotification('textDocument/didOpen', {
    textDocument: { uri, languageId: 'yaml', version, text: lines.join('\n') },
  });
  await checked();
  await sleep(1000);
  return {
    type(text) {
      const range = { start: { line, character: 0 }, end: { line, character: 999 } };
      connection.sendNotification('textDocument/didChange', {
        textDocument: { uri, version: ++version },
        contentChanges: [{ range, text }],
      });
      return checked();
    },
    async complete(character) {
      const { items } = await connection.sendRequest('textDocument/completion', {
        textDocument: { uri },
        position: { line, character },
      });
      if (items.length === 0) throw new Error('nothing was offered');
    },
  };
}

const rules = Array.from({ length: 200 }, (_, i) => `  - name: Mine ${i + 1}.esp\n    after: [ Mine ${i}.esp ]\n`);
for (const [name, text] of [
  ['userlist.yaml', `plugins:\n${rules.join('')}`],
  ['masterlist.yaml', readFileSync(masterlist, 'utf8')],
]) {
  const file = await open(name, text);
  await report(`${name}: diagnostics after a keystroke`, (run) =>
    timed(() => file.type(`    after: [ 'A${run}.esp' ]`)),
  );
  await report(`${name}: the same, with a syntax error`, (run) => timed(() => file.type(`    after: [ 'A${run}`)));
  await report(`${name}: completion, with a check under way`, async (run) => {
    const typed = `    after: [ '${'aeiou'[run % 5]}`;
    file.type(`${typed}x`);
    await sleep(name === 'masterlist.yaml' ? 200 : 5);
    const checked = file.type(typed);
    const time = await timed(() => file.complete(typed.length));
    await checked;
    return time;
  });
}
await connection.sendRequest('shutdown');
await connection.sendNotification('exit');
