import type { Law } from '../../law/law.js';
import type { Definition } from '../../law/suite.js';
import { DEFAULTS } from '../../limits.js';
import { Mistake } from '../../mistake.js';
import type { Finding } from '../../outcome.js';
import { LawFile } from '../../run/child/law-file.js';
import { Leftovers } from '../../run/child/leftovers.js';
import type { JobContext } from '../../run/child/main.js';
import type { Unit } from '../../run/compile/unit.js';
import { fittedRecipes, type SearchOptions, search } from '../../search/search.js';
import { type Death, PHASES, type Phase, type Supervisor } from '../../search/supervisor.js';
import type { Laws, MutableUnit, Settings, Steps } from '../jobs.js';
import { forgetGlobalsOf } from './globals.js';
import { runtime } from './runtime.js';

export type Variant = 'code' | 'switched' | 'traced';

/** A mutant is taken to loop once it has run this many times as long as the original ever did, and this much more. */
const PATIENCE = { factor: 100, steps: 30_000_000 };
/**
 * How long a large case is taken to have run, in milliseconds for each step and for each unit of its length. The clock would
 * make other cases on every run. Steps miss the work of built-ins, which is often quadratic in a list, so items count for more.
 */
const RECKONED = { step: 2e-6, characters: 5e-4, bytes: 5e-4, items: 0.01, calls: 0.01, levels: 0.01 };
/** Sensors and switches slow the code down, which must not make a law time out. */
const SLOWDOWN = 3;
const SKIPPED: Death = { kind: 'timeout', cause: 'timeout', message: 'Large cases are left out.' };

/** The loader's caches go by the unit, so each variant is made once. */
const variants = { switched: new WeakMap<Unit, Unit>(), traced: new WeakMap<Unit, Unit>() };

function variantOf(unit: MutableUnit, variant: Variant): Unit {
  if (variant === 'code') return unit;
  const made = variants[variant].get(unit) ?? { ...unit, code: unit[variant] ?? unit.switched ?? unit.code };
  variants[variant].set(unit, made);
  return made;
}

/** The steps that a mutant gets, where the original took so many. */
function allowance(steps = Number.POSITIVE_INFINITY): number {
  return PATIENCE.factor * steps + PATIENCE.steps;
}

export interface Run extends Pick<SearchOptions, 'only' | 'onCase'> {
  /** What the original took. Without it, steps are counted but not limited. */
  readonly steps?: Steps;
  /** Called before each run of the user's code. */
  onStep?(phase: Phase): void;
}

export interface Checked {
  readonly findings: ReadonlyMap<string, Finding>;
  /** The phase in which the code ran out of steps. The findings from then on say only that. */
  readonly overrunIn?: Phase;
}

/** A law file and all the source that it imports, loaded afresh with one mutant on. So it remembers nothing of any other. */
export class Instance {
  private constructor(
    private readonly context: JobContext,
    private readonly file: LawFile,
    private readonly mutant: number,
    private readonly settings: Settings,
  ) {}

  /** `loadSteps` is what the original took. */
  static async load(
    context: JobContext,
    settings: Settings,
    { variant, mutant, loadSteps }: { variant: Variant; mutant: number; loadSteps?: number },
  ): Promise<Instance> {
    const { path, library, timer } = context;
    const leftovers = new Leftovers();
    runtime.on = mutant;
    runtime.limitSteps(allowance(loadSteps));
    timer.start(3 * Math.max(settings.timeout, DEFAULTS.timeout));
    const seen = new Set<string>();
    const unit = (source: string): Unit => {
      const given: MutableUnit = library.unit(source);
      if (given.traced !== undefined && !seen.has(source)) forgetGlobalsOf(given.code);
      seen.add(source);
      return variantOf(given, variant);
    };
    const file = await LawFile.load(path, { ...library, unit }, () => leftovers.drain());
    return new Instance(context, file, mutant, settings);
  }

  /** A mutant may rename a law or do away with it, if its name is computed. */
  find(key: string): { definition: Definition; law: Law } | undefined {
    try {
      return this.file.find(key);
    } catch (thrown) {
      if (thrown instanceof Mistake) return undefined;
      throw thrown;
    }
  }

  async check({ keys, saved }: Laws, run: Run): Promise<Checked> {
    const { only, onCase } = run;
    const supervisor = new Counting(this.context, this.settings, run);
    const findings = new Map<string, Finding>();
    // A warning that a few cases give may be one that the rest would have cleared.
    const strict = this.settings.strict && !only;
    let resume: readonly unknown[] | undefined;
    runtime.on = this.mutant;
    for (const key of keys) {
      const found = this.find(key);
      if (!found) continue;
      const recipes = fittedRecipes(found.law, only ? [] : (saved[key] ?? [])).filter((one) => one !== undefined);
      // Every mutant pays for large cases again, so no law gets more than the usual time for them.
      const reckon: SearchOptions['reckon'] = (length, unit) =>
        (supervisor.lastSteps * RECKONED.step + length * RECKONED[unit]) * (found.law.worthOfSize ?? 1);
      const manner = { only, onCase, supervisor, reckon, resume, strict, isBrief: true, bail: true };
      const { finding, shared } = await search(found.definition, found.law, {
        ...this.settings,
        ...manner,
        saved: recipes,
      });
      resume ??= shared;
      findings.set(key, finding);
    }
    // What a failed search has left running must go off while this mutant can still be blamed for it.
    await supervisor.drain();
    return { findings, overrunIn: supervisor.overrunIn };
  }
}

/** Gives each run of the user's code its own steps and its own time. */
class Counting implements Supervisor {
  overrunIn: Phase | undefined;
  /** The steps of the latest case. */
  lastSteps = 0;
  private phase: Phase = 'search';
  private readonly leftovers = new Leftovers();

  constructor(
    private readonly context: JobContext,
    private readonly settings: Settings,
    private readonly run: Run,
  ) {
    runtime.limitSteps();
    this.rest();
  }

  step(phase: Phase, limit: number): Death | undefined {
    if (phase === 'grow' && this.settings.skipsLargeCases) return SKIPPED;
    this.run.onStep?.(phase);
    this.renewSteps(phase);
    this.context.timer.start(SLOWDOWN * limit, PHASES.indexOf(phase));
    return undefined;
  }

  settle(): undefined {
    this.lastSteps = runtime.steps;
    this.rest();
  }

  drain(): Promise<void> {
    this.rest();
    return this.leftovers.drain();
  }

  /** Between cases the search runs the user's filters and shapes. */
  private rest(): void {
    this.renewSteps('search');
    this.context.timer.start(3 * Math.max(this.settings.timeout, DEFAULTS.timeout));
  }

  /** After one overrun all the user's code throws at once, which soon ends the search. */
  private renewSteps(phase: Phase): void {
    if (runtime.hasOverrun) this.overrunIn ??= this.phase;
    const { ordinary, large } = this.run.steps ?? {};
    runtime.limitSteps(this.overrunIn ? 0 : allowance(phase === 'grow' ? large : ordinary));
    this.phase = phase;
  }
}
