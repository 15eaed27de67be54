import type { BinaryFile } from '../disk/binary-file.js';
import { forEachSubrecord, typeCode } from './subrecords.js';

/** The record's first subrecord of a type, or its first that follows one of the type `after`. */
type FindField = (type: string, after?: string) => string | undefined;

interface KeyRule {
  /** Records whose keys are in different namespaces never match. The default is the record's type. */
  readonly namespace?: string;
  readonly key: (field: FindField) => string | undefined;
}

const RECORD_HEADER_SIZE = 16;
const OBJECTS = 'objects';
const OBJECT_TYPES =
  'GMST LTEX STAT DOOR MISC WEAP CONT SPEL CREA BODY LIGH ENCH NPC_ ARMO CLOT REPA ACTI APPA LOCK PROB INGR BOOK ALCH LEVI LEVC SNDG';

function cellKey(field: FindField): string | undefined {
  const data = field('DATA', 'NAME');
  if (data === undefined) return undefined;
  const isExterior = data.length === 12 && (data.charCodeAt(0) & 1) === 0;
  if (isExterior) return data.slice(4);
  const name = field('NAME') ?? '';
  return name.length > 1 ? name : undefined;
}

function pathGridKey(field: FindField): string | undefined {
  const name = field('NAME', 'DATA');
  const position = field('DATA')?.slice(0, 8) ?? '';
  return name !== undefined && position.length === 8 && /[^\0]/.test(position) ? position : name;
}

function listRules(): ReadonlyMap<string, KeyRule> {
  const rules: [types: string, rule: KeyRule][] = [
    ['RACE CLAS BSGN FACT SOUN GLOB REGN DIAL', { key: (field) => field('NAME') }],
    [OBJECT_TYPES, { namespace: OBJECTS, key: (field) => field('NAME') }],
    ['INFO', { namespace: OBJECTS, key: (field) => field('INAM') }],
    ['SKIL MGEF', { key: (field) => field('INDX') }],
    ['LAND', { key: (field) => field('INTV') }],
    ['SCPT', { key: (field) => field('SCHD')?.match(/^.{32}/s)?.[0] }],
    ['CELL', { key: cellKey }],
    ['PGRD', { key: pathGridKey }],
  ];
  return new Map(rules.flatMap(([types, rule]) => types.split(' ').map((type) => [type, rule] as const)));
}

const RULES = /* @__PURE__ */ listRules();

function fieldFinder(file: BinaryFile, start: number, end: number): FindField {
  return (type, after) => {
    const wanted = typeCode(type);
    let awaited = after === undefined ? undefined : typeCode(after);
    let found: string | undefined;
    forEachSubrecord(file, 'TES3', start, end, (code, position, size) => {
      if (code === awaited) awaited = undefined;
      else if (code === wanted && awaited === undefined) found ??= file.text(position, size);
    });
    return found;
  };
}

/** Visits the identity of each TES3 record that has one, as text that is equal when the records are the same. */
export function forEachRecordKey(file: BinaryFile, start: number, visit: (identity: string) => void): void {
  for (let at = start; at < file.size; ) {
    const type = file.text(at, 4);
    const end = at + RECORD_HEADER_SIZE + file.u32(at + 4);
    file.require(end);
    const rule = RULES.get(type);
    const key = rule?.key(fieldFinder(file, at + RECORD_HEADER_SIZE, end));
    if (key !== undefined) visit(`${rule?.namespace ?? type} ${key}`);
    at = end;
  }
}
