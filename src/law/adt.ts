import type { PlainDataKind } from '../shape/kinds/data.js';
import { SELF } from '../shape/kinds/lazy.js';
import { Shape } from '../shape/shape.js';
import type { Arguments, Flat, InferObject, NamedShapes, Shapes, WithSelf } from '../shape/types.js';
import { declareType, ENCODING_KEYS, encode, plainFamily, tagOf } from './encoding/declare.js';
import type { Allowance } from './encoding/parts.js';
import { checkSuite, makeSuite, type Suite, type SuiteOptions } from './suite.js';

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

/** The options of an encoding that do not depend on its types. */
export interface EncodingSettings extends SuiteOptions {
  /** A depth at which values must still be built and taken apart. */
  readonly stackSafe?: number;
  /** Warnings that are meant: an eliminator calls a handler with made-up fields, or catches what a handler throws. */
  readonly allow?: readonly Allowance[];
}

export interface EncodingOptions<C, V> extends EncodingSettings {
  readonly constructors: Cases<C, V, V>;
  /** Takes a value apart one level, and gives what the handler for its constructor returns. May be async. */
  readonly match?: <R>(value: V, on: Cases<C, V, R>) => R | PromiseLike<R>;
  /** The same, with the recursive fields already folded. */
  readonly fold?: <R>(value: V, on: Cases<C, R, R>) => R | PromiseLike<R>;
  /** The encoding's own equality, to be tested. */
  readonly equals?: (a: V, b: V) => boolean | PromiseLike<boolean>;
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
    const { type } = this.kind;
    const where = checkSuite(`${type.name}.encoding`, name, options, ENCODING_KEYS);
    const [{ members }, laws] = encode(where, [type], options);
    return makeSuite(new Shape<V>(members[0]), { name, title: `${type.name} as ${name}` }, options, laws);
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
  const tag = tagOf(where, options);
  return new Adt(plainFamily([declareType(where, name, constructors, tag, SELF)], tag).members[0]);
}
