import { checkFunctions, checkKeys, checkWhole, Mistake, sortOf } from '../mistake.js';
import { isPlain } from '../value/inspect.js';
import { print } from '../value/print.js';
import type { Kind } from './kind.js';
import { ANY, JSON_VALUE, jsonKind } from './kinds/anything.js';
import { BigIntKind } from './kinds/bigint.js';
import { BytesKind } from './kinds/bytes.js';
import { CharacterKind } from './kinds/character.js';
import { DateKind, LAST_MOMENT } from './kinds/date.js';
import { DoubleKind } from './kinds/double.js';
import { FunctionKind } from './kinds/function.js';
import { IntegerKind } from './kinds/integer.js';
import { type Container, DICT, KeyedKind, MAP, SET } from './kinds/keyed.js';
import { LazyKind, SELF } from './kinds/lazy.js';
import { LiteralKind, NOTHING } from './kinds/literal.js';
import { ObjectKind, TupleKind } from './kinds/product.js';
import { SequenceKind } from './kinds/sequence.js';
import { StringKind } from './kinds/string.js';
import { UnionKind } from './kinds/union.js';
import { totalOf } from './listing.js';
import { type Bounds, checkNoOptions, checkOrder, type Lengths, lengthsOf } from './options.js';
import { type Infer, kindOf, Shape, type ShapeLike } from './shape.js';
import type { InferEach, InferObject, NamedShapes, OptionalShape, Self, Shapes } from './types.js';

const SAFE = Number.MAX_SAFE_INTEGER;
const UNICODE = new CharacterKind();

class Optional<T> extends Shape<T | undefined> implements OptionalShape<T> {
  declare readonly '~optional': true;
}

/** The shapes. */
export const t = {
  /** `false` and `true`. */
  boolean(...none: []): Shape<boolean> {
    checkNoOptions('t.boolean()', none);
    return t.literal(false, true);
  },

  /**
   * Exactly these values, the simplest first.
   * @example t.literal('small', 'medium', 'large')
   */
  literal<const T extends readonly unknown[]>(...values: T): Shape<T[number]> {
    return new Shape(values.length === 0 ? NOTHING : new LiteralKind(values));
  },

  /**
   * Integers: signed 32-bit ones unless told otherwise.
   * @example t.int({ min: 1, max: 6 })
   */
  int(options: Bounds<number> = {}): Shape<number> {
    checkKeys('t.int()', options, ['min', 'max']);
    checkWhole('t.int(): min', options.min, -SAFE, SAFE);
    checkWhole('t.int(): max', options.max, -SAFE, SAFE);
    const {
      min = (options.max ?? 0) <= -(2 ** 31) ? -SAFE : -(2 ** 31),
      max = min >= 2 ** 31 - 1 ? SAFE : 2 ** 31 - 1,
    } = options;
    checkOrder('t.int()', min, max);
    return new Shape(new IntegerKind(min + 0, max + 0, options));
  },

  /**
   * Doubles, with NaN and the infinities unless there is a bound or `finite` is set.
   * @example t.number({ min: 0, max: 1 })
   */
  number(options: Bounds<number> & { readonly finite?: boolean } = {}): Shape<number> {
    checkKeys('t.number()', options, ['min', 'max', 'finite']);
    const isWild = !options.finite && options.min === undefined && options.max === undefined;
    const end = isWild ? Infinity : Number.MAX_VALUE;
    const { min = -end, max = end } = options;
    checkOrder('t.number()', min, max, 'number');
    return new Shape(new DoubleKind(Math.max(min, -end), Math.min(max, end), isWild));
  },

  /**
   * Big integers: within 2^256 of zero, or of the one bound, unless told otherwise.
   * @example t.bigint({ min: 0n })
   */
  bigint(options: Bounds<bigint> = {}): Shape<bigint> {
    checkKeys('t.bigint()', options, ['min', 'max']);
    const far = 2n ** 256n;
    checkOrder('t.bigint()', options.min ?? options.max ?? 0n, options.max ?? options.min ?? 0n, 'bigint');
    const { min = (options.max ?? 0n) < 0n ? (options.max ?? 0n) - far : -far, max = min > 0n ? min + far : far } =
      options;
    return new Shape(new BigIntKind(min, max, options));
  },

  /**
   * Valid dates.
   * @example t.date({ min: new Date('2000-01-01') })
   */
  date(options: Bounds<Date> = {}): Shape<Date> {
    checkKeys('t.date()', options, ['min', 'max']);
    const wrong = [options.min, options.max].find(
      (bound) => bound !== undefined && !(bound instanceof Date && !Number.isNaN(+bound)),
    );
    if (wrong !== undefined) throw new Mistake(`t.date(): a bound must be a valid Date, but one is ${print(wrong)}.`);
    const [min, max] = [Number(options.min ?? -LAST_MOMENT), Number(options.max ?? LAST_MOMENT)];
    checkOrder('t.date()', min, max);
    return new Shape(new DateKind(min, max, options));
  },

  /**
   * Well-formed Unicode text, or text over an alphabet.
   * @example t.string({ minLength: 1, alphabet: 'abc' })
   */
  string(options: Lengths & { readonly alphabet?: string | readonly string[] } = {}): Shape<string> {
    const { min, max } = lengthsOf('t.string()', options, ['alphabet']);
    if (options.alphabet === undefined) return new Shape(new StringKind(UNICODE, min, max));
    const characters = typeof options.alphabet === 'string' ? [...options.alphabet] : options.alphabet;
    if (!Array.isArray(characters) || characters.length === 0 || characters.some((one) => !/^[^\p{Cs}]$/u.test(one))) {
      throw new Mistake("t.string(): the alphabet must be one or more whole characters, such as 'abc'.");
    }
    return new Shape(new StringKind(new CharacterKind(characters.join('')), min, max));
  },

  /** A type parameter: anything, with `undefined`, `null`, falsy values, NaN, arrays, objects and functions early. */
  any(...none: []): Shape<unknown> {
    checkNoOptions('t.any()', none);
    return new Shape(ANY);
  },

  /**
   * `Uint8Array`s, some of them views into a larger buffer.
   * @example t.bytes({ maxLength: 16 })
   */
  bytes(options: Lengths = {}): Shape<Uint8Array> {
    return new Shape(new BytesKind(lengthsOf('t.bytes()', options)));
  },

  /**
   * What JSON can hold. Its keys, strings and numbers can each be given a shape.
   * @example t.json({ key: t.string({ alphabet: 'abc' }), number: t.int() })
   */
  json(options: JsonParts = {}): Shape<Json> {
    checkKeys('t.json()', options, ['key', 'string', 'number']);
    const given = Object.entries(options).filter(([, shape]) => shape !== undefined);
    const parts = given.map(([name, shape]) => [name, kindOf(shape, `t.json(): ${name}`)]);
    return new Shape(parts.length === 0 ? JSON_VALUE : jsonKind(Object.fromEntries(parts)));
  },

  /** @example t.array(t.int(), { minLength: 1 }) */
  array<S extends ShapeLike>(item: S, options: Lengths = {}): Shape<Infer<S>[]> {
    return new Shape(
      new SequenceKind({ item: kindOf(item, 't.array(): the item'), ...lengthsOf('t.array()', options) }),
    );
  },

  /** @example t.tuple(t.string(), t.int()) */
  tuple<S extends Shapes>(...parts: S): Shape<InferEach<S>> {
    return new Shape(tupleKind('t.tuple()', parts));
  },

  /** @example t.object({ name: t.string(), age: t.optional(t.int()) }) */
  object<S extends NamedShapes>(fields: S): Shape<InferObject<S>> {
    return new Shape(objectKind('t.object()', fields));
  },

  /**
   * Objects with any string keys, or with the keys of `options.key`.
   * @example t.dict(t.int())
   */
  dict<S extends ShapeLike>(
    value: S,
    options: Lengths & { readonly key?: ShapeLike<string> } = {},
  ): Shape<Record<string, Infer<S>>> {
    if (options instanceof Shape)
      throw new Mistake('t.dict() takes the values first. Give the keys as t.dict(values, { key }).');
    return keyed('t.dict()', DICT, [options.key ?? t.string(), value], options, ['key']);
  },

  /** @example t.map(t.tuple(t.int(), t.int()), t.string()) */
  map<K extends ShapeLike, V extends ShapeLike>(
    key: K,
    value: V,
    options: Lengths = {},
  ): Shape<Map<Infer<K>, Infer<V>>> {
    return keyed('t.map()', MAP, [key, value], options);
  },

  /** @example t.set(t.int(), { maxLength: 10 }) */
  set<S extends ShapeLike>(member: S, options: Lengths = {}): Shape<Set<Infer<S>>> {
    return keyed('t.set()', SET, [member], options);
  },

  /** `undefined` or a value. As a field of `t.object` or of a constructor, its key is left out in place of `undefined`. */
  optional<S extends ShapeLike>(shape: S): OptionalShape<Infer<S>> {
    return new Optional(new UnionKind([new LiteralKind([undefined]), kindOf(shape, 't.optional(): its argument')]));
  },

  /** `null` or a value. */
  nullable<S extends ShapeLike>(shape: S): Shape<Infer<S> | null> {
    return new Shape(new UnionKind([new LiteralKind([null]), kindOf(shape, 't.nullable(): its argument')]));
  },

  /** @example t.union(t.int(), t.string()) */
  union<S extends Shapes>(...members: S): Shape<Infer<S[number]>> {
    if (members.length === 0) throw new Mistake('t.union() has no value. Give it at least one shape.');
    return new Shape(new UnionKind(tupleKind('t.union()', members).parts));
  },

  /**
   * Pure total functions, printed as a table of what they were asked. With `arity`, later arguments are ignored.
   * `args` are the shapes of what two such functions are asked when they are compared.
   * @example law('filter shortens', { xs, keep: t.fn(t.boolean()) }, ({ xs, keep }) => xs.filter(keep).length <= xs.length)
   */
  fn<S extends ShapeLike>(
    result: S,
    options: { readonly arity?: number; readonly args?: Shapes } = {},
  ): Shape<(...args: AnyArguments) => Infer<S>> {
    checkKeys('t.fn()', options, ['arity', 'args']);
    checkWhole('t.fn(): arity', options.arity, 0, 255);
    const args = options.args === undefined ? undefined : tupleKind('t.fn(): args', options.args);
    return new Shape(new FunctionKind(kindOf(result, 't.fn(): the result'), options.arity ?? args?.parts.length, args));
  },

  /**
   * The enclosing ADT or smart constructor, at any depth of containers.
   * @example adt('Rose', { Node: [t.int(), t.array(t.self)] })
   */
  self: new Shape<Self>(SELF),

  /**
   * A shape that is defined later, or that contains this one. A shape that refers to itself needs a type annotation.
   * @example const nested: Shape<Nested> = t.array(t.lazy(() => nested));
   */
  lazy<T>(find: () => ShapeLike<T>): Shape<T> {
    checkFunctions('t.lazy()', { 'its argument': find }, ['its argument']);
    return new Shape(new LazyKind(() => kindOf(find(), 'The result of the function given to t.lazy')));
  },
};

// biome-ignore lint/suspicious/noExplicitAny: a user's own functions, whatever they take, must fit the shape's type too
type AnyArguments = any[];

interface JsonParts {
  readonly key?: ShapeLike<string>;
  readonly string?: ShapeLike<string>;
  readonly number?: ShapeLike<number>;
}

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

/** @internal */
export function tupleKind(where: string, shapes: unknown): TupleKind {
  if (!Array.isArray(shapes)) throw new Mistake(`${where} must be an array of shapes, but is ${sortOf(shapes)}.`);
  return new TupleKind(shapes.map((shape, index) => kindOf(shape, `${where}: shape ${index + 1}`)));
}

/** @internal */
export function objectKind(where: string, fields: unknown): ObjectKind {
  if (!isPlain(fields)) throw new Mistake(`${where} needs an object of shapes, but got ${sortOf(fields)}.`);
  const keys = Object.keys(fields);
  const parts: Kind[] = keys.map((key) => kindOf(fields[key], `${where}: "${key}"`));
  return new ObjectKind(keys, parts, new Set(keys.filter((key) => fields[key] instanceof Optional)));
}

function keyed<T>(where: string, container: Container, entry: Shapes, options: Lengths, more: string[] = []): Shape<T> {
  const { min, max } = lengthsOf(where, options, more);
  const kind = tupleKind(where, entry);
  const [key] = kind.parts;
  if (min > 1 && !key.recursive && !key.usesSelf && totalOf(key.listing) < min) {
    throw new Mistake(`${where}: minLength is ${min}, but there are only ${totalOf(key.listing)} different keys.`);
  }
  return new Shape(new KeyedKind(container, kind, min, max));
}
