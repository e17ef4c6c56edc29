import { untouched } from '../../value/twin.js';
import { type Build, DISCARD } from '../build.js';
import type { Recipe } from '../recipe.js';
import type { Call, Chain, ChainKind, Fields } from './chain.js';
import type { Chosen } from './choice.js';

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
      const result = call.run(receiver, ...given);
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
