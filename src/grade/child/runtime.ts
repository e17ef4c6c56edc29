// What the edited code calls. src/instrument/mutants/ writes the calls.
import { runInThisContext } from 'node:vm';
import { RUNTIME } from '../../instrument/mutants/mutation.js';
import { isObject } from '../../value/inspect.js';
import type { Tracer } from './tracer.js';

/** The number of no mutant. */
export const ORIGINAL = -1;
/** The largest whole number that V8 compares without boxing it. */
const UNLIMITED = 2 ** 31 - 1;

/** The evaluation of one expression, for the sake of `count` mutants with consecutive signals. */
interface Watch {
  readonly first: number;
  readonly count: number;
  readonly steps: number;
  /** How many operands are yet to come. */
  missing: number;
  a: unknown;
  b: unknown;
  readonly isBinary: boolean;
}

type Test = (value: unknown, a: unknown, b: unknown, isPlain: boolean, isQuiet: boolean) => number;

class Runtime {
  /** The number of the mutant that is on. */
  on = ORIGINAL;
  steps = 0;
  mostSteps = UNLIMITED;
  /** Stays set until the next `limitSteps`, as the user's code may catch what `overrun` throws. */
  hasOverrun = false;
  tracer: Tracer | undefined;
  private given: number[] = [];
  private isGiven = new Uint8Array(1024);
  private readonly watches: Watch[] = [];

  limitSteps(most = UNLIMITED): void {
    this.steps = 0;
    this.mostSteps = Math.min(most, UNLIMITED);
    this.hasOverrun = false;
  }

  overrun(): void {
    if (this.mostSteps === UNLIMITED) return;
    this.hasOverrun = true;
    throw new Error('The mutant has run for too long.');
  }

  signal(number: number): void {
    if (this.isGiven[number] === 1) return;
    if (number >= this.isGiven.length) {
      const larger = new Uint8Array(2 * number);
      larger.set(this.isGiven);
      this.isGiven = larger;
    }
    this.isGiven[number] = 1;
    this.given.push(number);
  }

  /** The signals given since this was last asked. */
  takeSignals(): number[] {
    this.abandonWatches(undefined);
    const { given } = this;
    for (const number of given) this.isGiven[number] = 0;
    this.given = [];
    return given;
  }

  watch(first: number, count: number, operands: number): Watch {
    const { steps } = this;
    const watch = { first, count, steps, missing: operands, a: undefined, b: undefined, isBinary: operands === 2 };
    this.watches.push(watch);
    return watch;
  }

  operand(value: unknown): unknown {
    const watch = this.watches[this.watches.length - 1];
    if (watch === undefined) return value;
    if (--watch.missing === 0 && watch.isBinary) watch.b = value;
    else watch.a = value;
    return value;
  }

  end(watch: Watch, value: unknown, test: Test): unknown {
    const isIntact = this.abandonWatches(watch) && watch.missing === 0;
    const { a, b } = watch;
    this.infect(watch, isIntact ? test(value, a, b, !isObject(a) && !isObject(b), watch.steps === this.steps) : -1);
    return value;
  }

  /** An expression that threw never ended its watch, and any mutant of it might not have thrown. Gives whether none did. */
  private abandonWatches(downTo: Watch | undefined): boolean {
    for (let isClean = true; ; isClean = false) {
      const watch = this.watches.pop();
      if (watch === undefined || watch === downTo) return isClean;
      this.infect(watch, -1);
    }
  }

  private infect({ first, count }: Watch, bits: number): void {
    for (let index = 0; index < count; index++) if ((bits >> index) & 1) this.signal(first + index);
  }
}

/** It is a lexical global, which `globalThis` does not show and which code in an import cycle can already use. */
export const runtime = new Runtime();
runInThisContext(`let ${RUNTIME}; (runtime) => { ${RUNTIME} = runtime; }`)(runtime);
