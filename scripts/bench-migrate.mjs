// Times `migrate` on ever more groups, in CPU seconds of the whole command: bench-migrate.mjs [PROGRAM [GROUPS...]]
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const [program = fileURLToPath(new URL('../apps/cli/dist/loadstone.js', import.meta.url)), ...given] =
  process.argv.slice(2);
const sizes = given.length > 0 ? given.map(Number) : [250, 1000, 4000, 16_000];
const scratch = mkdtempSync(join(tmpdir(), 'loadstone-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));

function write(name, lines) {
  writeFileSync(join(scratch, name), `${lines.join('\n')}\n`);
  return join(scratch, name);
}

const group = (name, after) => `  - name: ${name}\n    after: [ ${after} ]`;
const member = (name, of) => `  - name: ${name}.esp\n    group: ${of}`;

/** A chain of groups, of which the update renames every other one. Half of them have a member to tell the successor by. */
function masterlist(count, prefix) {
  const names = Array.from({ length: count }, (_, index) => (index % 2 ? prefix : 'Kept') + index);
  return [
    'groups:',
    ...names.map((name, index) => group(name, names[index - 1] ?? 'default')),
    'plugins:',
    ...names.flatMap((name, index) => (index % 4 < 2 ? member(`Mod${index}`, name) : [])),
  ];
}

/** It uses each renamed group three ways. With `conflicts`, every tenth of its links would close a loop. */
function userlist(count, conflicts) {
  const renamed = Array.from({ length: count >> 1 }, (_, half) => 2 * half + 1);
  const isStuck = (index) => conflicts && index % 20 === 11;
  return [
    'groups:',
    ...renamed.flatMap((index) => [
      group(`Mine${index}`, isStuck(index) ? `Old${index + 2}` : `Kept${index - 1}`),
      group(`Old${index}`, `Mine${index}`),
    ]),
    'plugins:',
    ...renamed.map((index) => member(`Own${index}`, `Old${index}`)),
  ];
}

const reporter = write('cpu.cjs', [
  "process.on('exit', () => require('node:fs').writeSync(3, JSON.stringify(process.cpuUsage())));",
]);

function secondsFor(count, conflicts) {
  const file = write('userlist.yaml', userlist(count, conflicts));
  const [old, current] = ['Old', 'New'].map((prefix) => write(`${prefix}.yaml`, masterlist(count, prefix)));
  const { output, status } = spawnSync(
    process.execPath,
    [
      '--require',
      reporter,
      program,
      'migrate',
      '--from',
      old,
      '--masterlist',
      current,
      '--userlist',
      file,
      '--write',
      '--no-cache',
    ],
    {
      // The program puts off a gentler signal once it has begun to write.
      timeout: 120_000,
      killSignal: 'SIGKILL',
      stdio: ['ignore', 'ignore', 'ignore', 'pipe'],
      env: { ...process.env, XDG_DATA_HOME: scratch, LOCALAPPDATA: scratch },
    },
  );
  if (/group: Old/.test(readFileSync(file, 'utf8')) || status !== Number(conflicts))
    throw new Error(`${count} groups were not migrated as expected (exit status ${status})`);
  const { user, system } = JSON.parse(output[3]);
  return (user + system) / 1e6;
}

console.log('| Groups | No conflicts | A tenth of the links stuck |\n|---|---|---|');
for (const count of sizes) {
  const cells = [false, true].map((conflicts) => `${secondsFor(count, conflicts).toFixed(2)} s`);
  console.log(`| ${count.toLocaleString('en')} | ${cells.join(' | ')} |`);
}
