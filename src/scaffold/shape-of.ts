// The one part of the scaffolder that law files import, so it must never import the compiler.
import { type Infer, kindOf, Shape, type ShapeLike } from '../shape/shape.js';

/** The variants of `T`, or of its fields and items, that `Given` never is. The depth is bounded, as types may recur. */
type Missing<T, Given, Depth extends unknown[] = []> = [T] extends [Given]
  ? never
  : Depth['length'] extends 6
    ? never
    : T extends unknown
      ? MissingFrom<T, Extract<Given, T>, [...Depth, 0]>
      : never;

type MissingFrom<T, Alike, Depth extends unknown[]> = [Alike] extends [never]
  ? T
  : T extends readonly unknown[]
    ? MissingField<Exclude<T[number], undefined>, Field<Alike, number>, Depth>
    : T extends ReadonlyMap<infer Key, infer Value>
      ? Alike extends ReadonlyMap<infer GivenKey, infer GivenValue>
        ? Missing<Key, GivenKey, Depth> | Missing<Value, GivenValue, Depth>
        : never
      : T extends ReadonlySet<infer Member>
        ? Missing<Member, Alike extends ReadonlySet<infer Given> ? Given : never, Depth>
        : T extends ((...args: never[]) => unknown) | ArrayBufferView
          ? never
          : T extends object
            ? { [K in keyof T]-?: MissingField<Exclude<T[K], undefined>, Field<Alike, K>, Depth> }[keyof T]
            : never;

type Field<T, Key> = T extends unknown ? T[Key & keyof T] : never;

/** A field that is left out on purpose, or that may be anything, has no variants to miss. */
type MissingField<T, Given, Depth extends unknown[]> = [Given] extends [never]
  ? never
  : unknown extends T
    ? never
    : Missing<T, Given, Depth>;

type Complete<Absent> = [Absent] extends [never] ? unknown : { 'add this variant to the shape': Absent };

/**
 * Ties a shape to a type. It stops compiling when the shape gives something else, and also when the type gains a variant
 * that the shape never gives, which a `Shape<T>` annotation does not notice.
 * @example const anySize = shapeOf<Size>()(t.literal('small', 'medium', 'large'));
 */
export function shapeOf<T>(): <S extends ShapeLike<T>>(
  shape: S & NoInfer<Complete<unknown extends T ? never : Missing<T, Infer<S>>>>,
) => Shape<T> {
  return (shape) => new Shape(kindOf(shape, 'The shape given to shapeOf'));
}
