// From what the user wrote for an ADT or an encoding to kinds and laws.
import { LIMITS } from '../../limits.js';
import { checkFunctions, checkKeys, checkWhole, Mistake, sortOf } from '../../mistake.js';
import type { Kind } from '../../shape/kind.js';
import { type DataType, type Declared, Family, PlainDataKind } from '../../shape/kinds/data.js';
import { checkRecursionIsVisible, EncodedKind, type Handlers } from '../../shape/kinds/encoded.js';
import { SELF } from '../../shape/kinds/lazy.js';
import { TupleKind } from '../../shape/kinds/product.js';
import { objectKind, tupleKind } from '../../shape/t.js';
import { isPlain, type Properties } from '../../value/inspect.js';
import { allowed } from '../check-options.js';
import type { Law } from '../law.js';
import { entriesOf } from '../suite.js';
import { encodingLaws } from './laws.js';
import { ALLOWANCES, type Readers } from './parts.js';

export const ENCODING_KEYS = ['constructors', 'match', 'fold', 'equals', 'stackSafe', 'allow'];

export function tagOf(where: string, options: { readonly tag?: string }): string {
  checkKeys(where, options, ['tag']);
  const { tag = '_tag' } = options;
  if (typeof tag !== 'string') throw new Mistake(`${where}: tag must be a string, but is ${sortOf(tag)}.`);
  return tag;
}

export function declareType(where: string, name: string, given: Properties, tag: string, reference: Kind): DataType {
  const constructors = entriesOf(`${where}: the constructors`, given).map(([label, fields]) =>
    declareConstructor(`${where}: ${label}`, label, fields, tag),
  );
  if (constructors.length === 0) throw new Mistake(`${where} has no value. Give it at least one constructor.`);
  return { name, constructors, reference };
}

function declareConstructor(where: string, name: string, fields: unknown, tag: string): Declared {
  const isRecord = isPlain(fields);
  if (!isRecord && !Array.isArray(fields)) {
    throw new Mistake(`${where} must list its fields, as [shape, …] or { name: shape, … }, but is ${sortOf(fields)}.`);
  }
  if (isRecord ? Object.hasOwn(fields, tag) : tag === 'args') {
    throw new Mistake(`${where} has a field called "${tag}", as the tag is. Remove the field, or choose another tag.`);
  }
  return { name, isRecord, fields: isRecord ? new TupleKind([objectKind(where, fields)]) : tupleKind(where, fields) };
}

export function plainFamily(types: readonly DataType[], tag: string): Family<PlainDataKind> {
  const family = new Family<PlainDataKind>(types, (relatives, type) => new PlainDataKind(relatives, type, tag));
  // A type with no finite value is refused here, at its own line, unless it refers to shapes not yet defined.
  for (const kind of family.members) if (!kind.recursive) void kind.simplest;
  return family;
}

/** The kinds and the laws of an encoding, from its options. */
export function encode(where: string, types: readonly DataType[], options: object): [Family<EncodedKind>, Law[]] {
  const { constructors, stackSafe } = options as { constructors: Handlers; stackSafe?: number };
  const names = types.flatMap((type) => type.constructors.map((one) => one.name));
  checkKeys(`${where}: constructors`, constructors, names);
  checkFunctions(`${where}: constructors`, constructors, names);
  checkWhole(`${where}: stackSafe`, stackSafe, 1, LIMITS.depth);
  const allow = allowed(where, Reflect.get(options, 'allow'), ALLOWANCES);
  const readers = types.map(({ name }) => readersOf(where, options, name, types));
  const eliminators = readers.map(({ match, fold }) => {
    const eliminate = match ?? fold;
    if (!eliminate) throw new Mistake(`${where} needs a way to take values apart. Give it match, fold or both.`);
    return eliminate;
  });
  const encodeAs = (given: readonly DataType[]): Family<EncodedKind> =>
    new Family(
      given,
      (relatives, type) => new EncodedKind(relatives, type, constructors, eliminators[given.indexOf(type)]),
    );
  const family = encodeAs(types);
  if (readers[0].fold) checkRecursionIsVisible(`${where}: the fold laws`, family);
  return [family, encodingLaws(family, { readers, stackSafe, allow, encode: encodeAs })];
}

/** In a family, each of these options is one function for all the types, or an object with one for each. */
function readersOf(where: string, options: object, type: string, types: readonly DataType[]): Readers {
  const names = types.map(({ name }) => name);
  const reader = (key: keyof Readers): unknown => {
    const given: unknown = Reflect.get(options, key);
    if (!isPlain(given) || types[0].reference === SELF) {
      checkFunctions(where, options, [], [key]);
      return given;
    }
    checkKeys(`${where}: ${key}`, given, names);
    checkFunctions(`${where}: ${key}`, given, key === 'equals' ? [] : names, names);
    return given[type];
  };
  return { match: reader('match'), fold: reader('fold'), equals: reader('equals') } as Readers;
}
