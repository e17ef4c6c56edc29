import type { Arbitrary } from 'fast-check';
import { checkFunctions, Mistake, sortOf } from '../mistake.js';
import type { Guide } from '../value/guide.js';
import { toArbitrary } from './arbitrary.js';
import type { Kind } from './kind.js';
import { DependentKind } from './kinds/dependent.js';
import { type ForeignArbitrary, ForeignKind, isForeignArbitrary } from './kinds/foreign.js';
import { FilterKind } from './kinds/gated.js';
import { GuidedKind } from './kinds/guided.js';
import { MappedKind } from './kinds/mapped.js';

/** A shape, or a fast-check arbitrary, which is accepted wherever a shape is. */
export type ShapeLike<T = unknown> = Shape<T> | ForeignArbitrary<T>;

/** The type of a shape's values: `Infer<typeof shape>`. */
export type Infer<S> = S extends { readonly '~value': infer T } ? T : S extends ForeignArbitrary<infer T> ? T : never;

/** Where the user's typed functions meet the untyped values that kinds pass around. */
type Untyped<Result = unknown> = (value: unknown) => Result;

/** A set of values that can be listed smallest first, drawn at random, shrunk, printed and compared. */
export class Shape<T> {
  /** Carries the type of the values. It is not there at run time. */
  declare readonly '~value': T;
  /** @internal Whether anything has been built on it, for the warning about suites that go unchecked. */
  isUsed = false;
  /** @internal */
  readonly kind: Kind;

  /** @internal */
  constructor(kind: Kind) {
    this.kind = kind;
  }

  /**
   * The same values, changed. They still shrink.
   * @example const even = t.int().map((n) => n * 2);
   */
  map<U>(change: (value: T) => U): Shape<U> {
    return new Shape(new MappedKind(this.source('map', change), change as Untyped));
  }

  /**
   * Only the values that pass a test. A law gives up if hardly any do, so prefer bounds and `map` where they serve.
   * @example const divisor = t.int().filter((n) => n !== 0);
   */
  filter<U extends T>(keep: (value: T) => value is U): Shape<U>;
  filter(keep: (value: T) => boolean): Shape<T>;
  filter(keep: (value: T) => boolean): Shape<T> {
    return new Shape(new FilterKind(this.source('filter', keep), keep as Untyped));
  }

  /**
   * Values of a shape that depends on a value of this one.
   * @example const range = t.int().flatMap((low) => t.tuple(t.literal(low), t.int({ min: low })));
   */
  flatMap<S extends ShapeLike>(next: (value: T) => S): Shape<Infer<S>> {
    const nextKind = (value: unknown): Kind => kindOf(next(value as T), 'The result of the function given to flatMap');
    return new Shape(new DependentKind(this.source('flatMap', next), nextKind));
  }

  /**
   * The same values with an equality of your own, which may be async.
   * @example const roughly = t.number({ finite: true }).withEquals((a, b) => Math.abs(a - b) < 1e-9);
   */
  withEquals(equals: (a: T, b: T) => boolean | PromiseLike<boolean>): Shape<T> {
    return new Shape(new GuidedKind(this.source('withEquals', equals), { equals: equals as Guide['equals'] }));
  }

  /**
   * The same values, printed your way in reports.
   * @example const cents = t.int().withShow((n) => `$${(n / 100).toFixed(2)}`);
   */
  withShow(show: (value: T) => string): Shape<T> {
    return new Shape(new GuidedKind(this.source('withShow', show), { show: show as Untyped<string> }));
  }

  /**
   * The shape as a fast-check arbitrary.
   * @example fc.assert(fc.property(List.arbitrary(), (xs) => length(xs) >= 0));
   */
  arbitrary(): Arbitrary<T> {
    this.isUsed = true;
    return toArbitrary(this.kind);
  }

  private source(method: string, argument: unknown): Kind {
    checkFunctions(`shape.${method}()`, { 'its argument': argument }, ['its argument']);
    return kindOf(this, method);
  }
}

/** @internal The kind behind what the user gave as a shape. `where` names that place, for the message if it is none. */
export function kindOf(given: unknown, where: string): Kind {
  if (given instanceof Shape) {
    given.isUsed = true;
    return given.kind;
  }
  if (isForeignArbitrary(given)) return new ForeignKind(given);
  if ('~standard' in Object(given)) throw new Mistake(`${where} is a schema, not a shape. Write t.schema(it).`);
  if ('kind' in Object(given) && 'withShow' in Object(given)) {
    throw new Mistake(`${where} comes from another copy of adtlaws. Make it a peer dependency of that package.`);
  }
  const hint =
    typeof given === 'function'
      ? 'Call it: t.int(), not t.int.'
      : given === undefined
        ? 'If it is defined further down, write t.lazy(() => it).'
        : 'Use t.literal(…), t.tuple(…) or t.object({…}) to describe such values.';
  throw new Mistake(`${where} must be a shape or a fast-check arbitrary, but is ${sortOf(given)}. ${hint}`);
}
