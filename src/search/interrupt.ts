// Stops synchronous code that runs past a short limit without ending the process, which would cost ten times as much.
import { type Context, createContext, Script } from 'node:vm';
import type { Law } from '../law/law.js';
import type { Witness } from '../law/witness.js';
import type { Build } from '../shape/build.js';
import type { Rounds } from './rounds.js';
import type { Case, Death } from './supervisor.js';
import { Trials, type Verdict } from './trials.js';

/** A case that waits, which cannot be stopped from within the process, has this many times as long. */
const WAITING = 5;

let runner: { script: Script; context: Context } | undefined;

/** Trials in which a case that takes more than `limit` milliseconds counts as a hang. */
export class HurriedTrials extends Trials {
  constructor(
    private readonly rounds: Rounds,
    law: Law,
    private readonly limit: number,
  ) {
    super(law, 'shrink', Math.min(rounds.timeout, WAITING * limit), rounds.supervisor);
  }

  protected override check(given: Case, build: Build, witness?: Witness): Verdict | Promise<Verdict> {
    const run = (): Verdict | Promise<Verdict> => super.check(given, build, witness);
    const before = process.cpuUsage();
    const verdict = this.within(this.limit, run);
    if (verdict) return verdict;
    // On a busy machine the time may have gone to other processes.
    const { user, system } = process.cpuUsage(before);
    const second = (user + system) / 1000 < this.limit / 2 ? this.within(2 * this.limit, run) : undefined;
    const death: Death = { kind: 'timeout', cause: 'timeout', message: 'It did not finish.', afterMs: this.limit };
    return second ?? { kind: 'timeout', build, death };
  }

  private within<T>(limit: number, run: () => T): T | undefined {
    runner ??= { script: new Script('run()'), context: createContext({ run }) };
    runner.context.run = run;
    try {
      return runner.script.runInContext(runner.context, { timeout: Math.ceil(limit) });
    } catch (thrown) {
      if (Object(thrown).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw thrown;
      this.rounds.supervisor?.taint?.();
      return undefined;
    }
  }
}
