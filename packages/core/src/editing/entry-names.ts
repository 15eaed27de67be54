import { compileNamePattern, type Diagnostic, isNamePattern } from '@loadstone/model';
import { refusal } from './edit-findings.js';

/** People type `Lux*.esp` for what metadata files spell `Lux.*\.esp`. */
export function entryNameFor(typed: string): string {
  const name = typed.trim();
  const isRegex = /[\\|:]|\.[*+]|[)\]]\?|\[\w-\w]/.test(name);
  if (isRegex || !/[*?]/.test(name)) return name;
  const regex = name
    .replace(/[$()+.[\]^{}]/g, '\\$&')
    .replaceAll('*', '.*')
    .replaceAll('?', '.');
  return isNamePattern(regex) ? regex : `(?:${regex})`;
}

/** Empty if a plugin entry can have this name. */
export function requireEntryName(name: string): Diagnostic[] {
  if (name.includes('/')) return [refusal(`"${name}" is a path`, "give only the plugin's file name")];
  if (!isNamePattern(name))
    return /.\.\w+$/.test(name) ? [] : [refusal(`"${name}" is not a plugin's file name`, 'give its extension too')];
  const compiled = compileNamePattern(name);
  return compiled.ok ? [] : [refusal(`${name} is not a valid regex: ${compiled.reason}`)];
}
