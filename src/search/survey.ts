import { Build, Tally, unlessDiscarded } from '../shape/build.js';
import { ENOUGH_VARIETY, starvedFilter } from '../shape/kinds/gated.js';
import { totalOf, walk } from '../shape/listing.js';
import { type Recipe, recipeKey } from '../shape/recipe.js';
import { sitesOf } from '../shape/sites.js';
import { Source } from '../shape/source.js';
import { boundaryCases } from './boundaries.js';
import type { Failure } from './failure.js';
import { placesIn } from './places.js';
import type { Case, Checkpoint } from './supervisor.js';
import type { Trials, Verdict } from './trials.js';

export interface Budget {
  readonly seed: number;
  readonly stream: number;
  readonly cases: number;
  /** Random cases go on, after `cases`, until this many milliseconds have passed. */
  readonly timeMs?: number;
  readonly saved?: readonly Recipe[];
  readonly verbose?: boolean;
}

/** The most that each stage takes of a law's cases. Random cases get all the rest. */
const SHARES = { listing: 0.25, edges: 0.15, randomBeforeBoundaries: 0.3, boundaries: 0.15 };
const MOST_LISTED = 20_000;
const DISCARDS_PER_CASE = 20;
/** Cases kept from each stage, for later stages to vary. */
const KEPT = 64;
const LARGEST_SIZE = 240;
const SIZE_CLASSES = [12, 40, LARGEST_SIZE];

/** The size of the nth random case. They grow, but small ones keep coming, as they cost little and repeat values most. */
export function sizeOfCase(source: Source, nth: number, cases: number): number {
  const largest = Math.min(LARGEST_SIZE, 6 + Math.floor((LARGEST_SIZE * nth) / (0.3 * Math.min(cases, 1000))));
  const bits = source.next();
  const limit = Math.min(largest, SIZE_CLASSES[(bits & 255) % SIZE_CLASSES.length]);
  return ((bits >>> 16) * (limit + 1)) >>> 16;
}

/** Looks for a failing case of one law, stage by stage, and keeps count of what was covered. */
export class Survey {
  private cases = 0;
  private discarded = 0;
  private exhaustive = false;
  private listedUpTo: number | undefined;
  private drawn = 0;
  /** Whether a filter, `make` or operation has had a say, so that there may be boundaries. */
  private isGated = false;
  /** Whether the cases being run are ones already counted, with the members of their Sets in another order. */
  private isReordering = false;
  private room = KEPT;
  private readonly accepted: Recipe[] = [];
  private readonly rejected: Recipe[] = [];
  private readonly distinct = new Set<string>();
  private readonly tally: Tally;
  private readonly source: Source;

  constructor(
    private readonly trials: Trials,
    private readonly budget: Budget,
  ) {
    this.tally = new Tally(budget.verbose);
    // A probe that killed a process counts as accepted, so that the case it is part of gets run, and blamed.
    this.source = new Source(budget.seed, budget.stream, (accepts) => trials.step() !== undefined || accepts());
  }

  get progress(): Checkpoint['progress'] {
    const { cases, discarded, exhaustive, listedUpTo } = this;
    const counts = [...this.tally.counts].map(([name, { accepted }]) => [name, accepted]);
    return {
      cases,
      discarded,
      exhaustive,
      listedUpTo,
      coverage: this.budget.verbose ? Object.fromEntries(counts) : undefined,
    };
  }

  /** The first case that fails: of all that the budget allows, or `only` the given one. */
  async find(only?: Case): Promise<{ found: Case; failure: Failure } | undefined> {
    for (const stage of only ? [[only]] : this.stages()) {
      for (const found of stage) {
        const build = new Build(this.tally);
        const result = this.trials.run(found, build);
        const verdict = result instanceof Promise ? await result : result;
        this.count(found, verdict, build);
        if (typeof verdict === 'object') return { found, failure: verdict };
      }
    }
    return undefined;
  }

  private count(given: Case, verdict: Verdict, build: Build): void {
    if (this.isReordering) return;
    if (verdict === 'discarded') this.discarded++;
    else this.cases++;
    if (build.asked > 0) this.isGated = true;
    if (!('recipe' in given)) return;
    if (verdict === 'held' && this.distinct.size < ENOUGH_VARIETY) this.distinct.add(recipeKey(given.recipe));
    if (build.rejections > 0) {
      if (this.rejected.length < 4) this.rejected.push(given.recipe);
    } else if (verdict === 'held' && this.room > 0) {
      this.room--;
      this.accepted.push(given.recipe);
    }
  }

  private *stages(): Generator<Iterable<Case>> {
    const { law } = this.trials;
    const { cases, timeMs, saved = [] } = this.budget;
    const deadline = performance.now() + (timeMs ?? 0);
    const share = (part: number): number => Math.min(cases, this.cases + Math.floor(cases * part));

    yield saved.map((recipe) => ({ recipe }));
    yield (law.examples ?? []).map((_, example) => ({ example }));
    if (totalOf(law.variables.listing) <= cases) return yield this.everything();

    yield this.smallest(Math.min(share(SHARES.listing), MOST_LISTED));
    yield this.upTo(share(SHARES.edges), this.edges());
    this.room = KEPT;
    yield this.random(share(SHARES.randomBeforeBoundaries));
    if (this.isGated) {
      const from = [...this.accepted, ...this.rejected];
      yield this.upTo(share(SHARES.boundaries), boundaryCases(this.trials, from, Math.min(8 * cases, 50_000)));
    }
    yield this.random(cases);
    while (performance.now() < deadline && !this.isHopeless()) yield this.random(this.cases + 10);
  }

  private *everything(): Generator<Case> {
    const { variables } = this.trials.law;
    let hasOrder = false;
    void variables.simplest;
    for (const { recipe, size } of walk(variables.listing)) {
      yield { recipe };
      this.listedUpTo = size;
      hasOrder ||= sitesOf(variables, recipe).some(({ kind }) => kind.unordered);
    }
    // Sets that differ only in order are one value, but code that depends on the order is a bug worth finding.
    this.isReordering = true;
    for (let extra = hasOrder ? this.budget.cases - this.cases : 0; extra > 0; extra--) {
      const recipe = this.draw();
      if (recipe !== undefined) yield { recipe };
    }
    this.exhaustive = true;
  }

  private *smallest(until: number): Generator<Case> {
    const { variables } = this.trials.law;
    let tries = 2 * until;
    let previous = variables.simplest.size;
    for (const { recipe, size } of walk(variables.listing)) {
      if (size > previous) this.listedUpTo = size - 1;
      previous = size;
      if (this.cases >= until || tries-- <= 0) return;
      yield { recipe };
    }
  }

  /** Each place in the small cases gets its most awkward value, then each its next, and so on. */
  private *edges(): Generator<Recipe> {
    const { variables } = this.trials.law;
    const from = this.accepted.length > 0 ? this.accepted : [variables.simplest.recipe];
    let queues = placesIn(variables, from, 1).map((place) => ({
      place,
      edges: place.site.kind.edges(this.source)[Symbol.iterator](),
    }));
    while (queues.length > 0) {
      const unfinished = [];
      for (const queue of queues) {
        const next = unlessDiscarded(() => queue.edges.next());
        if (!next || next.done) continue;
        unfinished.push(queue);
        yield queue.place.with(next.value);
      }
      queues = unfinished;
    }
  }

  private *upTo(until: number, recipes: Iterable<Recipe>): Generator<Case> {
    let tries = 4 * (until - this.cases);
    for (const recipe of recipes) {
      if (this.cases >= until || tries-- <= 0) return;
      yield { recipe };
    }
  }

  private *random(until: number): Generator<Case> {
    while (this.cases < until && !this.isHopeless()) {
      const recipe = this.draw();
      if (recipe === undefined) this.discarded++;
      else yield { recipe };
    }
  }

  private draw(): Recipe | undefined {
    const { source } = this;
    const size = sizeOfCase(source, this.drawn++, this.budget.cases);
    return unlessDiscarded(() => source.drawCase(this.trials.law.variables, size));
  }

  private isHopeless(): boolean {
    const { cases, discarded } = this;
    if (discarded < 2000) return false;
    return discarded > DISCARDS_PER_CASE * Math.max(cases, Math.min(this.budget.cases, Math.max(1000, 10 * cases)));
  }

  /** Why the law cannot be called checked although no case failed, if it cannot. */
  shortfall(): string | undefined {
    const { cases, discarded, exhaustive, distinct, budget } = this;
    for (const [name, { accepted, rejected }] of this.tally.counts) {
      if (accepted === 0)
        return `${name} rejected all ${rejected} calls. Narrow its args to ones it accepts, or mend it.`;
    }
    const fewCases = cases === 0 || (!exhaustive && cases < budget.cases / 10);
    const fewValues = !exhaustive && discarded > cases && distinct.size < Math.min(ENOUGH_VARIETY, budget.cases / 10);
    const advice = 'Describe the values you want with bounds or map, so that fewer are discarded.';
    const filter = starvedFilter(this.source);
    if (filter) return `${filter} ${advice}`;
    if (!fewCases && !fewValues) return undefined;
    const checked = fewCases ? `${cases}` : `${distinct.size} different ones`;
    return `${discarded} cases were discarded and only ${checked} checked. ${this.trials.law.whenStarved ?? advice}`;
  }
}
