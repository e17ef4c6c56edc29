import { isObject } from '../../value/inspect.js';
import { untouched } from '../../value/twin.js';
import { type Build, DISCARD } from '../build.js';
import type { Recipe } from '../recipe.js';
import type { Call, Chain, ChainKind, Fields } from './chain.js';
import type { Chosen } from './choice.js';

const BULKY = 2000;
/** An object with more keys than this is taken for a dictionary. */
const MOST_FIELDS = 16;

/** One call of a chain, after `make`. */
export interface Step {
  readonly call: Call;
  /** The arguments as they were built, whatever an earlier call did to them. */
  args(): unknown[];
  /** The next value, or `undefined` if the operation rejects. */
  apply(receiver: unknown, args?: readonly unknown[]): unknown;
}

/** The calls of one chain, not yet made. They can be made any number of times. */
export class Calls {
  readonly steps: readonly Step[];
  readonly startArgs: () => unknown[];

  constructor(
    private readonly kind: ChainKind,
    recipe: Recipe,
    private readonly build: Build,
  ) {
    const [start, steps, last] = recipe as Chain;
    this.startArgs = argumentsOf(kind.plan.make, start, build);
    this.steps = (last ? [...steps, last] : steps).map((step) => this.stepOf(step));
  }

  /** Whether this run is for the report, and so worth keeping copies to show. */
  get isTraced(): boolean {
    return this.build.trace !== undefined;
  }

  private stepOf(recipe: Chosen): Step {
    const { build } = this;
    const call = this.kind.callOf(recipe);
    const args = argumentsOf(call, recipe[1] as Fields, build);
    let isCounted = false;
    const apply = (receiver: unknown, given: readonly unknown[] = args()): unknown => {
      const before = bulkOf(receiver);
      const result = call.run(receiver, ...given);
      // An operation that doubles its value is lawful, but a hundred of them in a row would use up any memory.
      if (before > BULKY && bulkOf(result) >= 1.5 * before) throw DISCARD;
      const accepted = call.isQuery || result !== undefined;
      if (!isCounted && !build.gate(accepted, call.title)) build.trace?.rejected.add(recipe);
      isCounted = true;
      return result;
    };
    return { call, args, apply };
  }

  /** What `make` gives, or `undefined` if it rejects. */
  tryStart(args: readonly unknown[] = this.startArgs()): unknown {
    const { run, title } = this.kind.plan.make;
    const value = run(...args);
    this.build.gate(value !== undefined, title);
    return value;
  }

  /** The value after the first `count` steps, with `read` called on each value on the way, the last included. */
  result(count = this.steps.length, read?: (value: unknown) => void): unknown {
    let value = this.tryStart();
    if (value === undefined) throw DISCARD;
    read?.(value);
    for (let index = 0; index < count; index++) {
      const step = this.steps[index];
      const next = step.apply(value);
      if (!step.call.isQuery) value = next ?? value;
      read?.(value);
    }
    return value;
  }
}

function argumentsOf({ kind }: Call, recipe: Fields, build: Build): () => unknown[] {
  const fresh = (): unknown[] => kind.buildParts(recipe, build);
  let first: unknown[] | undefined;
  return () => {
    if (first === undefined) first = fresh();
    else if (first.some((arg) => Object(arg) === arg))
      return kind.recursive ? fresh() : untouched(first, fresh, kind.guide);
    return first;
  };
}

/** The items, characters or digits in a value or its fields, as far as that shows without calling any of its code. */
function bulkOf(value: unknown, depth = 1): number {
  if (typeof value === 'string' || Array.isArray(value)) return value.length;
  if (typeof value === 'bigint') return value.toString(16).length;
  if (!isObject(value)) return 0;
  if (value instanceof Map || value instanceof Set) return value.size;
  const keys = depth > 0 && !ArrayBuffer.isView(value) ? Object.keys(value) : [];
  if (keys.length > MOST_FIELDS) return keys.length;
  return keys.reduce((bulk, key) => bulk + bulkOf(Object.getOwnPropertyDescriptor(value, key)?.value, depth - 1), 0);
}
