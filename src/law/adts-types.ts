// The type-level half of `adts`.
import type { Infer, Shape } from '../shape/shape.js';
import type { Flat, InferObject, Ref, Shapes, WithSelf } from '../shape/types.js';
import type { EncodingSettings } from './adt.js';
import type { Suite } from './suite.js';

/**
 * The shapes of a family's types, for use in its fields. TypeScript cannot see which property of an object is read, so a
 * field declared as `ref.Stmt` has the type `any`. One declared as `ref('Stmt')` has its exact type.
 */
export type Refs = (<const Name extends string>(name: Name) => Shape<Ref<Name>>) &
  Readonly<Record<string, Shape<Ref<string>>>>;

/** `T`, a field of the type called `Own`, with `V[Name]` in place of each reference. */
type Bound<T, V, Own extends keyof V> = WithSelf<T, V[Own], V>;

type Positional<Fields, V, Own extends keyof V> = { -readonly [K in keyof Fields]: Bound<Infer<Fields[K]>, V, Own> };
type Named<Fields, V, Own extends keyof V> = {
  [K in keyof InferObject<Fields>]: Bound<InferObject<Fields>[K], V, Own>;
};

type Case<Fields, V, Own extends keyof V, R> = Fields extends Shapes
  ? (...fields: Positional<Fields, V, Own>) => R
  : [keyof Fields] extends [never]
    ? (fields?: object) => R
    : (fields: Flat<Named<Fields, V, Own>>) => R;

/** A type for each type of a family. */
type Each<Types, T = unknown> = Record<keyof Types, T>;

/** The constructors of each of the types called `Names`. */
type Labels<Types, Names extends keyof Types> = { [Name in Names]: keyof Types[Name] }[Names];
type Owner<Types, Label> = { [Name in keyof Types]: Label extends keyof Types[Name] ? Name : never }[keyof Types];

/** One function for each constructor of the types called `Names`, from its fields, with `V` for the references, to `R`. */
type FamilyCases<Types, V extends Each<Types>, R extends Each<Types>, Names extends keyof Types = keyof Types> = {
  readonly [Label in Labels<Types, Names>]: Case<
    Types[Owner<Types, Label>][Label & keyof Types[Owner<Types, Label>]],
    V,
    Owner<Types, Label>,
    R[Owner<Types, Label>]
  >;
};

/** The plain objects that each type of a family gives as a shape. */
type Plains<Types, Tag extends string> = {
  [Name in keyof Types]: {
    [Label in keyof Types[Name]]: Types[Name][Label] extends Shapes
      ? { [P in Tag | 'args']: P extends Tag ? Label : Positional<Types[Name][Label], Plains<Types, Tag>, Name> }
      : Record<Tag, Label> & Named<Types[Name][Label], Plains<Types, Tag>, Name>;
  }[keyof Types[Name]];
};

type Eventually<T> = T | PromiseLike<T>;

/** `match`, `fold` and `equals` are each an object with a function for each type, or one function for them all. */
interface FamilyEncodingOptions<Types, V extends Each<Types>> extends EncodingSettings {
  readonly constructors: FamilyCases<Types, V, V>;
  readonly match?:
    | {
        readonly [Name in keyof Types]: <R>(
          value: V[Name],
          on: FamilyCases<Types, V, Each<Types, R>, Name>,
        ) => Eventually<R>;
      }
    | (<R>(value: V[keyof Types], on: FamilyCases<Types, V, Each<Types, R>>) => Eventually<R>);
  readonly fold?:
    | { readonly [Name in keyof Types]: <R>(value: V[Name], on: Algebra<Types, R>) => Eventually<R> }
    | (<R>(value: V[keyof Types], on: Algebra<Types, R>) => Eventually<R>);
  readonly equals?:
    | { readonly [Name in keyof Types]?: (a: V[Name], b: V[Name]) => Eventually<boolean> }
    | ((a: V[keyof Types], b: V[keyof Types]) => Eventually<boolean>);
}

type Algebra<Types, R> = FamilyCases<Types, Each<Types, R>, Each<Types, R>>;
type ShapesOf<V> = { readonly [Name in keyof V]: Shape<V[Name]> };

/** A family of types: a shape of plain tagged objects for each. */
export type Adts<Types, Tag extends string = '_tag'> = ShapesOf<Plains<Types, Tag>> & {
  /**
   * Registers a representation of all the types. It is a suite, and has a shape for each type.
   * @example
   * export const tagged = Language.encoding<{ Expr: Expr; Stmt: Stmt }>('tagged', {
   *   constructors: { Num: num, Do: block, Skip: () => skip, Print: print },
   *   fold: { Expr: foldExpr, Stmt: foldStmt },
   * });
   */
  encoding<V extends Each<Types>>(name: string, options: FamilyEncodingOptions<Types, V>): ShapesOf<V> & Suite;
};
