import { checkFunctions, Mistake } from '../mistake.js';
import { DISCARD } from '../shape/build.js';
import type { Kind } from '../shape/kind.js';
import { DataKind } from '../shape/kinds/data.js';
import { checkRecursionIsVisible, convert } from '../shape/kinds/encoded.js';
import { kindOf, type ShapeLike } from '../shape/shape.js';
import type { Arguments } from '../shape/types.js';
import type { Callable } from '../value/guide.js';
import { perform, wait } from '../value/waiting.js';
import { allowed, checkThrows, isRefusal, type Throws } from './check-options.js';
import { alone, together } from './check-together.js';
import { agrees, type Operation } from './isomorphism/operation.js';
import { preservesConstructors, type Trip, thereAndBack, travel } from './isomorphism/round-trip.js';
import { type Convert, type Side, settled } from './isomorphism/side.js';
import { type Law, Variables } from './law.js';
import { checkSuite, entriesOf, makeSuite, type Suite, type SuiteOptions } from './suite.js';

/** One operation, written for each side. Either may be async. */
export interface Agreement<L, R, Args> {
  /** `t.self` among them is a value of the side in question. */
  readonly args?: Args;
  readonly left: (value: L, ...args: Arguments<Args, L>) => unknown;
  readonly right: (value: R, ...args: Arguments<Args, R>) => unknown;
  /** How to compare the answers, if not structurally. Where it has `t.self`, the left's answer is converted first. */
  readonly result?: ShapeLike;
  /** As for the suite, and in its place. */
  readonly throws?: Throws;
}

export interface IsomorphismOptions<L, R, Operations> extends SuiteOptions {
  readonly left: ShapeLike<L>;
  readonly right: ShapeLike<R>;
  /** From left to right. May be left out, as may `from`, where both sides encode one ADT. */
  readonly to?: NoInfer<(value: L) => R | PromiseLike<R>>;
  readonly from?: NoInfer<(value: R) => L | PromiseLike<L>>;
  readonly operations?: { readonly [K in keyof Operations]: Agreement<NoInfer<L>, NoInfer<R>, Operations[K]> };
  /** An operation refuses by a throw of this class, or by any throw if `true`. Both sides must refuse the same calls. */
  readonly throws?: Throws;
  /** Warnings that are meant: a converter changes its argument, or gives a value outside the other side's shape. */
  readonly allow?: readonly ('changedArguments' | 'outsideShape')[];
}

export interface RoundTripOptions<T, Encoded> extends SuiteOptions {
  readonly shape: ShapeLike<T>;
  readonly encode: (value: NoInfer<T>) => Encoded;
  readonly decode: (encoded: Awaited<Encoded>) => unknown;
  /** `encode` refuses a value by a throw of this class, or by any throw if `true`. Such a case is discarded. */
  readonly throws?: Throws;
  /** Warnings that are meant: `encode` changes its argument. */
  readonly allow?: readonly 'changedArguments'[];
}

const KEYS = ['left', 'right', 'to', 'from', 'operations', 'throws', 'allow'];
/** Formats store lengths in fields of fixed width. This is time enough for 70,001 entries or records. */
const WORTH_OF_SIZE = 8;

/**
 * Two types that hold the same information: converting there and back, from either side, changes nothing.
 * @example
 * export const same = isomorphism('tagged ≅ Church', { left: tagged, right: church, to: toChurch, from: fromChurch });
 */
export function isomorphism<L, R, const Operations>(
  name: string,
  options: IsomorphismOptions<L, R, Operations>,
): Suite {
  const where = checkSuite('isomorphism', name, options, KEYS);
  const [leftKind, rightKind] = [kindOf(options.left, `${where}: left`), kindOf(options.right, `${where}: right`)];
  checkFunctions(where, options, [], ['to', 'from']);
  const allow = allowed(where, options.allow, ['changedArguments', 'outsideShape']);
  checkThrows(where, options.throws);
  const derived = { to: derive(where, leftKind, rightKind), from: derive(where, rightKind, leftKind) };
  const given = options as Partial<Record<Side['verb'], Callable>>;
  const across = (verb: Side['verb'], target: Kind): Convert => {
    const own = given[verb];
    const found: Convert | undefined = own ? (value) => settled(own(value), target) : derived[verb];
    if (found) return found;
    throw new Mistake(`${where} needs "${verb}". It can only be left out where both sides encode the same adt().`);
  };
  const left: Side = { name: 'left', variable: 'x', kind: leftKind, verb: 'to', across: across('to', rightKind) };
  const right: Side = { name: 'right', variable: 'y', kind: rightKind, verb: 'from', across: across('from', leftKind) };

  // A converter that preserves constructors cannot leave the other side's shape.
  const rules = { mayChange: allow.has('changedArguments'), isBounded: !allow.has('outsideShape') && !derived.to };
  const lawsFrom = (here: Side, there: Side): Law[] => {
    const note = `The other direction holds: ${there.name} embeds in ${here.name}, and this ${here.variable} has no counterpart.`;
    const converse = { law: alone(thereAndBack(there, here, rules)), note };
    const faithful = given[here.verb] && derived[here.verb];
    const preserves = faithful ? [preservesConstructors(here, there, faithful)] : [];
    return together([{ ...thereAndBack(here, there, rules), converse }, ...preserves]);
  };
  const [[fromLeft, ...toPreserves], [fromRight, ...fromPreserves]] = [lawsFrom(left, right), lawsFrom(right, left)];
  const operations = entriesOf(`${where}: operations`, options.operations as Record<string, Operation> | undefined);
  return makeSuite({}, { name }, options, [
    fromLeft,
    fromRight,
    ...toPreserves,
    ...fromPreserves,
    ...operations.map(([label, one]) => agrees(`${where}: ${label}`, label, [left, right], one, options.throws)),
  ]);
}

/**
 * Decoding what was encoded gives the value back. Either function may be async.
 * @example export const json = roundTrip('JSON', { shape: t.json(), encode: JSON.stringify, decode: JSON.parse });
 */
export function roundTrip<T, Encoded>(name: string, options: RoundTripOptions<T, Encoded>): Suite {
  const where = checkSuite('roundTrip', name, options, ['shape', 'encode', 'decode', 'throws', 'allow']);
  checkFunctions(where, options, ['encode', 'decode']);
  checkThrows(where, options.throws);
  const kind = kindOf(options.shape, `${where}: shape`);
  const { encode, decode } = options as unknown as Record<'encode' | 'decode', Callable>;
  const trip: Trip = {
    variable: 'x',
    kind,
    verb: 'encode',
    *there(value) {
      try {
        return yield* wait(encode(value));
      } catch (thrown) {
        throw isRefusal(thrown, options.throws) ? DISCARD : thrown;
      }
    },
    back: (encoded) => wait(decode(encoded)),
    mayChange: allowed(where, options.allow, ['changedArguments']).has('changedArguments'),
  };
  let output: unknown;
  const keep = (encoded: unknown): void => {
    output = encoded;
  };
  const law: Law = {
    name: 'round trip',
    equation: 'decode(encode(x)) = x',
    meaning: 'Encoding a value and decoding the result must give the value back.',
    variables: new Variables({ x: kind }),
    lastOutput: () => output,
    worthOfSize: WORTH_OF_SIZE,
    whenStarved: options.throws ? 'encode refuses most values. Give it a shape of those that it takes.' : undefined,
    check: (values, again, witness) => perform(travel(trip, values, again, witness, keep)),
  };
  return makeSuite({}, { name }, options, [law]);
}

function derive(where: string, from: Kind, to: Kind): Convert | undefined {
  if (!(from instanceof DataKind && to instanceof DataKind && from.type === to.type)) return undefined;
  checkRecursionIsVisible(where, from.relatives);
  return (value) => convert(from, to, value);
}
