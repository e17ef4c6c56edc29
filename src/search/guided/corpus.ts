// The cases that showed something new about the code, each with the comparisons that it made.
//
// What a case does on its first run may depend on other laws, which fill caches and finish lazy set-up. So only later
// runs are read, and only what two of them agree on is used.
import type { Operands } from '../../instrument/operands.js';
import { forgetBranchesBut, isAnyBranchNew, type Probe, startTracing, type Tracing } from '../../instrument/runtime.js';
import type { Recipe } from '../../shape/recipe.js';
import type { Request, Result } from '../generate/stages/stage.js';

export type Step<T> = Generator<Request, T, Result>;

export interface Traced {
  readonly recipe: Recipe;
  readonly comparisons: Tracing['comparisons'];
  /** Whether it was made to meet a comparison or a constant, and so lies where chance would not have led. */
  readonly isAimed: boolean;
}

/** Behind a cache, each case seems to take new branches. After this many such, they count as known. */
const MOST_FALSE_LEADS = 16;
const MOST_UNREAD = 200;

export function* trace(recipe: Recipe): Step<Tracing> {
  const stop = startTracing(true);
  yield { recipe, isRerun: true };
  return stop();
}

export class TracedCorpus {
  /** Those that took a new branch or met a bound. */
  readonly kept: Traced[] = [];
  /** The case now being run, if it is aimed. */
  aimed: Recipe | undefined;
  private unread: Traced[] = [];
  private readonly known = new Set<Probe>();
  /** Comparisons that read something outside the case, such as a counter or a clock. */
  private readonly unsteady = new Set<Probe>();
  private falseLeads = 0;
  private compares = false;

  constructor(
    /** How many cases may be kept by now. */
    private readonly room: () => number,
    private readonly onBranches: (branches: readonly Probe[], traced: Traced) => void,
  ) {}

  /** Whether the case that has just been run may have taken a new branch. */
  get hasNews(): boolean {
    return this.kept.length < this.room() && isAnyBranchNew();
  }

  /** Keeps the case that has just been run, if it takes a new branch whenever it is run. */
  *consider(recipe: Recipe): Step<void> {
    const first = yield* trace(recipe);
    let fresh = first.branches.filter((branch) => !this.known.has(branch));
    if (fresh.length > 0) {
      const again = new Set((yield* trace(recipe)).branches);
      fresh = fresh.filter((branch) => again.has(branch));
    }
    for (const branch of fresh) this.known.add(branch);
    if (fresh.length > 0) this.onBranches(fresh, this.keep(recipe, first));
    else this.falseLeads++;
    if (this.falseLeads < MOST_FALSE_LEADS) forgetBranchesBut(this.known);
  }

  keep(recipe: Recipe, { comparisons }: Tracing): Traced {
    const last = this.kept.at(-1);
    if (last?.recipe === recipe) return last;
    const traced = { recipe, comparisons, isAimed: recipe === this.aimed };
    this.compares ||= comparisons.size > 0;
    this.kept.push(traced);
    this.unread.push(traced);
    return traced;
  }

  /** Reads the comparisons of an ordinary case. The first to take a branch is often too small to have an id to find. */
  *sample(recipe: Recipe, isAimed = false): Step<void> {
    if (!this.compares || (this.unread.length >= MOST_UNREAD && !isAimed)) return;
    this.unread.push({ recipe, comparisons: (yield* trace(recipe)).comparisons, isAimed });
  }

  /** The cases whose comparisons have not been handed out yet, with only those that are still the same. */
  *takeUnread(): Step<Traced[]> {
    const unread = this.unread.filter(({ comparisons }) => comparisons.size > 0);
    this.unread = [];
    for (const { recipe, comparisons } of unread) {
      const now = (yield* trace(recipe)).comparisons;
      for (const [probe, operands] of comparisons) if (!areSame(operands, now.get(probe))) this.unsteady.add(probe);
    }
    return unread.map((traced) => {
      return {
        ...traced,
        comparisons: new Map([...traced.comparisons].filter(([probe]) => !this.unsteady.has(probe))),
      };
    });
  }
}

function areSame(before: readonly Operands[], now: readonly Operands[] | undefined): boolean {
  const isSame = ({ left, right }: Operands, nth: number): boolean =>
    Object.is(left, now?.[nth].left) && Object.is(right, now?.[nth].right);
  return before.length === now?.length && before.every(isSame);
}
