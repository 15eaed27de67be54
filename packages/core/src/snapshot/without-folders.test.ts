import { expect, test } from 'vitest';
import { withoutFolders } from './without-folders.js';

test.each([
  [
    'read from /home/ann/my games/local, but the game in /home/ann/game keeps it',
    'read from local, but the game in game keeps it',
  ],
  ['C:\\Users\\Ann Lee\\mods\\Inn is gone from D:/Ann (old)/mods', 'Inn is gone from mods'],
  ['"\\\\nas\\ann\\Data" and (~/ann/x.esp)', '"Data" and (x.esp)'],
  ['see https://example.org/a/b and SKSE/Plugins/a.dll', 'see https://example.org/a/b and SKSE/Plugins/a.dll'],
])('%s loses its folders', (message, cut) => {
  const note = { message, file: '/home/ann/Plugins.txt' };
  const short = { message: cut, file: 'Plugins.txt' };
  expect(withoutFolders({ severity: 'warning', code: 'x', ...note, help: message, related: [note] })).toEqual({
    severity: 'warning',
    code: 'x',
    ...short,
    help: cut,
    related: [short],
  });
});
