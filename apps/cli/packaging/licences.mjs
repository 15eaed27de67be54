import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inRepository } from './paths.mjs';

export const licenceSection = (title, text) => `======== ${title} ========\n\n${text.trim()}\n\n`;

function sectionFor(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((entry) => /^(licen[cs]e|copying)/i.test(entry));
  if (!file && !license) throw new Error(`${name} states no licence, so it cannot be handed on`);
  return licenceSection(`${name} ${version}`, file ? readFileSync(join(folder, file), 'utf8') : `Licence: ${license}`);
}

/** The folders of the libraries in a bundle that esbuild made in `folder`. */
export function librariesIn(metafile, folder) {
  return Object.keys(metafile.inputs).flatMap(
    (path) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path)?.map((library) => join(folder, library)) ?? [],
  );
}

/** Loadstone's licence, then those of the libraries in `folders`, whose code travels with it. */
export function joinLicences(folders) {
  const own = licenceSection('Loadstone', readFileSync(inRepository('LICENSE'), 'utf8'));
  return [own, ...new Set(folders.map(sectionFor).sort())].join('');
}
