// Not the globals, which a test runner's fake timers replace.
import { clearTimeout, setTimeout } from 'node:timers';
import type { Law, Values } from '../law/law.js';
import { Explained, IGNORING, relay, type Witness } from '../law/witness.js';
import { Mistake, sortOf } from '../mistake.js';
import { Build, DISCARD } from '../shape/build.js';
import { buildAwaiting } from '../shape/kinds/chain/task.js';
import type { Recipe } from '../shape/recipe.js';
import { isThenable } from '../value/inspect.js';
import { type Failure, failureFrom } from './failure.js';
import type { Case, Death, Phase, Supervisor } from './supervisor.js';

export type Verdict = 'held' | 'discarded' | Failure;

/** Hears the warnings of each case, and then its verdict. */
export interface Listener extends Witness {
  hear(given: Case, verdict: Verdict, build: Build): void;
}

/** About what it takes to replace a process that has crashed. */
const CRASH_MS = 250;

/** Runs the cases of one law in one phase, counting the steps. It only gives a promise where it must wait. */
export class Trials {
  steps = 0;
  listener: Listener | undefined;
  /** Once hangs and crashes have cost this many milliseconds, as reckoned from their number, the next step throws. */
  patience = Number.POSITIVE_INFINITY;

  constructor(
    readonly law: Law,
    private readonly phase: Phase,
    readonly timeout: number,
    private readonly supervisor?: Supervisor,
  ) {}

  /** Announces a run of the user's code. If that has killed a process before, it must not be run again. */
  step(phase = this.phase): Death | undefined {
    if (this.patience < 0) throw new Error('Too many cases have hung or crashed.');
    this.steps++;
    return this.supervisor?.step(phase, this.timeout);
  }

  renumber(phase: Phase, index: number): void {
    this.supervisor?.renumber?.(phase, index);
  }

  run(given: Case, build = new Build()): Verdict | Promise<Verdict> {
    const death = this.step('isLarge' in given && this.phase === 'search' ? 'grow' : this.phase);
    const verdict = death ? { kind: death.kind, build, death } : this.check(given, build);
    if (verdict instanceof Promise) return verdict.then((late) => this.settle(given, late, build));
    return this.settle(given, verdict, build);
  }

  runRecipe(recipe: Recipe, build?: Build): Verdict | Promise<Verdict> {
    return this.run({ recipe }, build);
  }

  /** Runs a case that has been run, only to see what the code does. It is not counted, and nobody hears of it. */
  rerun(recipe: Recipe, build = new Build()): Verdict | Promise<Verdict> {
    const death = this.supervisor?.step('trace', this.timeout);
    const verdict = death ? { kind: death.kind, build, death } : this.check({ recipe }, build, IGNORING);
    return verdict instanceof Promise ? verdict.then((late) => this.rest(late)) : this.rest(verdict);
  }

  private rest(verdict: Verdict): Verdict | Promise<Verdict> {
    return this.supervisor?.settle()?.then(() => verdict) ?? verdict;
  }

  private settle(given: Case, verdict: Verdict, build: Build): Verdict | Promise<Verdict> {
    const death = typeof verdict === 'object' ? verdict.death : undefined;
    if (death) this.patience -= death.kind === 'crash' ? CRASH_MS : (death.afterMs ?? CRASH_MS + this.timeout);
    this.listener?.hear(given, verdict, build);
    return this.rest(verdict);
  }

  protected check(given: Case, build: Build, told: Witness = this.listener ?? IGNORING): Verdict | Promise<Verdict> {
    const { law } = this;
    const witness = build.trace ? relay(told, true) : told;
    const values = (): Values => valuesOf(law, given, build);
    try {
      const built = buildAwaiting(values);
      const result =
        built instanceof Promise
          ? built.then((late) => law.check(late, values, witness))
          : law.check(built as Values, values, witness);
      if (result === true || result === undefined) return 'held';
      return isThenable(result) ? this.awaitResult(result, build) : verdictOn(result, build);
    } catch (thrown) {
      return verdictOnThrow(thrown, build);
    }
  }

  private async awaitResult(result: PromiseLike<unknown>, build: Build): Promise<Verdict> {
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<Verdict>((resolve) => {
      const message = `The check's promise did not settle within ${this.timeout} ms.`;
      const death: Death = { kind: 'timeout', cause: 'timeout', message, afterMs: this.timeout };
      timer = setTimeout(resolve, this.timeout, { kind: 'timeout', build, death });
    });
    try {
      return await Promise.race([Promise.resolve(result).then((settled) => verdictOn(settled, build)), late]);
    } catch (thrown) {
      return verdictOnThrow(thrown, build);
    } finally {
      clearTimeout(timer);
    }
  }
}

export function valuesOf(law: Law, given: Case, build: Build): Values {
  if ('recipe' in given) return law.variables.build(given.recipe as readonly Recipe[], build);
  return law.examples?.[given.example]() ?? {};
}

function verdictOn(result: unknown, build: Build): Verdict {
  if (result === true || result === undefined) return 'held';
  if (result === false) return { kind: 'false', build };
  if (isMetExpectation(result)) return 'held';
  const hint = Object(result).__flags ? ' Finish the expect(…) with a matcher, and put braces round it.' : '';
  throw new Mistake(`The check returned ${sortOf(result)}. It must return true, false or nothing.${hint}`);
}

/**
 * The matchers of vitest are typed `void` but give their assertion, which an arrow without braces returns. It has the
 * matcher's name, which tells `expect(x).toBe(y)` from an `expect(x)` that checked nothing.
 */
function isMetExpectation(result: unknown): boolean {
  return typeof Object(result).__flags?._name === 'string';
}

/** Throws a mistake on, as that is no verdict on the case. */
export function verdictOnThrow(given: unknown, build: Build): Verdict {
  const thrown = given instanceof Explained ? given.thrown : given;
  if (thrown instanceof Mistake) throw thrown;
  // Properties brought over from fast-check discard with `fc.pre`.
  const isPre =
    thrown instanceof Error && Reflect.get(thrown, 'footprint') === Symbol.for('fast-check/PreconditionFailure');
  return thrown === DISCARD || isPre ? 'discarded' : failureFrom(given, build);
}
