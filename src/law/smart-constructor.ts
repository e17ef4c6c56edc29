import { Shape } from '../shape/shape.js';
import type { Shapes } from '../shape/types.js';
import { chainLaws } from './abstract/chain-laws.js';
import { constructorLaws } from './abstract/constructors.js';
import { declareType, OPTION_KEYS, type WrittenOptions } from './abstract/declare.js';
import type { AllMade, SmartConstructorOptions, ValueOf } from './abstract/options.js';
import type { AbstractType } from './abstract/type.js';
import type { Law } from './law.js';
import { checkSuite, makeSuite, type Suite } from './suite.js';

/** An abstract type: a suite of its laws, and a shape of the values that can be reached. */
export interface SmartConstructor<V> extends Shape<V>, Suite {}

/**
 * A type whose values only come from a checking function, and from operations on earlier values.
 * @example
 * export const port = smartConstructor('Port', {
 *   args: [t.number()],
 *   make: parsePort,
 *   invariants: { 'is a TCP port': (p) => Number.isInteger(p) && p >= 1 && p <= 65535 },
 * });
 */
export function smartConstructor<
  const Args extends Shapes,
  Made = never,
  const Operations = unknown,
  const Queries = unknown,
  Model = unknown,
  const Constructors = unknown,
  Runs = unknown,
  Outcome extends boolean = false,
  Read extends { readonly value: unknown } | { readonly error: unknown } = never,
>(
  name: string,
  options: SmartConstructorOptions<Args, Made, Model, Operations, Queries, Constructors, Runs, Outcome, Read>,
): SmartConstructor<ValueOf<AllMade<Made, Runs>, Outcome, Read>> {
  const where = checkSuite('smartConstructor', name, options, OPTION_KEYS);
  const type = declareType(where, name, options as unknown as WrittenOptions);
  return makeSuite(new Shape(type.values), { name }, options, lawsOf(type));
}

/** Invariants come first, then the laws of the constructors, and then those of the operations and queries. */
function lawsOf(type: AbstractType): Law[] {
  const ofChains = chainLaws(type);
  const ofConstructors = type.constructors.flatMap((maker) => constructorLaws(type, maker));
  const rank = ({ name }: Law): number => ORDER.findIndex((first) => first.test(name));
  return [...ofConstructors, ...ofChains].sort((a, b) => rank(a) - rank(b));
}

const ORDER = [/^invariant\//, /^(?:accepts|error)$/, /^unwrap$/, /./];
