import type { Invocation } from '../invocation.js';
import type { Style } from './style.js';
import { plain } from './text.js';

const LABELS: Readonly<Record<string, string>> = {
  masterlist: 'Masterlist',
  prelude: 'Prelude',
  userlists: 'Userlist',
  config: 'Choices',
  plugins: 'Plugins',
  gamePath: 'Game',
  mo2Profile: 'Profile',
  loadOrder: 'Load order',
};

export function formatFiles(files: Invocation['files'], style: Style): string[] {
  return Object.entries(LABELS).flatMap(([role, label]) => {
    const paths = role === 'masterlist' && files[role] === null ? ['none'] : [files[role] ?? []].flat();
    return paths.map((path) => style.dim(`${`${label}:`.padEnd(12)}${plain(path)}`));
  });
}
