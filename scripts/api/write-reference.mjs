// Writes the API reference as HTML, from the doc comments. Run it after a build.
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Application, Converter } from 'typedoc';
import { root, scratch } from '../release/workspace.mjs';
import { compilerOptions, entryPoints } from './entry-points.mjs';

const entries = entryPoints.filter(({ isInternal }) => !isInternal);
const files = entries.map(({ types }) => types);
const tsconfig = join(scratch, 'tsconfig.json');
writeFileSync(tsconfig, JSON.stringify({ compilerOptions, files }));

const application = await Application.bootstrap({
  name: 'Loadstone',
  entryPoints: files,
  tsconfig,
  readme: 'none',
  disableSources: true,
  excludeInternal: true,
  validation: { notExported: false },
  logLevel: 'Warn',
});
application.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
  // The modules are still in the order of the entry points.
  for (const [index, module] of project.children.entries()) module.name = `@loadstone/${entries[index].name}`;
});
const project = await application.convert();
if (!project) process.exit(1);
const folder = resolve(process.argv[2] ?? join(root, 'release/api'));
await application.generateDocs(project, folder);
console.log(`Wrote ${join(folder, 'index.html')}`);
