// Compares each entry point with its committed report, or with --accept rewrites the reports. Run it after a build.
import { mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { scratch } from '../release/workspace.mjs';
import { compilerOptions, entryPoints } from './entry-points.mjs';

const accepts = process.argv.includes('--accept');
const fileOf = ({ name }) => `${name.replaceAll('/', '-')}.api.md`;
const files = entryPoints.map(({ types }) => types);

function configOf(entry) {
  const silent = { default: { logLevel: 'none' } };
  return ExtractorConfig.prepare({
    packageJsonFullPath: join(entry.folder, 'package.json'),
    configObject: {
      projectFolder: entry.folder,
      mainEntryPointFilePath: entry.types,
      compiler: { overrideTsconfig: { compilerOptions, files } },
      newlineKind: 'lf',
      apiReport: {
        enabled: true,
        reportFileName: fileOf(entry),
        reportFolder: join(entry.folder, 'api'),
        reportTempFolder: scratch,
        // A change to a type that is not exported itself can break its users all the same.
        includeForgottenExports: true,
      },
      messages: { extractorMessageReporting: silent, tsdocMessageReporting: silent },
    },
  });
}

const faults = [];
const compilerState = CompilerState.create(configOf(entryPoints[0]), { additionalEntryPoints: files });
for (const entry of entryPoints) {
  const folder = join(entry.folder, 'api');
  mkdirSync(folder, { recursive: true });
  const messageCallback = (message) => Object.assign(message, { handled: true });
  const { apiReportChanged } = Extractor.invoke(configOf(entry), {
    compilerState,
    localBuild: accepts,
    messageCallback,
  });
  if (apiReportChanged && !accepts) faults.push(`${entry.name} is not as its report says`);

  const report = readFileSync(join(scratch, fileOf(entry)), 'utf8');
  const bare = Array.from(
    report.matchAll(/^\/\/ @public.*\(undocumented\)\r?\nexport (?:abstract )?\w+ (\w+)/gm),
    ([, name]) => name,
  );
  if (bare.length > 0 && !entry.isInternal) faults.push(`${entry.name} has no doc comment on ${bare.join(', ')}`);

  for (const file of readdirSync(folder).filter((name) => !entryPoints.map(fileOf).includes(name))) {
    if (accepts) rmSync(join(folder, file));
    else faults.push(`the entry point of ${file} is gone`);
  }
}

if (faults.length > 0) {
  console.error(
    `${faults.join('\n')}\nRun "pnpm api --accept", and review what changes in packages/*/api: a released export must keep working.`,
  );
  process.exit(1);
}
console.log(`ok: ${entryPoints.length} entry points are as their reports say, and every export has a doc comment`);
