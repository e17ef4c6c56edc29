// The boundary at which a builder's options enter: they are checked here, and lose their types.
import type { Law } from '../law/law.js';
import { checkSuite, makeSuite, type Suite, type SuiteOptions } from '../law/suite.js';
import { LIMITS } from '../limits.js';
import { checkFunctions, checkWhole, Mistake, sortOf } from '../mistake.js';
import { kindOf, Shape } from '../shape/shape.js';
import { areEqual } from '../value/compare.js';
import { copy } from '../value/transform.js';

export type Fn = (...args: unknown[]) => unknown;

/** The type of a container's elements. They may be anything, functions too, so that no type lambda is needed. */
// biome-ignore lint/suspicious/noExplicitAny: `unknown` could not be called, and `ap` must call an element
export type Anything = any;

/**
 * A function that the user gives. It is typed as a method, whose parameters are compared loosely: TypeScript checks a
 * named function before it has read a `shape` that is a lambda, while the type of the values is still `unknown`.
 */
export type Operation<Args extends unknown[], Result> = NoInfer<{ run(...args: Args): Result }['run']>;

/** What each sort of option becomes. One that ends in `?` may be left out. */
interface Sorts {
  function: Fn;
  'function?': Fn | undefined;
  constant: () => unknown;
  'constant?': (() => unknown) | undefined;
  shape: Shape<unknown>;
  'shape?': Shape<unknown> | undefined;
  'flag?': boolean | undefined;
  'depth?': number | undefined;
  /** Checked by whoever reads it. */
  other: unknown;
}

/** The options of one class. */
export type Signature = Readonly<Record<string, keyof Sorts>>;

type OptionalKeys<S extends Signature> = { [K in keyof S]: S[K] extends `${string}?` ? K : never }[keyof S];

export type Operations<S extends Signature> = {
  readonly [K in Exclude<keyof S, OptionalKeys<S>>]: Sorts[S[K]];
} & { readonly [K in OptionalKeys<S>]?: Sorts[S[K]] };

/** A class's laws: its own, those of its parents, and nothing for each that was not asked for. */
export type Laws = readonly (Law | Laws | false | undefined)[];

/** Checks a builder's options and makes its suite. */
export function algebraSuite<S extends Signature>(
  builder: string,
  name: string,
  options: SuiteOptions,
  signature: S,
  laws: (given: Operations<S>, where: string) => Laws,
): Suite {
  const where = checkSuite(builder, name, options, Object.keys(signature));
  const given = Object.entries(signature).map(([key, sort]) => [key, read(where, options, key, sort)]);
  return makeSuite({}, { name }, options, flatten(laws(Object.fromEntries(given), where)));
}

/** A law that two parents both bring is kept once. */
export function flatten(laws: Laws): Law[] {
  const all = laws.flatMap((entry) => (!entry ? [] : 'check' in entry ? [entry] : flatten(entry)));
  return [...new Map(all.map((law) => [law.name, law])).values()];
}

function read(where: string, options: object, key: string, sort: keyof Sorts): unknown {
  const value: unknown = Reflect.get(options, key);
  if (value === undefined && sort.endsWith('?')) return undefined;
  if (sort.startsWith('shape')) return new Shape(kindOf(value, `${where}: ${key}`));
  if (sort.startsWith('constant')) {
    if (!(key in options)) throw new Mistake(`${where} needs "${key}": a value of the type.`);
    return constant(value);
  }
  if (sort.startsWith('function')) checkFunctions(where, options, [key]);
  if (sort === 'depth?') checkWhole(`${where}: ${key}`, value, 1, LIMITS.depth);
  if (sort === 'flag?' && typeof value !== 'boolean') {
    throw new Mistake(`${where}: ${key} must be true or false, but is ${sortOf(value)}.`);
  }
  return value;
}

/** The value itself, as code may know it by identity. Once an operation has changed it, a copy of what it was. */
function constant(value: unknown): () => unknown {
  const pristine = copy(value);
  return () => (areEqual(value, pristine) ? value : copy(pristine));
}
