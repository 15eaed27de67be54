import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { dirname, join, sep } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { test as base, expect } from '@playwright/test';
import { makeGame } from '../../../examples/make-game.mjs';
import { siteOn, watchForFaults } from './site.js';

const PROGRAM = fileURLToPath(new URL('../../cli/dist/loadstone.js', import.meta.url));
const LOOT = 'data/LOOT/games/Skyrim Special Edition';
export const MASTERLIST = `${LOOT}/masterlist.yaml`;
export const USERLIST = `${LOOT}/userlist.yaml`;
export const PLUGINS_TXT = 'local/Plugins.txt';

/** Stands in for the masterlists' host. It answers with `files`, with 503 for what they lack, and never if one is null. */
async function startMirror() {
  const files = {};
  const server = createServer(({ url }, response) => {
    const text = files[url.split('/').at(-1)];
    if (text !== null) response.writeHead(text === undefined ? 503 : 200).end(text);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { files, server, address: `http://127.0.0.1:${server.address().port}` };
}

/** A player whose home is a fresh folder, with the example game in it and its masterlist in LOOT's folder. */
export const test = base.extend({
  site: ({ page }, use) => use(siteOn(page)),

  player: async ({ page, site }, use) => {
    const home = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'loadstone-ui-')));
    const at = (path) => join(home, path);
    const read = (path) => fs.readFileSync(at(path), 'utf8');
    const write = (path, text) => {
      fs.mkdirSync(dirname(at(path)), { recursive: true });
      fs.writeFileSync(at(path), text);
    };
    makeGame(home);
    write(MASTERLIST, read('masterlist.yaml'));

    const mirror = await startMirror();
    const folders = { HOME: home, USERPROFILE: home, XDG_DATA_HOME: at('data'), LOCALAPPDATA: at('data') };
    const env = { ...folders, LOADSTONE_SOURCE: mirror.address };
    const flags = ['--game-path', at('game'), '--local-path', at('local')];
    const children = [];
    const origins = new Set();
    const faults = await watchForFaults(page, ({ origin }) => origins.has(origin));

    async function serve(args = flags) {
      const child = spawn(process.execPath, [PROGRAM, 'ui', '--no-open', ...args], { env, cwd: home });
      children.push(child);
      const [address] = await once(createInterface(child.stdout), 'line');
      origins.add(new URL(address).origin);
      return { address, child };
    }

    await use({
      at,
      read,
      write,
      faults,
      serve,
      mirror: mirror.files,
      exists: (path) => fs.existsSync(at(path)),
      remove: (path) => fs.rmSync(at(path), { recursive: true }),
      /** The order as the game would read it. */
      order: () => ['Skyrim.esm', 'Update.esm', ...read(PLUGINS_TXT).match(/(?<=^\*?)[^*#\r\n]+\.es[mp]/gm)],
      /** The order that the command line would give. */
      sorted: () => JSON.parse(execFileSync(process.execPath, [PROGRAM, 'sort', '--json', ...flags], { env })).order,
      listTwoGames() {
        makeGame(at('second'));
        fs.rmSync(at('second/game/Data/Quiet Horses.esp'));
        const entry = (root, folder) =>
          `[[games]]\ngameId = 'Skyrim Special Edition'\nfolder = '${folder}'\n` +
          `path = '${at(`${root}game`)}'\nlocal_path = '${at(`${root}local`)}'\n`;
        write('data/LOOT/settings.toml', entry('', 'Skyrim Special Edition') + entry('second/', 'Second'));
      },
      /** A portable Mod Organizer 2 in `mo2`, with the first profile selected. */
      addInstance(...profiles) {
        const gamePath = `${sep === '/' ? 'Z:' : ''}${at('game').replaceAll(sep, '/')}`;
        const keys = ['gameName=Skyrim Special Edition', `gamePath=${gamePath}`, `selected_profile=${profiles[0]}`];
        write('mo2/ModOrganizer.ini', `[General]\n${keys.join('\n')}\n`);
        const lists = {
          'modlist.txt': '',
          'plugins.txt': read(PLUGINS_TXT),
          'loadorder.txt': this.order().join('\r\n'),
        };
        for (const profile of profiles)
          for (const [name, text] of Object.entries(lists)) write(`mo2/profiles/${profile}/${name}`, text);
        return ['--mo2-instance', at('mo2')];
      },
      async start(args = flags) {
        const server = await serve(args);
        await page.goto(server.address);
        await expect(site.order).toHaveCount(23);
        return server;
      },
    });

    const seen = [...faults];
    for (const child of children) child.kill();
    mirror.server.close();
    mirror.server.closeAllConnections();
    fs.rmSync(home, { recursive: true, force: true, maxRetries: 5 });
    expect(seen).toEqual([]);
  },
});
