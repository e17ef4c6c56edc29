import { LIMITS } from '../limits.js';
import { checkFunctions, checkKeys, checkWhole, Mistake, sortOf } from '../mistake.js';
import { DISCARD } from '../shape/build.js';
import type { Kind } from '../shape/kind.js';
import { type Call, ChainKind } from '../shape/kinds/chain.js';
import { bindSelf, LazyKind } from '../shape/kinds/lazy.js';
import { Shape } from '../shape/shape.js';
import { tupleKind } from '../shape/t.js';
import type { Arguments, Shapes } from '../shape/types.js';
import type { AbstractType, Modelled, Untyped } from './abstract/chain-law.js';
import { modelOfMake, modelOfOperation, modelOfQuery } from './abstract/models.js';
import { persistence } from './abstract/persistence.js';
import { acceptance, invariant, totality, unwrapping } from './abstract/validity.js';
import type { Law } from './law.js';
import { Refutation } from './refutation.js';
import { checkSuite, entriesOf, makeSuite, type Suite, type SuiteOptions } from './suite.js';

export interface Operation<V, Model, Args> {
  readonly args?: Args;
  /** Gives the next value, or `undefined` or `null` to reject. */
  readonly run: (value: V, ...args: Arguments<Args, V>) => V | undefined | null;
  /**
   * The same on the value's view; a `t.self` argument comes as its view too. A model that ever gives `undefined`
   * describes the rejections as well, and `run` must then reject exactly where it does.
   */
  readonly model?: (view: Model, ...args: Arguments<Args, Model>) => unknown;
}

export interface Query<V, Model, Args> {
  readonly args?: Args;
  readonly run: (value: V, ...args: Arguments<Args, V>) => unknown;
  readonly model: (view: Model, ...args: Arguments<Args, Model>) => unknown;
}

/** A well-made newtype hands out its array as read-only. */
type Unwrapped<Args> = { readonly [K in keyof Args]: Args[K] extends unknown[] ? Readonly<Args[K]> : Args[K] };

export interface SmartConstructorOptions<Args, V, Model, Operations, Queries> extends SuiteOptions {
  readonly args: Args;
  /** Gives a value, or `undefined` or `null` to reject. */
  readonly make: (...args: Arguments<Args>) => V | undefined | null;
  /** A throw of this class, or any throw if `true`, is a rejection. Other throws are failures. */
  readonly throws?: boolean | (abstract new (...args: never[]) => unknown);
  /** What holds of every value that `make` and the operations can reach. */
  readonly invariants?: Readonly<Record<string, (value: NoInfer<V>) => boolean>>;
  /** The arguments that `make` must accept, and no others. */
  readonly accepts?: (...args: Arguments<Args>) => boolean;
  /** Arguments from which `make` gives the value again. */
  readonly unwrap?: (value: V) => Unwrapped<Arguments<Args>>;
  /** The value as plain data. Values are compared and printed by it. */
  readonly view?: (value: NoInfer<V>) => Model;
  /** What the view must be after `make`. */
  readonly model?: (...args: Arguments<Args>) => Model;
  readonly operations?: { readonly [K in keyof Operations]: Operation<V, NoInfer<Model>, Operations[K]> };
  readonly queries?: { readonly [K in keyof Queries]: Query<NoInfer<V>, NoInfer<Model>, Queries[K]> };
  /** Whether operations may change their receiver. */
  readonly mutable?: boolean;
  /** The longest chain of operations, for a type whose values can double at every step. */
  readonly maxSteps?: number;
}

/** An abstract type: a suite of its laws, and a shape of the values that can be reached. */
export interface SmartConstructor<V> extends Shape<V>, Suite {}

type Options = SmartConstructorOptions<Shapes, unknown, unknown, Record<string, Shapes>, Record<string, Shapes>>;

const KEYS = [
  'args',
  'make',
  'throws',
  'invariants',
  'accepts',
  'unwrap',
  'view',
  'model',
  'operations',
  'queries',
  'mutable',
  'maxSteps',
];

/**
 * A type whose values only come from a checking function, and from operations on earlier values.
 * @example
 * export const port = smartConstructor('Port', {
 *   args: [t.number()],
 *   make: parsePort,
 *   invariants: { 'is a TCP port': (p) => Number.isInteger(p) && p >= 1 && p <= 65535 },
 * });
 */
export function smartConstructor<const Args extends Shapes, V, const Operations, const Queries, Model = unknown>(
  name: string,
  options: SmartConstructorOptions<Args, V, Model, Operations, Queries>,
): SmartConstructor<V> {
  const where = checkSuite('smartConstructor', name, options, KEYS);
  const type = describeType(where, name, options as unknown as Options);
  return makeSuite(new Shape<V>(type.values), { name }, options, lawsOf(type));
}

function lawsOf(type: AbstractType): Law[] {
  const { make, operations, queries, accepts, unwrap, view } = type;
  const laws = [
    ...type.invariants.map(([name, holds]) => invariant(type, name, holds)),
    ...(accepts ? [acceptance(type, accepts)] : []),
    ...(unwrap ? [unwrapping(type, unwrap)] : []),
    ...(view && make.model ? [modelOfMake(type, view, make.model)] : []),
    ...operations.flatMap((call) => (view && call.model ? [modelOfOperation(type, call, view, call.model)] : [])),
    ...queries.flatMap((call) => (view && call.model ? [modelOfQuery(type, call, view, call.model)] : [])),
    ...(!type.mutable && operations.length + queries.length > 0 ? [persistence(type)] : []),
  ];
  const runsOperations =
    type.invariants.length > 0 || unwrap || !type.mutable || [...operations, ...queries].some((call) => call.model);
  return laws.length > 0 && (operations.length === 0 || runsOperations) ? laws : [...laws, totality(type)];
}

function describeType(where: string, name: string, options: Options): AbstractType {
  checkFunctions(where, options, ['make'], ['accepts', 'unwrap', 'view', 'model']);
  const { throws = false, mutable = false, view, maxSteps } = options;
  checkWhole(`${where}: maxSteps`, maxSteps, 1, LIMITS.length);
  if (typeof throws !== 'boolean' && typeof throws !== 'function') {
    throw new Mistake(`${where}: throws must be an error class or true, but is ${sortOf(throws)}.`);
  }
  if (typeof mutable !== 'boolean')
    throw new Mistake(`${where}: mutable must be true or false, but is ${sortOf(mutable)}.`);
  const invariants = entriesOf(`${where}: invariants`, options.invariants);
  checkFunctions(
    `${where}: invariants`,
    options.invariants ?? {},
    invariants.map(([label]) => label),
  );

  const self: Kind = new LazyKind(() => values);
  const bind = bindSelf(self);
  let isOpen = false;
  const callOf = (label: string, args: unknown, run: Untyped, isQuery: boolean): Call => {
    const declared = tupleKind(`${where}: the args of ${label}`, args);
    isOpen ||= declared.recursive;
    if (label === 'make' && declared.usesSelf)
      throw new Mistake(`${where}: make cannot take t.self. Make that an operation.`);
    const title = `${name}.${label}`;
    return {
      label,
      title,
      isQuery,
      kind: declared.rebuild(bind),
      run: (isQuery ? asQuery : asOperation)(title, run, throws),
    };
  };
  const callsOf = (key: 'operations' | 'queries'): Modelled[] =>
    entriesOf(`${where}: ${key}`, options[key]).map(([label, one]) => {
      const isQuery = key === 'queries';
      checkKeys(`${where}: ${label}`, one, ['args', 'run', 'model']);
      checkFunctions(`${where}: ${label}`, one, isQuery ? ['run', 'model'] : ['run'], ['model']);
      const model = one.model && !isQuery ? catching(`The model of ${label}`, one.model, throws) : one.model;
      return { ...callOf(label, one.args ?? [], one.run, isQuery), model };
    });

  const make: Modelled = { ...callOf('make', options.args, options.make, false), model: options.model };
  const [operations, queries] = [callsOf('operations'), callsOf('queries')];
  const calls = [make, ...operations, ...queries];
  const twice = calls.find(({ label }, index) => calls.findIndex((other) => other.label === label) !== index);
  if (twice) throw new Mistake(`${where} has two calls named "${twice.label}". Rename one.`);
  const modelled = calls.find((call) => call.model);
  if (modelled && !view)
    throw new Mistake(`${where}: the model of ${modelled.label} needs a view, to read values as plain data.`);

  const values: ChainKind = new ChainKind({ name, make, operations, view, maxSteps }, isOpen);
  const { accepts, unwrap } = options;
  return { values, self, make, operations, queries, invariants, accepts, unwrap, view, mutable };
}

/** Gives `onRejection()` in place of a throw that `throws` declares. */
function catching(title: string, run: Untyped, throws: Options['throws'], onRejection?: () => never): Untyped {
  return (...args) => {
    try {
      const result = run(...args);
      if (result instanceof Promise) throw new Mistake(`${title} gave a promise. It must give its value at once.`);
      return result;
    } catch (thrown) {
      const isOurs = thrown === DISCARD || thrown instanceof Mistake || thrown instanceof Refutation;
      if (isOurs || !(typeof throws === 'function' ? thrown instanceof throws : throws)) throw thrown;
      return onRejection?.();
    }
  };
}

/** `make` and operations give `undefined` for every way of rejecting. */
function asOperation(title: string, run: Untyped, throws: Options['throws']): Untyped {
  const caught = catching(title, run, throws);
  return (...args) => caught(...args) ?? undefined;
}

/** A query may answer `undefined`, so it rejects only by a throw, and only of a named class: `true` would hide its bugs. */
function asQuery(title: string, run: Untyped, throws: Options['throws']): Untyped {
  return catching(title, run, throws !== true && throws, () => {
    throw DISCARD;
  });
}
