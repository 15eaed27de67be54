import { compareVersions } from './compare-versions.js';
import type { Call, Comparator, Comparison, Condition, RegexPath } from './condition.js';
import type { ConditionEnvironment, Fact, UnreadableFile } from './environment.js';

/** A condition's answer, or why a file that it asks about could not be read. */
export type ConditionResult =
  /** `undefined` means that the environment does not settle the condition. */
  { readonly ok: true; readonly value: boolean | undefined } | { readonly ok: false; readonly message: string };

type Answer = boolean | undefined | UnreadableFile;

const SATISFYING_SIGNS: Readonly<Record<Comparator, readonly number[]>> = {
  '==': [0],
  '!=': [-1, 1],
  '<': [-1],
  '>': [1],
  '<=': [-1, 0],
  '>=': [0, 1],
};

function satisfies(actual: string, { comparator, version }: Comparison): boolean {
  return SATISFYING_SIGNS[comparator].includes(compareVersions(actual, version));
}

function check<T extends string | number>(fact: Fact<T> | UnreadableFile, test: (value: T) => boolean): Answer {
  if (fact === null) return false;
  return fact === undefined || typeof fact === 'object' ? fact : test(fact);
}

function hasAtLeast(count: number, names: readonly string[], test: (name: string) => unknown): boolean {
  let missing = count;
  return names.some((name) => test(name) && --missing === 0);
}

function searchFolder(
  environment: ConditionEnvironment,
  { folder, pattern }: RegexPath,
  count: number,
  test: (name: string) => unknown,
): Answer {
  const listing = environment.listFolder(folder);
  if (!listing) return undefined;
  if (hasAtLeast(count, listing.names, test)) return true;
  return !listing.onlyExtensions || pattern.onlyMatchesEndings(listing.onlyExtensions) ? false : undefined;
}

function answerCall(call: Call, environment: ConditionEnvironment): Answer {
  switch (call.kind) {
    case 'file':
      return environment.exists(call.path);
    case 'readable':
      return environment.isReadable(call.path);
    case 'active':
      return environment.isActive(call.path);
    case 'is_master':
      return environment.isMaster(call.path);
    case 'is_executable':
      return environment.isExecutable(call.path);
    case 'file_size':
      return check(environment.fileSize(call.path), (size) => size === call.value);
    case 'checksum':
      return check(environment.crc(call.path), (crc) => crc === call.value);
    case 'description_contains':
      return check(environment.description(call.path), (text: string) => call.pattern.test(text));
    case 'version':
      return check(environment.version(call.path), (actual: string) => satisfies(actual, call));
    case 'product_version':
      return check(environment.productVersion(call.path), (actual: string) => satisfies(actual, call));
    case 'filename_version':
      return searchFolder(environment, call, 1, (name) => {
        const captured = call.pattern.match(name)?.captured;
        return captured !== undefined && satisfies(captured, call);
      });
    case 'count_files':
      return searchFolder(environment, call, call.atLeast, (name) => call.pattern.test(name));
    case 'count_active': {
      const names = environment.activePlugins();
      return names && hasAtLeast(call.atLeast, names, (name) => call.pattern.test(name));
    }
  }
}

/** Goes left to right and stops at the first operand that gives `decisive`, as masterlists rely on. */
function answerJunction(operands: readonly Condition[], decisive: boolean, environment: ConditionEnvironment): Answer {
  let unknown = false;
  for (const operand of operands) {
    const value = answer(operand, environment);
    if (value === decisive) return decisive;
    // After an unknown operand, the one that failed might never have been reached.
    if (typeof value === 'object') return unknown ? undefined : value;
    if (value === undefined) unknown = true;
  }
  return unknown ? undefined : !decisive;
}

function answer(condition: Condition, environment: ConditionEnvironment): Answer {
  switch (condition.kind) {
    case 'and':
    case 'or':
      return answerJunction(condition.operands, condition.kind === 'or', environment);
    case 'not': {
      const value = answer(condition.operand, environment);
      return typeof value === 'boolean' ? !value : value;
    }
    default:
      return answerCall(condition, environment);
  }
}

/** Evaluates in three-valued logic: `unknown and false` is false, and `unknown or true` is true. */
export function evaluateCondition(condition: Condition, environment: ConditionEnvironment): ConditionResult {
  const value = answer(condition, environment);
  return typeof value === 'object' ? { ok: false, message: value.error } : { ok: true, value };
}
