// The cases that showed something new about the code, each with the comparisons that it made.
//
// What a case does on its first run may depend on other laws, which fill caches and finish lazy set-up. So only later
// runs are read, and only what two of them agree on is used.
import type { Operands } from '../../instrument/operands.js';
import { forgetBranchesBut, type Probe, type Readings, startReading, startTracing } from '../../instrument/runtime.js';
import { type Recipe, recipeKey } from '../../shape/recipe.js';
import type { Request, Result } from '../generate/stages/stage.js';

export type Step<T> = Generator<Request, T, Result>;

export interface Entry {
  readonly recipe: Recipe;
  /** Whether it was made to meet a comparison or a constant, and so lies where chance would not have led. */
  readonly isAimed: boolean;
}

/** Behind a cache, each case seems to take new branches. After this many such, they count as known. */
const MOST_FALSE_LEADS = 16;
const MOST_UNREAD = 200;
/** Characters of JSON. A case that is made from its own operands may double each time, so a longer one is not read. */
const LONGEST_READ = 16_000;

/** Runs a case again, and gives what the recording that has just been started saw of it. */
export function* rerun<T>(recipe: Recipe, stop: () => T): Step<T> {
  yield { recipe, isRerun: true };
  return stop();
}

export class TracedCorpus {
  /** Those that took a new branch or met a bound. */
  readonly kept: Entry[] = [];
  /** The case now being run, if it is aimed. */
  aimed: Recipe | undefined;
  private readonly unread: [Entry, Readings][] = [];
  private readonly known = new Set<Probe>();
  /** Comparisons that read something outside the case, such as a counter or a clock. */
  private readonly unsteady = new Set<Probe>();
  private falseLeads = 0;

  /** Keeps the case that has just been run, if it takes a new branch whenever it is run. Gives those branches. */
  *consider(recipe: Recipe): Step<Probe[]> {
    let fresh = (yield* rerun(recipe, startTracing())).branches.filter((branch) => !this.known.has(branch));
    if (fresh.length > 0) {
      const again = new Set((yield* rerun(recipe, startTracing())).branches);
      fresh = fresh.filter((branch) => again.has(branch));
    }
    for (const branch of fresh) this.known.add(branch);
    if (fresh.length > 0) yield* this.keep(recipe);
    else this.falseLeads++;
    if (this.falseLeads < MOST_FALSE_LEADS) forgetBranchesBut(this.known);
    return fresh;
  }

  *keep(recipe: Recipe): Step<void> {
    if (this.kept.at(-1)?.recipe === recipe) return;
    this.kept.push({ recipe, isAimed: recipe === this.aimed });
    yield* this.sample(recipe, recipe === this.aimed);
  }

  /** Reads a case's comparisons. The first case to take a branch is often too small to have an id to find. */
  *sample(recipe: Recipe, isAimed: boolean): Step<void> {
    const hasRoom = isAimed || this.unread.length < MOST_UNREAD;
    if (!hasRoom || this.unread.at(-1)?.[0].recipe === recipe || recipeKey(recipe).length > LONGEST_READ) return;
    const readings = yield* rerun(recipe, startReading());
    if (readings.size > 0) this.unread.push([{ recipe, isAimed }, readings]);
  }

  /** Reads the waiting cases again, now that others have run, and gives the comparisons of each that are as they were. */
  *read(): Step<[Entry, Readings][]> {
    const read = this.unread.splice(0);
    for (const [{ recipe }, first] of read) {
      const second = yield* rerun(recipe, startReading());
      for (const [probe, operands] of first) if (!areSame(operands, second.get(probe))) this.unsteady.add(probe);
    }
    return read.map(([entry, all]) => [entry, new Map([...all].filter(([probe]) => !this.unsteady.has(probe)))]);
  }
}

export function areSame(before: readonly Operands[], now: readonly Operands[] | undefined): boolean {
  const isSame = ({ left, right }: Operands, nth: number): boolean =>
    Object.is(left, now?.[nth].left) && Object.is(right, now?.[nth].right);
  return before.length === now?.length && before.every(isSame);
}
