import { join } from 'node:path';
import { libraries, manifestOf, root } from '../release/workspace.mjs';

/** Every entry point of every library, with its built declarations. */
export const entryPoints = libraries.flatMap((library) => {
  const folder = join(root, 'packages', library);
  return Object.entries(manifestOf(folder).exports)
    .filter(([, { types }]) => types)
    .map(([path, { types }]) => ({
      library,
      folder,
      name: library + path.slice(1),
      types: join(folder, types),
      isInternal: path.endsWith('/internal'),
    }));
});

export const compilerOptions = {
  target: 'es2023',
  module: 'nodenext',
  lib: ['es2023', 'webworker'],
  types: ['node'],
  typeRoots: [join(root, 'node_modules/@types')],
  strict: true,
  skipLibCheck: true,
};
