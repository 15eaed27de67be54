import { foldName } from '../plugins/names.js';

// Between double quotes, one of cmd, PowerShell and sh still acts on each of these. A leading dash reads as a flag.
const UNQUOTABLE = /["“”„$`%!\p{Cc}]|\\(?=[\\"“”„$`%!\p{Cc}]|$)|^-/gu;

/**
 * A name as one argument that cmd, PowerShell and sh all pass on unchanged. A character that no quoting
 * protects in all three becomes `?`, so use it only for a command that looks the name up with `namesMeantBy`.
 */
export function nameAsArgument(name: string): string {
  return /^[A-Za-z][\w.]*$/.test(name) ? name : `"${name.replace(UNQUOTABLE, '?')}"`;
}

/** The names that equal the argument, or else those that `nameAsArgument` spells that way. Case is ignored. */
export function namesMeantBy(argument: string, names: readonly string[]): string[] {
  const folded = foldName(argument);
  const equal = names.filter((name) => foldName(name) === folded);
  return equal.length > 0 ? equal : names.filter((name) => foldName(name.replace(UNQUOTABLE, '?')) === folded);
}
