// Times the built `loadstone ui` in the chromium on the PATH: bench-ui.mjs FLAGS
// FLAGS name the game and its masterlist. Edits go to a scratch userlist, and nothing is applied.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { findChromium } from '../apps/site/e2e/find-chromium.mjs';

const STARTS = 5;
const EDITS = 7;
const FRAMES = 300;
const PROGRAM = fileURLToPath(new URL('../apps/cli/dist/loadstone.js', import.meta.url));

const flags = process.argv.slice(2);
const executablePath = findChromium();
if (flags.length === 0 || !executablePath) {
  console.error('usage: bench-ui.mjs --game-path DIR --local-path DIR --masterlist FILE, with chromium on the PATH');
  process.exit(2);
}

const scratch = mkdtempSync(join(tmpdir(), 'loadstone-bench-'));
const env = { HOME: scratch, USERPROFILE: scratch, LOCALAPPDATA: scratch };
let server;
process.on('exit', () => {
  server?.kill();
  rmSync(scratch, { recursive: true, maxRetries: 5 });
});

const { chromium } = createRequire(new URL('../apps/site/', import.meta.url))('@playwright/test');
const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-background-networking'] });

/** Runs in the page, so that no round trip to this script is counted. */
function addTimers() {
  const changedTo = (isDone) =>
    new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        if (!isDone()) return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve(Date.now())));
      });
      observer.observe(document, { subtree: true, childList: true });
    });
  window.orderShown = changedTo(() => document.querySelector('.plugin-name'));
  window.timeEdit = async (button) => {
    const started = Date.now();
    const shown = changedTo(() => document.querySelector('.last-moves, .notice.refused'));
    button.click();
    const ms = (await shown) - started;
    return document.querySelector('.notice.refused') ? undefined : ms;
  };
}

const settle = (page) => page.waitForFunction(() => !document.querySelector('main[aria-busy=true], .stale, .busy'));

/** The browser is running already, as a player's usually is, but has nothing of the page cached. */
async function start() {
  server?.kill();
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  await page.addInitScript(addTimers);
  const started = Date.now();
  const args = [PROGRAM, 'ui', '--no-open', ...flags, '--userlist', join(scratch, 'userlist.yaml')];
  server = spawn(process.execPath, args, { env });
  const [address] = await Promise.race([once(createInterface(server.stdout), 'line'), once(server.stdout, 'end')]);
  if (!address) throw new Error((await server.stderr.toArray()).join(''));
  await page.goto(address, { waitUntil: 'commit' });
  const ms = (await page.evaluate(() => window.orderShown)) - started;
  await settle(page);
  return { page, ms };
}

let picks = 0;

/** Selects plugins spread over the later half of the list. `prepare` fills in a form, and gives its button. */
async function timeEdits(page, prepare) {
  const times = [];
  for (let tried = 1; times.length < EDITS && tried <= 10 * EDITS; tried++) {
    const rows = page.getByRole('listbox').getByRole('option');
    const share = 0.5 + ((Math.SQRT2 * ++picks) % 1) / 2;
    await page.getByRole('listbox').evaluate((list, at) => {
      list.scrollTop = at * list.scrollHeight;
      return new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
    }, share);
    await rows.nth(12).click();
    const near = await rows.nth(17).evaluate((row) => ({
      name: row.querySelector('.plugin-name').textContent,
      position: row.getAttribute('aria-posinset'),
    }));
    const ms = await (await prepare(page, near)).evaluate((button) => window.timeEdit(button));
    if (ms !== undefined) times.push(ms);
    await settle(page);
    await page.getByRole('button', { name: 'Dismiss' }).click();
  }
  return times;
}

async function addRule(page, { name }) {
  await page.getByLabel('Other plugin').fill(name);
  return page.getByRole('button', { name: 'Add', exact: true });
}

/** The same edit as a drag. */
async function move(page, { position }) {
  await page.getByLabel('New position').fill(position);
  return page.getByRole('button', { name: 'Move', exact: true });
}

async function assignGroup(page) {
  const groups = page.locator('.placing select');
  await groups.selectOption({ index: await groups.evaluate(({ length }) => length - 1) });
  return page.getByRole('button', { name: 'Assign', exact: true });
}

/** The gaps between frames, while the list moves by a notch of the wheel in each. */
function timeScrolling(page) {
  return page.getByRole('listbox').evaluate(async (list, frames) => {
    const stamps = [];
    for (let frame = 0; frame <= frames; frame++) {
      list.scrollTop = (frame * 100) % list.scrollHeight;
      stamps.push(await new Promise(requestAnimationFrame));
    }
    return stamps.slice(1).map((stamp, frame) => stamp - stamps[frame]);
  }, FRAMES);
}

function printRow(label, goal, times) {
  const sorted = times.map(Math.round).sort((a, b) => a - b);
  console.log(`| ${[label, times.length, sorted[sorted.length >> 1], sorted.at(-1), goal].join(' | ')} |`);
}

const starts = [await start()];
for (let run = 0; run < STARTS; run++) {
  await starts.at(-1).page.close();
  starts.push(await start());
}
const { page } = starts.at(-1);
const [first, ...later] = starts.map(({ ms }) => ms);
const count = await page.locator('[aria-setsize]').first().getAttribute('aria-setsize');

console.log(`${cpus().length} x ${cpus()[0]?.model}, Node ${process.version}, Chromium ${browser.version()}`);
console.log(`${count} plugins\n\n| Work | Runs | Median, ms | Slowest, ms | Goal, ms |\n|---|--:|--:|--:|--:|`);
printRow('Start to the order shown, nothing cached', 3000, [first]);
printRow('Start to the order shown', 3000, later);
printRow('Add a rule', 500, await timeEdits(page, addRule));
printRow('Move a plugin', 500, await timeEdits(page, move));
printRow('Assign a group', 500, await timeEdits(page, assignGroup));
printRow('A frame of scrolling', 17, await timeScrolling(page));
await browser.close();
process.exit();
