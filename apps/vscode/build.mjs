// Bundles the extension with the server, and packs them as dist/loadstone.vsix: build.mjs [--out FOLDER]
// Microsoft's packer needs Node 22, and a .vsix is only a zip file with two lists of its contents.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { zipSync } from 'fflate';
import { joinLicences, librariesIn } from '../cli/packaging/licences.mjs';

const here = fileURLToPath(new URL('.', import.meta.url));
const read = (name) => readFileSync(join(here, name), 'utf8');
const { version, description, license } = JSON.parse(read('package.json'));
const manifest = { ...JSON.parse(read('manifest.json')), version, description, license };

const { outputFiles, metafile } = await build({
  absWorkingDir: here,
  entryPoints: ['src/extension.ts', 'src/server.ts'],
  outdir: 'dist',
  write: false,
  metafile: true,
  bundle: true,
  minify: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  external: ['vscode'],
  conditions: ['loadstone-source'],
  mainFields: ['module', 'main'],
  legalComments: 'none',
  define: { 'import.meta.filename': '__filename' },
});

const files = {
  '[Content_Types].xml': `<?xml version="1.0" encoding="utf-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
  <Default Extension=".js" ContentType="application/javascript"/>
  <Default Extension=".json" ContentType="application/json"/>
  <Default Extension=".md" ContentType="text/markdown"/>
  <Default Extension=".txt" ContentType="text/plain"/>
  <Default Extension=".vsixmanifest" ContentType="text/xml"/>
</Types>
`,
  'extension.vsixmanifest': `<?xml version="1.0" encoding="utf-8"?>
<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
  <Metadata>
    <Identity Language="en-US" Id="${manifest.name}" Version="${version}" Publisher="${manifest.publisher}"/>
    <DisplayName>${manifest.displayName}</DisplayName>
    <Description>${description}</Description>
  </Metadata>
  <Installation><InstallationTarget Id="Microsoft.VisualStudio.Code"/></Installation>
  <Dependencies/>
  <Assets><Asset Type="Microsoft.VisualStudio.Code.Manifest" Path="extension/package.json" Addressable="true"/></Assets>
</PackageManifest>
`,
  'extension/package.json': JSON.stringify(manifest, null, 2),
  'extension/README.md': read('README.md'),
  'extension/LICENSE.txt': joinLicences(librariesIn(metafile, here)),
  ...Object.fromEntries(outputFiles.map(({ path, text }) => [`extension/${basename(path)}`, text])),
};

const folder = parseArgs({ options: { out: { type: 'string' } } }).values.out ?? join(here, 'dist');
mkdirSync(folder, { recursive: true });
const contents = Object.entries(files).map(([name, text]) => [name, Buffer.from(text)]);
writeFileSync(join(folder, 'loadstone.vsix'), zipSync(Object.fromEntries(contents)));
