// The type-level half of shapes: from shapes to the types of their values.
import type { Infer, Shape, ShapeLike } from './shape.js';

/** Stands for `t.self` in a type, until `WithSelf` puts the real type in its place. */
export interface Self {
  readonly '~self': true;
}

/** The shape that `t.optional` gives. In `t.object` its key may be left out. */
export interface OptionalShape<T> extends Shape<T | undefined> {
  readonly '~optional': true;
}

export type Shapes = readonly ShapeLike[];
export type NamedShapes = Readonly<Record<string, ShapeLike>>;

/** The same type, written out in hovers and errors. */
export type Flat<T> = { [K in keyof T]: T[K] } & {};

/** The values of a row or record of shapes. */
export type InferEach<S> = { -readonly [K in keyof S]: Infer<S[K]> };

type OptionalKeys<S> = { [K in keyof S]: S[K] extends { readonly '~optional': true } ? K : never }[keyof S];

export type InferObject<S> = Flat<
  { -readonly [K in Exclude<keyof S, OptionalKeys<S>>]: Infer<S[K]> } & {
    -readonly [K in OptionalKeys<S>]?: Exclude<Infer<S[K]>, undefined>;
  }
>;

/** What the containers of `t` hold. Classes and interfaces are not looked into. */
type Contents<T> = T extends readonly (infer Item)[]
  ? Item
  : T extends Map<infer K, infer V>
    ? K | V
    : T extends Set<infer Member>
      ? Member
      : T extends (...args: never[]) => infer Result
        ? Result
        : T extends Record<string, unknown>
          ? T[keyof T]
          : never;

/** Whether `Self` is anywhere in `T`. The depth is bounded because the user's own types may be recursive. */
type HasSelf<T, Depth extends unknown[] = []> = 0 extends 1 & T
  ? false
  : [T] extends [never]
    ? false
    : [Extract<T, Self>] extends [never]
      ? Depth['length'] extends 8
        ? false
        : HasSelf<Contents<T>, [...Depth, 0]>
      : true;

/** Stands for a type of an `adts` family, as `Self` does for the enclosing one. */
export interface Ref<Name> extends Self {
  readonly '~ref': Name;
}

// biome-ignore lint/suspicious/noExplicitAny: a field of unknown type is both given to and taken from code that wants one
type Referred<Name, Family> = Name extends keyof Family ? Family[Name] : any;

/** `T` with `V` in place of `Self`, and the types of a `Family` in place of references to them. */
export type WithSelf<T, V, Family = object> = T extends Self
  ? T extends Ref<infer Name>
    ? Referred<Name, Family>
    : V
  : HasSelf<T> extends false
    ? T
    : T extends Map<infer K, infer Item>
      ? Map<WithSelf<K, V, Family>, WithSelf<Item, V, Family>>
      : T extends Set<infer Member>
        ? Set<WithSelf<Member, V, Family>>
        : T extends (...args: infer Args) => infer Result
          ? (...args: Args) => WithSelf<Result, V, Family>
          : T extends (infer Item)[]
            ? Item[] extends T
              ? WithSelf<Item, V, Family>[]
              : { [K in keyof T]: WithSelf<T[K], V, Family> }
            : { [K in keyof T]: WithSelf<T[K], V, Family> };

/** The arguments that a row of shapes gives, with `V` for `t.self`. No row gives none. */
export type Arguments<S, V = never> = S extends Shapes ? { -readonly [K in keyof S]: WithSelf<Infer<S[K]>, V> } : [];
