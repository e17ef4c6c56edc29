// Makes the calls of a chain, one at a time.
import { Mistake, sortOf } from '../../../mistake.js';
import { isThenable } from '../../../value/inspect.js';
import { perform, type Task } from '../../../value/waiting.js';
import { type Build, DISCARD, type Trace } from '../../build.js';
import { totalOf } from '../../listing.js';
import type { Recipe } from '../../recipe.js';
import { Writer } from '../../writer.js';
import type { Chosen } from '../choice.js';
import type { TupleKind } from '../product.js';
import { Bulk } from './bulk.js';
import { pour } from './picks.js';
import { type Call, type Chain, type ChainPlan, type Constructor, type Fields, Rejection } from './plan.js';
import { after, type Soon } from './soon.js';
import { buildAwaiting } from './task.js';

/** A call with its arguments built, which can be made now. */
export interface Ready<C extends Call = Call> {
  readonly call: C;
  readonly kind: TupleKind;
  readonly fields: Fields;
  readonly args: unknown[];
}

/** What became of a step in a traced run. */
export interface Fate {
  readonly outcome: 'accepted' | 'rejected' | 'skipped';
  readonly isThrown?: boolean;
  /** Its arguments as text, where they came from the state. */
  readonly args?: readonly string[];
}

const fates = new WeakMap<Trace, Map<Recipe, Fate>>();

export function fateOf({ trace }: Build, step: Recipe): Fate | undefined {
  return trace && fates.get(trace)?.get(step);
}

/** The calls of one chain, not yet made. They can be made any number of times. */
export class Calls<C extends Call = Call> {
  readonly maker: C & Constructor;
  readonly start: Fields;
  readonly steps: readonly Chosen[];
  private readonly bulk = new Bulk();

  constructor(
    private readonly plan: ChainPlan<C>,
    [start, steps]: Chain,
    readonly build: Build,
  ) {
    const { constructors } = plan;
    const chosen = constructors.length > 1 ? constructors.find(({ label }) => label === start[0]) : undefined;
    this.maker = chosen ?? constructors[0];
    this.start = chosen ? (start[1] as Fields) : start;
    this.steps = steps;
  }

  callOf([label]: Chosen): C {
    for (const call of this.plan.operations) if (call.label === label) return call;
    throw new Mistake(`${this.plan.name} has no operation "${label}".`);
  }

  startArguments(): Soon<unknown[]> {
    return buildAwaiting(() => this.maker.args.buildParts(this.start, this.build));
  }

  /** The first value, or a `Rejection`. */
  construct(args: readonly unknown[]): unknown {
    return after(this.maker.run(...args), (value) => {
      this.build.gate(!(value instanceof Rejection), this.maker.title);
      this.bulk.restart(value);
      return value;
    });
  }

  /** Builds a step's arguments, unless `when`, an empty shape or a filter says that it cannot be made on this receiver. */
  prepare(step: Chosen, receiver: unknown, call = this.callOf(step)): Soon<Ready<C> | undefined> {
    const { when, args: kind } = call;
    if (when || typeof kind === 'function') return perform(this.prepareFromState(step, receiver, call));
    return this.withArguments(call, kind, step[1] as Fields, receiver);
  }

  private *prepareFromState(step: Chosen, receiver: unknown, call: C): Task<Ready<C> | undefined> {
    const { when, args: shapes } = call;
    // A `when` that needs no arguments goes first, since it may be what keeps their shapes from being empty.
    if (when?.length === 1 && !isAllowed(call, yield when(receiver))) return undefined;
    const isFromState = typeof shapes === 'function';
    const kind = isFromState ? ((yield shapes(receiver)) as TupleKind) : shapes;
    if (isFromState && kind.parts.some(({ listing }) => totalOf(listing) === 0)) return undefined;
    const fields = isFromState ? pour(kind, step[1] as Fields) : (step[1] as Fields);
    const ready = (yield this.withArguments(call, kind, fields, receiver)) as Ready<C> | undefined;
    if (!ready || !when || when.length === 1) return ready;
    return this.build.gate(isAllowed(call, yield when(receiver, ...ready.args))) ? ready : undefined;
  }

  private withArguments(call: C, kind: TupleKind, fields: Fields, receiver: unknown): Soon<Ready<C> | undefined> {
    try {
      const args = buildAwaiting(() => kind.buildParts(fields, this.build));
      if (Array.isArray(args)) return readyWith(call, kind, fields, args, receiver);
      return args.then((late) => readyWith(call, kind, fields, late, receiver), unlessDiscard);
    } catch (thrown) {
      return unlessDiscard(thrown);
    }
  }

  /** Makes a step's call, and gives its result or a `Rejection`. */
  apply(step: Chosen, receiver: unknown, ready: Ready<C>): unknown {
    const { call, args } = ready;
    if (this.build.trace) {
      // Values of the state must be written now: the call may change them.
      const texts = typeof call.args === 'function' ? textsOf(ready, this.build) : undefined;
      this.record(step, { outcome: 'accepted', args: texts });
    }
    const result = call.run(receiver, ...args);
    if (result instanceof Promise) return result.then((late) => this.note(step, call, receiver, late));
    return this.note(step, call, receiver, result);
  }

  private note(step: Chosen, { role, title }: C, receiver: unknown, result: unknown): unknown {
    const { build } = this;
    const isRejected = result instanceof Rejection;
    if (isRejected && build.trace)
      this.record(step, { ...fateOf(build, step), outcome: 'rejected', isThrown: result.isThrown });
    if (role === 'query' || !build.gate(!isRejected, title)) return result;
    const value = role === 'run' ? result : receiver;
    if (this.bulk.isRunningAway(value)) throw DISCARD;
    build.observe?.(value, step, this.plan.view);
    return result;
  }

  skip(step: Chosen): void {
    this.record(step, { outcome: 'skipped' });
  }

  private record(step: Chosen, fate: Fate): void {
    const { trace } = this.build;
    if (trace) fates.set(trace, (fates.get(trace) ?? new Map()).set(step, fate));
  }

  /** The value that the chain ends in. */
  result(): unknown {
    return after(this.startArguments(), (args) => after(this.construct(args), (first) => this.continueFrom(first, 0)));
  }

  private continueFrom(start: unknown, first: number): unknown {
    if (start instanceof Rejection) throw DISCARD;
    let value = start;
    for (let index = first; index < this.steps.length; index++) {
      const step = this.steps[index];
      const receiver = value;
      const ready = this.prepare(step, receiver);
      value = isThenable(ready)
        ? ready.then((late) => this.next(step, receiver, late))
        : this.next(step, receiver, ready);
      if (isThenable(value)) return value.then((late) => this.continueFrom(late, index + 1));
    }
    return value;
  }

  /** The value after a step. */
  private next(step: Chosen, receiver: unknown, ready: Ready<C> | undefined): unknown {
    if (!ready) this.skip(step);
    const result = ready && this.apply(step, receiver, ready);
    const isNext = ready?.call.role === 'run';
    return after(result, (given) => (isNext && !(given instanceof Rejection) ? given : receiver));
  }
}

function readyWith<C extends Call>(
  call: C,
  kind: TupleKind,
  fields: Fields,
  args: unknown[],
  receiver: unknown,
): Ready<C> {
  if (call.receiverAt !== undefined) args[call.receiverAt] = receiver;
  return { call, kind, fields, args };
}

export function textsOf({ kind, fields }: Ready, build: Build): string[] {
  return kind.describeParts(fields, new Writer(build));
}

function unlessDiscard(thrown: unknown): undefined {
  if (thrown !== DISCARD) throw thrown;
}

function isAllowed({ name }: Call, answer: unknown): boolean {
  if (typeof answer === 'boolean') return answer;
  throw new Mistake(`The when of ${name} gave ${sortOf(answer)}. It must give true or false.`);
}
