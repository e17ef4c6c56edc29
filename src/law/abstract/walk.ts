// Makes the calls of a law's chain, and checks what needs no reading of the value.
import type { Calls, Ready } from '../../shape/kinds/chain/calls.js';
import { Rejection } from '../../shape/kinds/chain/plan.js';
import { after, attempt, type Soon } from '../../shape/kinds/chain/soon.js';
import type { Task } from '../../value/waiting.js';
import { Refutation } from '../refutation.js';
import type { Version } from './history.js';
import { type AbstractType, firstLaw, type Specified } from './type.js';
import { type Court, reasonFor, type Verdicts } from './verdicts.js';
import { slipIn } from './warnings.js';

/** A value that is joined to itself doubles, often where no one can see it. */
const MOST_CALLS_ON_ITSELF = 2;

/** What `make` gives for a query that threw, which is its own law's failure and no reason to stop. */
export const THREW = Symbol('threw');

export type Prepared = Ready<Specified> | undefined;

export class Walk {
  /** The call of the latest step. */
  latest: Specified | undefined;
  private operations = 0;
  private callsOnItself = 0;

  /** `length` is how many of the chain's steps to take. */
  constructor(
    readonly type: AbstractType,
    readonly calls: Calls<Specified>,
    readonly verdicts: Verdicts,
    public value: unknown,
    readonly length: number,
  ) {}

  /** Invariants are only promised within `maxSteps`. One more call may follow, for its own laws. */
  get isWithinSteps(): boolean {
    return this.operations <= this.type.maxSteps;
  }

  /** Takes the first `count` steps with no model watching. Gives the value from which the present one was made. */
  *takeUnjudged(count: number): Task<Version | undefined> {
    let parent: Version | undefined;
    for (let index = 0; index < count; index++) {
      const { value, verdicts } = this;
      const mark = verdicts.script?.length ?? 0;
      const ready = (yield this.prepare(index, false)) as Prepared;
      if (!ready) continue;
      yield this.make(index, ready, verdicts);
      if (this.value !== value && !this.type.mutable) parent = { value, successorBy: ready.call, mark, asked: [] };
    }
    return parent;
  }

  /** The call of a step with its arguments, unless it is passed over. */
  prepare(index: number, isWatched: boolean): Soon<Prepared> {
    const { calls, type } = this;
    const step = calls.steps[index];
    const call = calls.callOf(step);
    this.latest = call;
    const hasRoom = call.role === 'query' || this.operations < type.maxSteps || index === calls.steps.length - 1;
    // What goes wrong with a mutable value as its own argument is only a warning, so it must be seen at once.
    const isSafe =
      call.receiverAt === undefined || (this.callsOnItself++ < MOST_CALLS_ON_ITSELF && (isWatched || !type.mutable));
    return after(hasRoom && isSafe ? calls.prepare(step, this.value, call) : undefined, (ready) => {
      if (!ready) calls.skip(step);
      return ready;
    });
  }

  /** Makes the call, moves on to the value that it gives, and gives its result or a `Rejection`. */
  make(index: number, ready: Ready<Specified>, court: Court): unknown {
    const { calls, verdicts, value } = this;
    const { call } = ready;
    const step = calls.steps[index];
    verdicts.script?.step(call, step);
    const moveOn = (result: unknown): unknown => {
      if (call.role !== 'query') this.operations++;
      if (call.role === 'run' && !(result instanceof Rejection)) {
        verdicts.hint ??= slipIn(this.type, call, value, result);
        this.value = result;
      }
      if (call.laws.accepts) judgeWhen(call, call.laws.accepts, result, court);
      return result;
    };
    if (call.role !== 'query') return after(calls.apply(step, value, ready), moveOn);
    return attempt(
      () => after(calls.apply(step, value, ready), moveOn),
      (thrown) => {
        court.fail(firstLaw(call) ?? '', thrown);
        return THREW;
      },
    );
  }
}

function judgeWhen({ name }: Specified, law: string, result: unknown, court: Court): void {
  court.checked(law);
  if (!(result instanceof Rejection)) return;
  court.fail(law, new Refutation({ facts: reasonFor(result), note: `${name} rejected a call that its when allows.` }));
}
