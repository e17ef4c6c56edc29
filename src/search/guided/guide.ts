// The part of the search that reads the user's code. docs/instrumentation.md says what it does.
import { clearBranches, isAnyBranchNew, isAnyInstalled } from '../../instrument/runtime.js';
import { unlessDiscarded } from '../../shape/build.js';
import type { Recipe } from '../../shape/recipe.js';
import { sitesOf } from '../../shape/sites.js';
import type { Context, Stage } from '../generate/stages/stage.js';
import { ComparisonSearch } from './comparisons.js';
import { ConstantSearch } from './constants.js';
import { type Step, TracedCorpus } from './corpus.js';
import { LongLists } from './long-lists.js';
import { quantitiesOf } from './quantities.js';
import { StateSearch } from './states.js';

/** One way to make cases. It gives its next piece of work, if it has any. */
interface Tactic {
  next(isEndless: boolean): Step<void> | undefined;
  /** Its share of the cases while the others have work too. */
  readonly weight: number;
  readonly isAimed: boolean;
  cases: number;
}

/** One case in so many has its comparisons read although it took no new branch. */
const SAMPLED = 61;
const MOST_KEPT = { atFirst: 100, share: 0.05 };
const MOST_CHANGES = 3;
const AROUND_RARE = 24;
/** An endless search pauses after so many pieces of work that gave no case. */
const MOST_IDLE = 100;

export class Guide {
  private readonly corpus = new TracedCorpus();
  private readonly constants: ConstantSearch;
  private readonly comparisons: ComparisonSearch;
  private readonly tactics: readonly Tactic[];
  private readonly longLists = new LongLists();
  private varied = 0;

  /** There is none where no code is instrumented. */
  static of(context: Context): Guide | undefined {
    return isAnyInstalled() ? new Guide(context) : undefined;
  }

  private constructor(private readonly context: Context) {
    const states = new StateSearch(context);
    this.constants = new ConstantSearch(context, this.corpus);
    this.comparisons = new ComparisonSearch(context, this.corpus, this.longLists);
    this.tactics = [
      { next: () => this.comparisons.next(), weight: 4, isAimed: true, cases: 0 },
      { next: () => this.constants.next(), weight: 2, isAimed: true, cases: 0 },
      { next: (isEndless) => states.next(isEndless), weight: 6, isAimed: false, cases: 0 },
      { next: (isEndless) => this.vary(isEndless), weight: 1, isAimed: false, cases: 0 },
    ];
  }

  /** Passes cases on, and runs again each that may have taken a new branch, to keep it if it did. */
  *watch(cases: Step<void>): Step<void> {
    const { corpus } = this;
    clearBranches();
    for (let next = cases.next(), count = 1; !next.done; ) {
      const { recipe, isRerun, isLarge } = next.value;
      const result = yield next.value;
      if (!isRerun && !isLarge && typeof result.verdict === 'string') {
        const hasRoom = corpus.kept.length < MOST_KEPT.atFirst + MOST_KEPT.share * this.context.coverage.cases;
        const isAimed = recipe === corpus.aimed;
        if (hasRoom && isAnyBranchNew()) this.constants.learn(yield* corpus.consider(recipe), { recipe, isAimed });
        if (count++ % SAMPLED === 0 && !isAimed && corpus.kept.length > 0) yield* corpus.sample(recipe, false);
      }
      next = cases.next(result);
    }
  }

  /** Makes cases from what has been seen, until there is nothing more to try. If it `isEndless` there always is. */
  *explore(isEndless = false): Stage {
    const { coverage } = this.context;
    let idle = 0;
    // A law that reaches no probe must not be searched otherwise for the sake of files that other laws have loaded.
    while (this.corpus.kept.length > 0) {
      for (const [entry, readings] of yield* this.corpus.read()) this.comparisons.learn(entry, readings);
      const work = this.nextWork(isEndless);
      if (!work) return;
      const [tactic, step] = work;
      const before = coverage.cases + coverage.discarded;
      // A filter may find no value to put in a case, which ends that piece of work.
      for (let next = unlessDiscarded(() => step.next()); next && !next.done; ) {
        this.corpus.aimed = tactic.isAimed ? next.value.recipe : undefined;
        const result = yield next.value;
        next = unlessDiscarded(() => step.next(result));
      }
      if (coverage.cases + coverage.discarded === before && isEndless && ++idle > MOST_IDLE) return;
      tactic.cases += coverage.cases + coverage.discarded - before;
    }
  }

  /** Tries the long lists that the code seems to treat in another way. */
  *grow(): Stage {
    if (this.corpus.kept.length > 0) yield* this.longLists.grow(this.context);
  }

  private nextWork(isEndless: boolean): [Tactic, Step<void>] | undefined {
    for (const tactic of this.tactics.toSorted((a, b) => a.cases / a.weight - b.cases / b.weight)) {
      const step = tactic.next(isEndless);
      if (step) return [tactic, step];
    }
    return undefined;
  }

  /** Varies each case of the corpus in turn. */
  private vary(isEndless: boolean): Step<void> | undefined {
    const { kept } = this.corpus;
    if (this.varied >= kept.length && !isEndless) return undefined;
    const isFirstTime = this.varied < kept.length;
    const { recipe, isAimed } = isFirstTime ? kept[this.varied++] : this.context.sampler.pick(kept);
    return this.variations(recipe, isAimed && isFirstTime);
  }

  /** A case that `isRare` lies where no random one will come, so more of what is around it is tried. */
  private *variations(recipe: Recipe, isRare: boolean): Step<void> {
    const { kind, sampler } = this.context;
    for (const round of isRare ? roundedCases(this.context, recipe) : []) yield { recipe: round };
    for (let left = isRare ? AROUND_RARE : 1; left > 0; left--) {
      sampler.startCase();
      let mutated = recipe;
      for (let changes = sampler.below(MOST_CHANGES); changes >= 0; changes--) mutated = sampler.mutate(kind, mutated);
      yield { recipe: mutated };
    }
  }
}

/** The case with each bounded number at the roundest values in its range, as 1900 and 2000 are among years. */
function roundedCases({ kind }: Context, recipe: Recipe): Recipe[] {
  const numbers = quantitiesOf(sitesOf(kind, recipe)).filter(({ sort }) => sort === 'number');
  return numbers.slice(0, 4).flatMap(({ fit, at, value }) => {
    const [min, max] = [fit(-Number.MAX_SAFE_INTEGER), fit(Number.MAX_SAFE_INTEGER)];
    const unit = 10 ** Math.floor(Math.log10(max - min));
    if (unit < 100 || unit > 1e6) return [];
    const rounds = Array.from({ length: 10 }, (_, nth) => (Math.ceil(min / unit) + nth) * unit + 0);
    return rounds.filter((round) => round <= max && round !== value).map(at);
  });
}
