import { asFolder } from './hints.js';
import { isWindows, type Machine, variable } from './machine.js';
import { exportKey, foldKey, querySubkeys, type RegistryKeys } from './reg-exe.js';

/** A key under `Software` that is read in one go, with all that is below it. */
export interface Branch {
  readonly hive: 'HKLM' | 'HKCU';
  readonly key: string;
  /** Set if most machines have it, so that asking whether it exists would waste a run of `reg.exe`. */
  readonly isCommon?: boolean;
}

export interface RegistryValue {
  readonly branch: Branch;
  readonly subkey?: string;
  readonly name: string;
}

export const UNINSTALL: Branch = { hive: 'HKLM', key: 'Microsoft\\Windows\\CurrentVersion\\Uninstall', isCommon: true };

interface Answers {
  readonly subkeys: Map<string, string[] | undefined>;
  readonly branches: Map<string, RegistryKeys>;
}

const answersByMachine = new WeakMap<Machine, Answers>();

/** The 32-bit view comes first, as most of the games are 32-bit programs or have such installers. */
function viewsOf({ hive }: Branch): string[] {
  return hive === 'HKLM' ? ['HKLM\\Software\\WOW6432Node', 'HKLM\\Software'] : ['HKCU\\Software'];
}

function foldStandIn(registry: NonNullable<Machine['registry']>): RegistryKeys {
  const foldNames = (values: Readonly<Record<string, string>>): Map<string, string> =>
    new Map(Object.entries(values).map(([name, value]) => [name.toLowerCase(), value]));
  return new Map(Object.entries(registry).map(([key, values]) => [foldKey(key), foldNames(values)]));
}

function readBranch(machine: Machine, view: string, { key, isCommon }: Branch): RegistryKeys {
  if (!isWindows(machine)) return new Map();
  if (machine.registry) return foldStandIn(machine.registry);
  const systemRoot = variable(machine, 'SystemRoot');
  if (!systemRoot) return new Map();

  const answers = answersByMachine.get(machine) ?? { subkeys: new Map(), branches: new Map() };
  answersByMachine.set(machine, answers);
  if (!isCommon) {
    // One list of a view's publishers saves a run for each that is absent.
    if (!answers.subkeys.has(view)) answers.subkeys.set(view, querySubkeys(systemRoot, view));
    if (answers.subkeys.get(view)?.includes(foldKey(`${view}\\${key.split('\\')[0]}`)) === false) return new Map();
  }
  const full = `${view}\\${key}`;
  if (!answers.branches.has(full)) answers.branches.set(full, exportKey(systemRoot, full));
  return answers.branches.get(full);
}

function toFolder(machine: Machine, value: string | undefined): string | undefined {
  return asFolder(value?.replace(/%([^%]+)%/g, (whole, name: string) => variable(machine, name) ?? whole));
}

/** The folder that a value names in each view. A view is read only when its answer is asked for. */
export function* readRegistryFolders(machine: Machine, { branch, subkey, name }: RegistryValue): Generator<string> {
  for (const view of viewsOf(branch)) {
    const key = foldKey([view, branch.key, ...(subkey ? [subkey] : [])].join('\\'));
    const folder = toFolder(machine, readBranch(machine, view, branch).get(key)?.get(name.toLowerCase()));
    if (folder) yield folder;
  }
}

/** The names of the keys below a branch, in lower case. */
export function listRegistrySubkeys(machine: Machine, branch: Branch): string[] {
  return viewsOf(branch).flatMap((view) => {
    const prefix = foldKey(`${view}\\${branch.key}\\`);
    const keys = [...readBranch(machine, view, branch).keys()];
    return keys.filter((key) => key.startsWith(prefix)).map((key) => key.slice(prefix.length));
  });
}
