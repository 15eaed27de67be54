import type { FunctionName } from '@loadstone/conditions/internal';

/** Each function's arguments after the first, and when it holds. */
export const CONDITION_FUNCTIONS: Readonly<Record<FunctionName, readonly [rest: string, holdsIf: string]>> = {
  file: ['', 'a file or folder is there; the last part of the path may be a regex'],
  active: ['', 'the plugin is active; the name may be a regex'],
  many: ['', 'two or more files match the regex'],
  many_active: ['', 'two or more active plugins match the regex'],
  is_master: ['', 'the plugin is installed and is a master'],
  version: [', >=, "1.0"', "the version in a plugin's description, or an executable's file version, compares so"],
  product_version: [', >=, "1.0"', "the executable's product version compares so"],
  filename_version: [', >=, "1.0"', "the version that the regex's one group captures from a file's name compares so"],
  checksum: [', 00000000', "the file's CRC-32, in hexadecimal, is this"],
  file_size: [', 0', 'the file has this many bytes'],
  description_contains: [', "text"', "the regex is found in the plugin's description"],
  readable: ['', 'the file or folder can be read'],
  is_executable: ['', 'the file is a Windows program or library'],
};
