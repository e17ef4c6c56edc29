// The first run: the laws on the original code.
import { isBroken } from '../../report/totals.js';
import type { JobContext } from '../../run/child/main.js';
import type { Case, Phase } from '../../search/supervisor.js';
import type { Verdict } from '../../search/trials.js';
import type { Build } from '../../shape/build.js';
import { mix } from '../../value/hash.js';
import { packBits, type Recording, type RecordJob } from '../jobs.js';
import { Instance } from './instance.js';
import { ORIGINAL, runtime } from './runtime.js';

/** Past this many, cases are not kept but drawn again. */
const MOST_KEPT = 20_000;

export function rejectionsOf(verdict: Verdict, build: Build): number {
  return 2 * build.rejections + Number(verdict === 'discarded');
}

export async function record({ laws, settings }: RecordJob, context: JobContext): Promise<Recording> {
  runtime.takeSignals();
  const sensed = await Instance.load(context, settings, { variant: 'code', mutant: ORIGINAL });
  const recorder = new Recorder();
  const { findings } = await sensed.check(laws, {
    onStep: (phase) => recorder.begin(phase),
    onCase: (given) => recorder.keep(given),
  });
  recorder.begin('search');
  const { cases, signals, signalsAtLoad, steps } = recorder;
  const broken = laws.keys.filter((key) => isBroken(findings.get(key) ?? { status: 'error' }));
  const keys = laws.keys.filter((key) => {
    const { definition, law } = sensed.find(key) ?? {};
    const known = law && definition?.knownFailures.get(law.name);
    return !known || known.when;
  });
  // The search takes what such a law's subject gives out for its next inputs.
  const isFedBack = keys.some((key) => sensed.find(key)?.law.lastOutput);

  // Mutants meet these cases in other orders and selections, so the original must pass them so too.
  const fresh = await Instance.load(context, settings, { variant: 'code', mutant: ORIGINAL });
  const again = new Map<unknown, { work: number; rejections: number }>();
  const onCase = (given: Case, verdict: Verdict, build: Build): void => {
    const work = workOf(runtime.takeSignals());
    if (!again.has(identityOf(given))) again.set(identityOf(given), { work, rejections: rejectionsOf(verdict, build) });
  };
  const onStep = (): void => void runtime.takeSignals();
  const only = [...cases.filter(isOrdinary).reverse(), ...cases.filter((given) => !isOrdinary(given))];
  const replayed = await fresh.check({ ...laws, keys: broken.length > 0 ? [] : keys }, { only, onCase, onStep });
  return {
    broken,
    keys,
    cases,
    costs: recorder.costs,
    rejections: cases.map((given) => again.get(identityOf(given))?.rejections ?? 0),
    signals: [...signals].map(([signal, positions]) => [signal, packBits(positions)]),
    signalsAtLoad,
    signalsInSearch: [...recorder.signalsInSearch, ...(isFedBack ? signals.keys() : [])],
    steps,
    remembers: cases.some((given, at) => isOrdinary(given) && again.get(identityOf(given))?.work !== recorder.work[at]),
    unsteady: [...replayed.findings].filter(([, finding]) => isBroken(finding)).map(([key]) => key),
  };
}

/** A hash of what the case that has just ended did. */
function workOf(signals: readonly number[]): number {
  return signals.reduce((hash, signal) => mix(hash, signal), runtime.steps);
}

/** The search hands back a case in a new object, with the very recipe that it was given. */
export function identityOf(given: Case): unknown {
  return 'recipe' in given ? given.recipe : given.example;
}

export function isOrdinary(given: Case): boolean {
  return !('isLarge' in given);
}

/** Made as soon as the file has loaded. */
class Recorder {
  readonly signalsAtLoad = runtime.takeSignals();
  readonly steps = { load: runtime.steps, ordinary: 0, large: 0 };
  readonly cases: Case[] = [];
  /** Of each case. */
  readonly costs: number[] = [];
  readonly work: number[] = [];
  /** For each signal, the positions of the cases that gave it. */
  readonly signals = new Map<number, number[]>();
  readonly signalsInSearch = new Set<number>();
  private phase: Phase = 'search';

  /** What has been signalled since the last case came from the search's own calls of the user's code. */
  begin(phase: Phase): void {
    const signals = runtime.takeSignals();
    // The other phases run a case again that has been kept already.
    if (this.phase === 'search' || this.phase === 'grow') {
      for (const signal of signals) this.signalsInSearch.add(signal);
      this.countSteps();
    }
    this.phase = phase;
  }

  keep(given: Case): void {
    // The signals of a case that is not kept are left for `begin`.
    if (this.cases.length >= MOST_KEPT) return;
    const position = this.cases.push(given) - 1;
    const signals = runtime.takeSignals();
    this.costs.push(runtime.steps);
    this.work.push(workOf(signals));
    this.countSteps();
    for (const signal of signals) {
      this.signals.get(signal)?.push(position) ?? this.signals.set(signal, [position]);
    }
  }

  private countSteps(): void {
    const { steps } = this;
    if (this.phase !== 'grow') steps.ordinary = Math.max(steps.ordinary, runtime.steps);
    steps.large = Math.max(steps.large, runtime.steps);
  }
}
