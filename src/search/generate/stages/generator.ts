import { Build, unlessDiscarded } from '../../../shape/build.js';
import { totalOf, walk } from '../../../shape/listing.js';
import type { Recipe } from '../../../shape/recipe.js';
import { sitesOf } from '../../../shape/sites.js';
import { type Failing, isExhaustion } from '../../failure.js';
import { Guide } from '../../guided/guide.js';
import type { Case } from '../../supervisor.js';
import type { Trials } from '../../trials.js';
import { placesIn } from '../roles.js';
import { Sampler } from '../sampler.js';
import { boundaries } from './boundaries.js';
import { Coverage, DISCARD_ADVICE } from './coverage.js';
import { depth } from './depth.js';
import { Edges } from './edges.js';
import { encodedText } from './encoded-text.js';
import { growth } from './growth.js';
import { stopwatch } from './meter.js';
import type { Context, Request, Result, Stage } from './stage.js';

export interface Budget {
  readonly seed: number;
  readonly stream: number;
  readonly cases: number;
  /** Random cases go on, after `cases`, until this many milliseconds have passed. */
  readonly timeMs?: number;
  readonly saved?: readonly Recipe[];
  readonly verbose?: boolean;
  readonly reckon?: Context['reckon'];
}

/** The most that each stage takes of a law's cases. Boundaries, encoded text and more edges share `aimed`, in that order. */
const SHARES = { listing: 0.16, edges: 0.1, randomFirst: 0.3, aimed: 0.15, guided: 0.3 };
/** The first random cases are small, yet most have something in every list and option. */
const SMALL_RANDOM_CASES = 16;
const LARGEST_SIZE = 240;
const SIZE_CLASSES = [12, 40, LARGEST_SIZE];
/** A smaller budget than this asks for a quick look, or has cases that are slow as they are. */
const FEWEST_CASES_TO_GROW = 100;

/** A request, or a pinned example. One that `isExtra` is beyond the budget. */
type Run = (Request & { readonly isExtra?: boolean }) | { readonly example: number };
type Cases = Generator<Request, void, Result>;

/** Looks for the failing cases of one law, stage by stage. */
export class CaseGenerator {
  readonly coverage: Coverage;
  private readonly context: Context;
  private drawn = 0;

  constructor(
    trials: Trials,
    private readonly budget: Budget,
  ) {
    const { law } = trials;
    const { seed, stream, cases, verbose, reckon } = budget;
    // A probe that killed a process counts as accepted, so that the case it is part of gets run, and blamed.
    const sampler = new Sampler(seed, stream, (accepts) => trials.step() !== undefined || accepts());
    this.coverage = new Coverage(cases, verbose);
    this.context = {
      law,
      kind: law.variables,
      trials,
      sampler,
      corpus: sampler.corpus,
      coverage: this.coverage,
      cases,
      reckon,
      elapsed: stopwatch(),
    };
  }

  /** Each case that fails: of all that the budget allows, or `only` the given one. The search goes on for as long as more are asked for. */
  async *failures(only?: Case): AsyncGenerator<Failing, undefined> {
    const { trials, coverage, corpus } = this.context;
    const cases = this.cases(only);
    for (let next = cases.next(); !next.done; ) {
      const run = next.value;
      const { recipe, observe, isRerun, isLarge, isExtra } = run as Partial<Extract<Run, Request>>;
      const isCounted = only !== undefined || !(isRerun || isLarge || isExtra);
      const found: Case = recipe === undefined ? run : isLarge ? { recipe, isLarge } : { recipe };
      const build = new Build(isRerun || isLarge ? undefined : coverage.tally);
      build.observe = observe;
      const running = isRerun && recipe !== undefined ? trials.rerun(recipe, build) : trials.run(found, build);
      const verdict = running instanceof Promise ? await running : running;
      const isFailure = typeof verdict === 'object' && !isRerun && !(isLarge && isExhaustion(verdict));
      if (isCounted || isFailure) coverage.add(found, verdict, build);
      if (isCounted && recipe !== undefined) corpus.offer(recipe, verdict === 'held', build.rejections);
      if (isFailure) yield { found, failure: verdict };
      next = cases.next({ verdict, build });
    }
    return undefined;
  }

  /** Why the law cannot be called checked although no case failed, if it cannot. */
  shortfall(): string | undefined {
    const { corpus, law } = this.context;
    const filter = corpus.starvedFilter();
    return filter ? `${filter} ${DISCARD_ADVICE}` : this.coverage.shortfall(law.whenStarved);
  }

  private *cases(only: Case | undefined): Generator<Run, void, Result> {
    if (only) return void (yield only);
    const { law, kind, cases } = this.context;
    for (const recipe of this.budget.saved ?? []) yield { recipe };
    for (const example of (law.examples ?? []).keys()) yield { example };
    if (totalOf(kind.listing) <= cases) return yield* this.everything();
    const guide = Guide.of(this.context);
    yield* guide ? guide.watch(this.stages(guide)) : this.stages();
  }

  private *stages(guide?: Guide): Cases {
    const { context, coverage } = this;
    const { law, kind, corpus, cases } = context;
    const deadline = performance.now() + (this.budget.timeMs ?? 0);
    const share = (part: number): number => Math.min(cases, coverage.cases + Math.floor(cases * part));

    // Each further size holds several times as many values as the last, so a large budget gives listing a smaller share.
    yield* this.upTo(Math.min(share(SHARES.listing), coverage.cases + 10 * Math.sqrt(cases)), this.smallest(), 2);
    const listed = corpus.accepted.length > 0 ? [...corpus.accepted] : [kind.simplest.recipe];
    const places = placesIn(kind, listed, 1);
    const edges = new Edges(context, places);
    yield* this.upTo(share(SHARES.edges), edges.singly());
    corpus.makeRoom();
    const firstRandom = corpus.accepted.length;
    yield* this.random(share(SHARES.randomFirst));
    const smallRandom = corpus.accepted.slice(firstRandom, firstRandom + SMALL_RANDOM_CASES);

    const until = share(SHARES.aimed);
    if (coverage.isGated) yield* this.upTo(until, boundaries(context));
    yield* this.upTo(until, encodedText(law, listed, places));
    yield* this.upTo(until, edges.asItems());
    yield* this.upTo(until, edges.together(smallRandom));
    if (guide) yield* this.upTo(share(SHARES.guided), guide.explore());
    yield* this.random(cases);

    if (cases >= FEWEST_CASES_TO_GROW && !coverage.isHopeless) {
      yield* this.upTo(Infinity, depth(context, listed, smallRandom));
      yield* this.upTo(Infinity, growth(context, [...places, ...placesIn(kind, smallRandom, 1)]));
      if (guide) yield* this.upTo(Infinity, guide.grow());
    }
    while (performance.now() < deadline && !coverage.isHopeless) {
      yield* this.random(coverage.cases + 50);
      if (guide) yield* this.upTo(coverage.cases + 50, guide.explore(true));
    }
  }

  /** Runs a stage until the law has had so many cases, or until the stage has had its tries for each. */
  private *upTo(until: number, stage: Stage, triesPerCase = 4): Cases {
    let tries = triesPerCase * (until - this.coverage.cases);
    for (let result: Result | undefined; this.coverage.cases < until && tries > 0; ) {
      const next = unlessDiscarded(() => (result ? stage.next(result) : stage.next()));
      if (!next || next.done) return;
      const request = isRequest(next.value) ? next.value : { recipe: next.value };
      if (!request.isRerun) tries--;
      result = yield request;
    }
  }

  private *everything(): Generator<Run, void, Result> {
    const { kind, coverage, cases } = this.context;
    let hasOrder = false;
    void kind.simplest;
    for (const { recipe, size } of walk(kind.listing)) {
      yield { recipe };
      coverage.listedUpTo = size;
      hasOrder ||= sitesOf(kind, recipe).some((site) => site.kind.span?.of === 'entries');
    }
    // Sets that differ only in order are one value, but code that depends on the order is a bug worth finding.
    for (let extra = hasOrder ? cases - coverage.cases : 0; extra > 0; extra--) {
      const recipe = this.draw();
      if (recipe !== undefined) yield { recipe, isExtra: true };
    }
    coverage.exhaustive = true;
  }

  private *smallest(): Stage {
    const { kind, coverage } = this.context;
    let previous = kind.simplest.size;
    for (const { recipe, size } of walk(kind.listing)) {
      if (size > previous) coverage.listedUpTo = size - 1;
      previous = size;
      yield recipe;
    }
  }

  private *random(until: number): Cases {
    const { coverage } = this;
    while (coverage.cases < until && !coverage.isHopeless) {
      const recipe = this.draw();
      if (recipe === undefined) coverage.discarded++;
      else yield { recipe };
    }
  }

  /** Random cases grow, but small ones keep coming, as they cost little and repeat values most. */
  private draw(): Recipe | undefined {
    const { sampler, kind, cases } = this.context;
    const largest = 6 + Math.floor((LARGEST_SIZE * this.drawn++) / (0.15 * Math.min(cases, 1000)));
    const size = sampler.below(Math.min(largest, sampler.pick(SIZE_CLASSES)) + 1);
    return unlessDiscarded(() => sampler.drawCase(kind, size));
  }
}

function isRequest(yielded: Recipe | Request): yielded is Request {
  return typeof yielded === 'object' && !Array.isArray(yielded);
}
