import { Build, unlessDiscarded } from '../shape/build.js';
import { starvedFilter } from '../shape/kinds/gated.js';
import { totalOf, walk } from '../shape/listing.js';
import type { Recipe } from '../shape/recipe.js';
import { sitesOf } from '../shape/sites.js';
import { Source } from '../shape/source.js';
import { boundaryCases } from './boundaries.js';
import { collisionCases } from './collisions.js';
import { Coverage, DISCARD_ADVICE } from './coverage.js';
import { Edges } from './edges.js';
import type { Failure } from './failure.js';
import { placesIn } from './places.js';
import type { Case } from './supervisor.js';
import type { Trials } from './trials.js';

export interface Budget {
  readonly seed: number;
  readonly stream: number;
  readonly cases: number;
  /** Random cases go on, after `cases`, until this many milliseconds have passed. */
  readonly timeMs?: number;
  readonly saved?: readonly Recipe[];
  readonly verbose?: boolean;
}

/** The most that each stage takes of a law's cases. Boundaries, collisions and more edges share `aimed`, in that order. */
const SHARES = { listing: 0.16, edges: 0.1, randomFirst: 0.3, aimed: 0.15 };
/** The first random cases are small, yet most have something in every list and option. */
const SMALL_RANDOM_CASES = 16;
const LARGEST_SIZE = 240;
const SIZE_CLASSES = [12, 40, LARGEST_SIZE];

/** The size of the nth random case. They grow, but small ones keep coming, as they cost little and repeat values most. */
function sizeOfCase(source: Source, nth: number, cases: number): number {
  const largest = Math.min(LARGEST_SIZE, 6 + Math.floor((LARGEST_SIZE * nth) / (0.15 * Math.min(cases, 1000))));
  const bits = source.next();
  const limit = Math.min(largest, SIZE_CLASSES[(bits & 255) % SIZE_CLASSES.length]);
  return ((bits >>> 16) * (limit + 1)) >>> 16;
}

/** Looks for a failing case of one law, stage by stage. */
export class Survey {
  readonly coverage: Coverage;
  private drawn = 0;
  /** Whether the cases being run are ones already counted, with the members of their Sets in another order. */
  private isReordering = false;
  private readonly source: Source;

  constructor(
    private readonly trials: Trials,
    private readonly budget: Budget,
  ) {
    this.coverage = new Coverage(budget.cases, budget.verbose);
    // A probe that killed a process counts as accepted, so that the case it is part of gets run, and blamed.
    this.source = new Source(budget.seed, budget.stream, (accepts) => trials.step() !== undefined || accepts());
  }

  /** The first case that fails: of all that the budget allows, or `only` the given one. */
  async find(only?: Case): Promise<{ found: Case; failure: Failure } | undefined> {
    return (await this.failures(only).next()).value;
  }

  /** Each case that fails. The search goes on from there for as long as more are asked for. */
  async *failures(only?: Case): AsyncGenerator<{ found: Case; failure: Failure }, undefined> {
    for (const stage of only ? [[only]] : this.stages()) {
      for (const found of stage) {
        const build = new Build(this.coverage.tally);
        const result = this.trials.run(found, build);
        const verdict = result instanceof Promise ? await result : result;
        if (!this.isReordering) this.coverage.add(found, verdict, build);
        if (typeof verdict === 'object') yield { found, failure: verdict };
      }
    }
    return undefined;
  }

  private *stages(): Generator<Iterable<Case>> {
    const { law } = this.trials;
    const { cases, timeMs, saved = [] } = this.budget;
    const deadline = performance.now() + (timeMs ?? 0);
    const share = (part: number): number => Math.min(cases, this.coverage.cases + Math.floor(cases * part));

    yield saved.map((recipe) => ({ recipe }));
    yield (law.examples ?? []).map((_, example) => ({ example }));
    if (totalOf(law.variables.listing) <= cases) return yield this.everything();

    // Each further size holds several times as many values as the last, so a large budget gives listing a smaller share.
    yield this.smallest(Math.min(share(SHARES.listing), this.coverage.cases + 10 * Math.sqrt(cases)));
    const { accepted, rejected } = this.coverage;
    const listed = accepted.length > 0 ? [...accepted] : [law.variables.simplest.recipe];
    const places = placesIn(law.variables, listed, 1);
    const edges = new Edges(law.variables, this.source, places);
    yield this.upTo(share(SHARES.edges), edges.singly());
    this.coverage.keepMore();
    const firstRandom = accepted.length;
    yield this.random(share(SHARES.randomFirst));

    const until = share(SHARES.aimed);
    if (this.coverage.isGated) {
      yield this.upTo(until, boundaryCases(this.trials, [...accepted, ...rejected], Math.min(8 * cases, 50_000)));
    }
    yield this.upTo(until, collisionCases(law, listed, places));
    yield this.upTo(until, edges.crammed());
    yield this.upTo(until, edges.together(accepted.slice(firstRandom, firstRandom + SMALL_RANDOM_CASES)));

    yield this.random(cases);
    while (performance.now() < deadline && !this.coverage.isHopeless) yield this.random(this.coverage.cases + 10);
  }

  private *everything(): Generator<Case> {
    const { variables } = this.trials.law;
    let hasOrder = false;
    void variables.simplest;
    for (const { recipe, size } of walk(variables.listing)) {
      yield { recipe };
      this.coverage.listedUpTo = size;
      hasOrder ||= sitesOf(variables, recipe).some(({ kind }) => kind.unordered);
    }
    // Sets that differ only in order are one value, but code that depends on the order is a bug worth finding.
    this.isReordering = true;
    for (let extra = hasOrder ? this.budget.cases - this.coverage.cases : 0; extra > 0; extra--) {
      const recipe = this.draw();
      if (recipe !== undefined) yield { recipe };
    }
    this.coverage.exhaustive = true;
  }

  private *smallest(until: number): Generator<Case> {
    const { variables } = this.trials.law;
    let tries = 2 * until;
    let previous = variables.simplest.size;
    for (const { recipe, size } of walk(variables.listing)) {
      if (size > previous) this.coverage.listedUpTo = size - 1;
      previous = size;
      if (this.coverage.cases >= until || tries-- <= 0) return;
      yield { recipe };
    }
  }

  private *upTo(until: number, recipes: Iterable<Recipe>): Generator<Case> {
    let tries = 4 * (until - this.coverage.cases);
    for (const recipe of recipes) {
      if (this.coverage.cases >= until || tries-- <= 0) return;
      yield { recipe };
    }
  }

  private *random(until: number): Generator<Case> {
    while (this.coverage.cases < until && !this.coverage.isHopeless) {
      const recipe = this.draw();
      if (recipe === undefined) this.coverage.discarded++;
      else yield { recipe };
    }
  }

  private draw(): Recipe | undefined {
    const { source } = this;
    const size = sizeOfCase(source, this.drawn++, this.budget.cases);
    return unlessDiscarded(() => source.drawCase(this.trials.law.variables, size));
  }

  /** Why the law cannot be called checked although no case failed, if it cannot. */
  shortfall(): string | undefined {
    const filter = starvedFilter(this.source);
    return filter ? `${filter} ${DISCARD_ADVICE}` : this.coverage.shortfall(this.trials.law.whenStarved);
  }
}
