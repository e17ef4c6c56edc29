// What the classes of containers have in common: elements, and functions between elements and containers.
import type { Suite, SuiteOptions } from '../../law/suite.js';
import { Mistake, sortOf } from '../../mistake.js';
import type { Kind } from '../../shape/kind.js';
import { kindOf, Shape, type ShapeLike } from '../../shape/shape.js';
import { AdaptedKind } from '../kinds/adapted.js';
import { arrow } from '../kinds/arrow.js';
import { anyElement, shared } from '../kinds/element.js';
import {
  type Anything,
  algebraSuite,
  type Fn,
  type Laws,
  type Operation,
  type Operations,
  type Signature,
} from '../options.js';
import { OBSERVED, type Observed, type Reading, type Subject, subjectOf } from '../reading.js';

/**
 * A function from the shapes of elements to the shape of containers. The property is never read: without one, TypeScript
 * looks at a generic function such as `maybeOf` too late to type the other options by it.
 */
export interface Holder<F, Elements extends unknown[] = [element: Shape<Anything>]> {
  (...elements: Elements): ShapeLike<F>;
  readonly name?: string;
}

export type TwoElements = [first: Shape<Anything>, second: Shape<Anything>];

/** `F` is the container of anything, such as `Maybe<any>`. It is inferred from `shape`. */
export interface ContainerOptions<F> extends SuiteOptions, Observed<F> {
  /** The shape of containers with given elements: `(element) => t.array(element)`. */
  readonly shape: Holder<F>;
  /** What containers hold and functions give. By default anything, with `null`, functions and containers. */
  readonly element?: ShapeLike;
}

/** A function from an element to `Result`. */
export type From<Result = Anything> = NoInfer<(element: Anything) => Result>;

// `t.union(ok…, err…)` is inferred as `Result<any, never> | Result<never, string>`, where `Result<any, string>` is meant.
// TypeScript cannot join the two, so for a union the next types ask only for what all its members have.
type IfUnion<F, Then, Else, Whole = F> = (
  F extends unknown
    ? [Whole] extends [F]
      ? false
      : true
    : never
) extends false
  ? Else
  : Then;
type AllOf<Union> = (Union extends unknown ? (one: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;
type Methods<F> = { [K in keyof F & string]: F[K] extends (...args: never) => unknown ? K : never }[keyof F & string];

/** A container that an operation takes. A method of a union has the signatures of all its members. */
export type Taken<F> = IfUnion<F, [Methods<F>] extends [never] ? F : F & { [K in Methods<F>]: AllOf<F[K]> }, F>;

/** A container that an operation gives. */
export type Made<F> = IfUnion<F, [Methods<F>] extends [never] ? F : Record<Methods<F>, unknown>, F>;

/** A container that a generated function gives. */
export type Offered<F> = IfUnion<F, [Methods<F>] extends [never] ? F : Anything, F>;

/** Wraps an element. The parameter mentions `F` so that TypeScript settles that first, and can type a tuple or a closure. */
export type Of<F> = NoInfer<(element: [F] extends [never] ? never : Anything) => Made<F>>;

/** A container and a function over its elements, into a container. */
export type Mapping<F, Result = Anything> = Operation<[fa: Taken<F>, f: From<Result>], Made<F>>;

/** Two containers into one. */
export type Combining<F> = Operation<[first: Taken<F>, second: Taken<F>], Made<F>>;

export interface Container extends Subject {
  readonly element: Shape<unknown>;
  /** How elements are compared. */
  readonly elements: Reading;
  /** Containers for a law that multiplies their sizes. */
  readonly small: Shape<unknown>;
  /** Small containers of functions. */
  functions(): Shape<unknown>;
  /** Functions from an element to an element, or to some other `result`. Each call gives an independent variable. */
  fn(result?: Shape<unknown>): Shape<Fn>;
}

export const CONTAINER = { shape: 'other', element: 'shape?', ...OBSERVED } as const;

/** Elements are costly to build, so few containers are long. */
const USUAL = { largest: 24, oneLargerIn: 4 };
const SMALL = { largest: 5 };

export const identity = (value: unknown): unknown => value;

export function containerSuite<S extends Signature>(
  builder: string,
  name: string,
  options: SuiteOptions,
  signature: S,
  laws: (container: Container, operations: Operations<S>) => Laws,
): Suite {
  return algebraSuite<typeof CONTAINER>(builder, name, options, { ...signature, ...CONTAINER }, (given, where) => {
    return laws(containerOf(where, holderOf(where, given.shape), given), given as unknown as Operations<S>);
  });
}

/** Gives the kind of containers with given elements. A shape of two parameters, as for a Result, gets them for both. */
export function holderOf(where: string, shape: unknown): (element: Kind) => Kind {
  if (typeof shape !== 'function') {
    const found = shape instanceof Shape ? 'a shape' : sortOf(shape);
    throw new Mistake(`${where}: "shape" must be a function such as (element) => t.array(element), but is ${found}.`);
  }
  return (element) => {
    const parameters = Array(Math.max(1, shape.length)).fill(new Shape(element));
    return kindOf(shape(...parameters), `${where}: the result of "shape"`);
  };
}

export function containerOf(
  where: string,
  holding: (element: Kind) => Kind,
  given: Omit<Operations<typeof CONTAINER>, 'shape'>,
): Container {
  const small = (kind: Kind): Shape<unknown> => new Shape(new AdaptedKind(kind, SMALL));
  const element = given.element ? shared(given.element.kind) : anyElement(holding);
  const elements = { guide: element.guide };
  const kind = holding(element);
  const fn = (result?: Shape<unknown>): Shape<Fn> => arrow(elements, result?.kind ?? element);
  return {
    ...subjectOf(where, new Shape(new AdaptedKind(kind, USUAL)), given, element),
    element: new Shape(element),
    elements,
    small: small(kind),
    functions: () => small(holding(fn().kind)),
    fn,
  };
}
