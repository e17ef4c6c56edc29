// Not the globals, which a test runner's fake timers replace.
import { clearTimeout, setTimeout } from 'node:timers';
import type { Law, Values } from '../law/law.js';
import { Mistake, sortOf } from '../mistake.js';
import { Build, DISCARD } from '../shape/build.js';
import type { Recipe } from '../shape/recipe.js';
import { isThenable } from '../value/inspect.js';
import { type Failure, failureFrom } from './failure.js';
import type { Case, Death, Phase, Supervisor } from './supervisor.js';

export type Verdict = 'held' | 'discarded' | Failure;

/** Runs the cases of one law in one phase, numbering the steps. It only gives a promise where it must wait. */
export class Trials {
  steps = 0;

  constructor(
    readonly law: Law,
    private readonly phase: Phase,
    private readonly timeout: number,
    private readonly supervisor?: Supervisor,
  ) {}

  /** Announces a run of the user's code. If that has killed a process before, it must not be run again. */
  step(): Death | undefined {
    const index = this.steps++;
    return this.supervisor?.step(this.phase, index);
  }

  run(given: Case, build = new Build()): Verdict | Promise<Verdict> {
    const death = this.step();
    if (death) return { kind: death.kind, build, death };
    const verdict = this.check(given, build);
    if (verdict instanceof Promise) return verdict.then((late) => this.settle(late));
    return this.settle(verdict);
  }

  runRecipe(recipe: Recipe, build?: Build): Verdict | Promise<Verdict> {
    return this.run({ recipe }, build);
  }

  private settle(verdict: Verdict): Verdict | Promise<Verdict> {
    return this.supervisor?.settle(this.phase)?.then(() => verdict) ?? verdict;
  }

  private check(given: Case, build: Build): Verdict | Promise<Verdict> {
    const { law } = this;
    const values = (): Values =>
      'recipe' in given
        ? law.variables.build(given.recipe as readonly Recipe[], build)
        : (law.examples?.[given.example]() ?? {});
    try {
      const result = law.check(values(), values, { warn() {}, clear() {} });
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
      const death: Death = { kind: 'timeout', cause: 'timeout', message };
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

function verdictOnThrow(thrown: unknown, build: Build): Verdict {
  if (thrown instanceof Mistake) throw thrown;
  // Properties brought over from fast-check discard with `fc.pre`.
  const isPre =
    thrown instanceof Error && Reflect.get(thrown, 'footprint') === Symbol.for('fast-check/PreconditionFailure');
  return thrown === DISCARD || isPre ? 'discarded' : failureFrom(thrown, build);
}
