import { LIMITS } from '../limits.js';
import { checkFunctions, checkKeys, checkWhole, Mistake, sortOf } from '../mistake.js';
import { type Declared, PlainDataKind } from '../shape/kinds/data.js';
import { checkRecursionIsVisible, EncodedKind, type Handlers } from '../shape/kinds/encoded.js';
import { TupleKind } from '../shape/kinds/product.js';
import { Shape } from '../shape/shape.js';
import { objectKind, tupleKind } from '../shape/t.js';
import type { Arguments, Flat, InferObject, NamedShapes, Shapes, WithSelf } from '../shape/types.js';
import { isPlain } from '../value/inspect.js';
import { type EncodingParts, eliminatorLaws } from './encoding/eliminator.js';
import { checkSuite, entriesOf, makeSuite, type Suite, type SuiteOptions } from './suite.js';

/** For each constructor, its positional or named fields. */
export type Constructors = Readonly<Record<string, Shapes | NamedShapes>>;

type Named<Fields, V> = {
  [K in keyof InferObject<Fields>]: WithSelf<InferObject<Fields>[K], V>;
};

/** One function for each constructor, from its fields, with `V` for the recursive ones, to `R`. */
export type Cases<C, V, R> = {
  readonly [K in keyof C]: C[K] extends Shapes
    ? (...fields: Arguments<C[K], V>) => R
    : [keyof C[K]] extends [never]
      ? (fields?: object) => R
      : (fields: Flat<Named<C[K], V>>) => R;
};

/** The plain objects that an ADT gives as a shape. */
export type Plain<C, Tag extends string> = {
  [K in keyof C]: C[K] extends Shapes
    ? { [P in Tag | 'args']: P extends Tag ? K : Arguments<C[K], Plain<C, Tag>> }
    : {
        [P in keyof (Record<Tag, K> & InferObject<C[K]>)]: P extends Tag
          ? K
          : WithSelf<InferObject<C[K]>[P & keyof InferObject<C[K]>], Plain<C, Tag>>;
      };
}[keyof C];

export interface EncodingOptions<C, V> extends SuiteOptions {
  readonly constructors: Cases<C, V, V>;
  /** Takes a value apart one level, and gives what the handler for its constructor returns. */
  readonly match?: <R>(value: V, on: Cases<C, V, R>) => R;
  /** The same, with the recursive fields already folded. */
  readonly fold?: <R>(value: V, on: Cases<C, R, R>) => R;
  /** The encoding's own equality, to be tested. */
  readonly equals?: (a: V, b: V) => boolean;
  /** A depth at which values must still be built and taken apart. */
  readonly stackSafe?: number;
}

/** One representation of an ADT: a suite of its eliminator laws, and a shape of its values. */
export interface Encoding<V> extends Shape<V>, Suite {}

/** An algebraic data type. As a shape it gives plain tagged objects. */
export class Adt<C extends Constructors, Tag extends string = '_tag'> extends Shape<Plain<C, Tag>> {
  /** @internal */
  declare readonly kind: PlainDataKind;

  /**
   * Registers a representation of this type, and derives the laws that its constructors and eliminator must obey.
   * @example
   * export const tagged = Maybe.encoding<Maybe<number>>('tagged union', {
   *   constructors: { Nothing: () => nothing, Just: just },
   *   match: (m, on) => (m.kind === 'nothing' ? on.Nothing() : on.Just(m.value)),
   * });
   */
  encoding<V>(name: string, options: EncodingOptions<C, V>): Encoding<V> {
    const { family, declared } = this.kind;
    const where = checkSuite(`${family}.encoding`, name, options, [
      'constructors',
      'match',
      'fold',
      'equals',
      'stackSafe',
    ]);
    const parts = options as unknown as EncodingParts & { constructors: Handlers };
    const names = declared.map((one) => one.name);
    checkKeys(`${where}: constructors`, parts.constructors, names);
    checkFunctions(`${where}: constructors`, parts.constructors, names);
    checkFunctions(where, parts, [], ['match', 'fold', 'equals']);
    checkWhole(`${where}: stackSafe`, parts.stackSafe, 1, LIMITS.depth);
    const eliminate = parts.match ?? parts.fold;
    if (!eliminate) throw new Mistake(`${where} needs a way to take values apart. Give it match, fold or both.`);
    const kind = new EncodedKind(family, declared, parts.constructors, eliminate);
    if (parts.fold) checkRecursionIsVisible(`${where}: the fold laws`, kind);
    return makeSuite(new Shape<V>(kind), { name, title: `${family} as ${name}` }, options, eliminatorLaws(kind, parts));
  }
}

/**
 * Describes an algebraic data type by its constructors. `tag` names the property that tells its plain values apart.
 * @example const List = adt('List', { Nil: [], Cons: [t.int(), t.self] });
 * @example const Figure = adt('Figure', { dot: {}, circle: { radius: t.number() } }, { tag: 'kind' });
 */
export function adt<const C extends Constructors, Tag extends string = '_tag'>(
  name: string,
  constructors: C,
  options: { readonly tag?: Tag } = {},
): Adt<C, NoInfer<Tag>> {
  const where = checkSuite('adt', name, {}, []);
  checkKeys(where, options, ['tag']);
  const { tag = '_tag' } = options;
  if (typeof tag !== 'string') throw new Mistake(`${where}: tag must be a string, but is ${sortOf(tag)}.`);
  const declared = entriesOf(`${where}: the constructors`, constructors).map(([label, fields]) =>
    declare(`${where}: ${label}`, label, fields, tag),
  );
  if (declared.length === 0) throw new Mistake(`${where} has no value. Give it at least one constructor.`);
  const kind = new PlainDataKind(name, declared, tag);
  // A type with no finite value is refused here, at its own line, unless it refers to shapes not yet defined.
  if (!kind.recursive) void kind.simplest;
  return new Adt(kind);
}

function declare(where: string, name: string, fields: unknown, tag: string): Declared {
  const isRecord = isPlain(fields);
  if (!isRecord && !Array.isArray(fields)) {
    throw new Mistake(`${where} must list its fields, as [shape, …] or { name: shape, … }, but is ${sortOf(fields)}.`);
  }
  if (isRecord ? Object.hasOwn(fields, tag) : tag === 'args') {
    throw new Mistake(`${where} has a field called "${tag}", as the tag is. Remove the field, or choose another tag.`);
  }
  return { name, isRecord, fields: isRecord ? new TupleKind([objectKind(where, fields)]) : tupleKind(where, fields) };
}
