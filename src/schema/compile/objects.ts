import type { Kind } from '../../shape/kind.js';
import { DICT } from '../../shape/kinds/keyed.js';
import { LiteralKind } from '../../shape/kinds/literal.js';
import { MappedKind } from '../../shape/kinds/mapped.js';
import { TupleKind } from '../../shape/kinds/product.js';
import { UnionKind } from '../../shape/kinds/union.js';
import { totalOf } from '../../shape/listing.js';
import { type Properties, put } from '../../value/inspect.js';
import { type Path, pathTo, unlessNoValue } from '../path.js';
import { type Demand, type DemandOf, demandsOf, NOTHING, only, possibleDemandsOf, type Spec, STRING } from '../spec.js';
import { judgeBy } from '../standard.js';
import { keyedKind } from './arrays.js';
import { FieldsKind, STATED_UNDEFINED } from './fields.js';
import type { Parts } from './parts.js';
import { type Size, sizeOf } from './size.js';
import { WidenedKind } from './widened.js';

type Objects = readonly DemandOf<'object'>[];

const ABSENT = new LiteralKind([undefined]);

/** Named fields, dictionaries of further keys, or both. */
export function objectKind(demands: readonly Demand[], path: Path, compiler: Parts): Kind {
  const objects = only('object', demands);
  const { min, max } = sizeOf(demands, path);
  const required = new Set(objects.flatMap((object) => object.required ?? []));
  const names = [...new Set([...objects.flatMap(({ fields }) => [...(fields?.keys() ?? [])]), ...required])];
  const named = namedKind(objects, names, required, path, compiler);

  const keys = [STRING, ...objects.flatMap(({ key }) => key ?? [])];
  const rests = objects.flatMap(({ rest }) => rest ?? []);
  const dictionary = (key: Spec[], value: Spec[], size: Size): Kind =>
    keyedKind(DICT, () => [compiler.part(key, `${path}<key>`), compiler.part(value, `${path}[]`)], size, path);
  const room = Math.max(0, max - required.size);
  const dictionaries = objects
    .flatMap(({ groups = [] }) => groups)
    .map(([key, value]) => dictionary([...keys, key], [value], { min: 0, max: room }));
  // A record over an enumeration names all its keys as required, and has no others.
  const hasMoreKeys = (): boolean => {
    const key = unlessNoValue(() => compiler.kind(keys, `${path}<key>`));
    return key !== undefined && (key.recursive || totalOf(key.listing) > required.size);
  };
  if (rests.length > 0 && !rests.includes(NOTHING) && hasMoreKeys()) {
    dictionaries.push(dictionary(keys, rests, { min: Math.max(0, min - names.length), max: room }));
  }

  if (names.length === 0 && dictionaries.length === 1 && min === 0) return dictionaries[0];
  const kind =
    dictionaries.length === 0 ? named : new MappedKind(new TupleKind([named, ...dictionaries]), merger(names));
  if (min === 0 && max === Infinity) return kind;
  const fits = (count: number): boolean => count >= min && count <= max;
  const judge = judgeBy((value) => fits(Object.keys(value as object).length), 'it has too few or too many keys');
  return compiler.checked(kind, judge, path);
}

function namedKind(objects: Objects, names: string[], required: Set<string>, path: Path, compiler: Parts): Kind {
  const optional = new Set<string>();
  const parts = names.map((name) => {
    // Intersecting two strict objects pools their keys, so neither forbids those of the other.
    const specs = objects.flatMap(({ fields, rest }) => fields?.get(name) ?? (rest && rest !== NOTHING ? rest : []));
    const compile = (): Kind => compiler.part(specs, pathTo(path, name));
    const possible = possibleDemandsOf(specs);
    const isOutput = compiler.side === 'output';
    const isUnsteady = only('unsteady', possible).some(({ triggers }) => triggers.includes(undefined));
    if (required.has(name) || (isOutput && isUnsteady)) return compile();
    optional.add(name);
    const given = unlessNoValue(compile) ?? ABSENT;
    const kind = given === ABSENT || mayBeUndefined(specs) ? given : new UnionKind([ABSENT, given]);
    const isFilledIn = isOutput && only('union', demandsOf(specs)).some(({ hasDefault }) => hasDefault);
    const takesUndefined =
      objects.some(({ undefinable }) => undefinable?.includes(name)) ||
      only('values', possible).some(({ values }) => values.includes(undefined));
    return takesUndefined && !isFilledIn ? new WidenedKind(kind, STATED_UNDEFINED, 8) : kind;
  });
  return new FieldsKind(names, parts, optional);
}

function mayBeUndefined(specs: readonly Spec[]): boolean {
  const demands = demandsOf(specs);
  const allowsIt = (demand: Demand): boolean =>
    demand.type === 'union'
      ? demand.members.some((member) => member.type === 'values' && allowsIt(member))
      : demand.type === 'values' && demand.values.includes(undefined);
  return demands.length > 0 && demands.every(allowsIt);
}

/** Adds the dictionaries' entries to the named fields, but never under one of the names. */
function merger(names: readonly string[]): (built: unknown) => Properties {
  return function merge(built) {
    const [object, ...dictionaries] = built as Properties[];
    for (const [key, value] of dictionaries.flatMap(Object.entries)) if (!names.includes(key)) put(object, key, value);
    return object;
  };
}
