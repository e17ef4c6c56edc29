import { Mistake, sortOf } from '../../mistake.js';
import type { Shape } from '../../shape/shape.js';
import { isObject } from '../../value/inspect.js';
import type { Given } from './given.js';
import { type Same, sameBy } from './model.js';

export type Compare<T> = NoInfer<(a: T, b: T) => number>;

interface Order {
  readonly compare: Compare<unknown>;
  /** Unlike `compare`, this is safe to ask of whatever a broken collection gave. */
  readonly ties: Same;
}

/** The order that the option `compare` gives, or else that of `<` and `>`. */
export function orderOf(given: Given, shape: Shape<unknown>): Order {
  const own = given.function('compare');
  const same = sameBy(shape);
  const compare = (a: unknown, b: unknown): number => {
    const result = own ? own(a, b) : natural(a as number, b as number);
    if (typeof result === 'number' && !Number.isNaN(result)) return result;
    throw new Mistake(
      own
        ? `${given.where}: compare must give a number, but gave ${Number.isNaN(result) ? 'NaN' : sortOf(result)}.`
        : `${given.where}: < and > do not order these items. Give it "compare", or narrow their shape.`,
    );
  };
  const isAlike = (a: unknown, b: unknown): boolean => typeof a === typeof b && isObject(a) === isObject(b);
  return { compare, ties: own ? (a, b) => a === b || (isAlike(a, b) && own(a, b) === 0) : same };
}

function natural(a: number, b: number): number {
  if (isObject(a) && !((a as unknown) instanceof Date)) return Number.NaN;
  return a < b ? -1 : a > b ? 1 : a <= b ? 0 : Number.NaN;
}
