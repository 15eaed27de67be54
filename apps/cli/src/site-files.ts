import { readProgramFile } from './program-files.js';

/** Plain names only, none starting with a dot, so that no path leads out of the site. */
const SITE_PATH = /^(?:[\w-][\w.-]*\/)*[\w-][\w.-]*$/;

/** A file of the built site, such as `index.html` or `assets/index.js`. */
export function readSiteFile(path: string): Uint8Array | undefined {
  return SITE_PATH.test(path) ? readProgramFile(`site/${path}`) : undefined;
}
