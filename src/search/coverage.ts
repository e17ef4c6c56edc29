import { type Build, Tally } from '../shape/build.js';
import { ENOUGH_VARIETY } from '../shape/kinds/gated.js';
import { type Recipe, recipeKey } from '../shape/recipe.js';
import type { Case, Checkpoint } from './supervisor.js';
import type { Verdict } from './trials.js';

const DISCARDS_PER_CASE = 20;
/** Even in a domain that is checked whole, a condition that leaves one case in this many is taken for a slip. */
const NEARLY_ALL = 200;
/** Cases kept from a stage, for later stages to vary. */
const KEPT = 64;
const KEPT_REJECTED = 4;

export const DISCARD_ADVICE = 'Describe the values you want with bounds or map, so that fewer are discarded.';
const CALL_ADVICE = 'Giving undefined or null is a rejection. Return the value, or narrow the args to ones it accepts.';

/** What the cases of one law have covered so far, and whether that is enough to call it checked. */
export class Coverage {
  cases = 0;
  discarded = 0;
  exhaustive = false;
  listedUpTo: number | undefined;
  /** Whether a filter, `make` or operation has had a say, so that there may be boundaries. */
  isGated = false;
  readonly tally: Tally;
  /** Some cases that held with nothing in them turned down, and a few in which something was. */
  readonly accepted: Recipe[] = [];
  readonly rejected: Recipe[] = [];
  private room = KEPT;
  private discardedExample: number | undefined;
  private readonly distinct = new Set<string>();

  constructor(
    private readonly wanted: number,
    isVerbose = false,
  ) {
    this.tally = new Tally(isVerbose);
  }

  get progress(): Checkpoint['progress'] {
    const { cases, discarded, exhaustive, listedUpTo, tally } = this;
    const counts = [...tally.counts].map(([name, { accepted }]) => [name, accepted]);
    return {
      cases,
      discarded,
      exhaustive,
      listedUpTo,
      coverage: tally.detailed ? Object.fromEntries(counts) : undefined,
    };
  }

  add(given: Case, verdict: Verdict, build: Build): void {
    if (verdict === 'discarded') this.discarded++;
    else this.cases++;
    if (build.asked > 0) this.isGated = true;
    if (!('recipe' in given)) {
      if (verdict === 'discarded') this.discardedExample ??= given.example + 1;
      return;
    }
    if (verdict === 'held' && this.distinct.size < ENOUGH_VARIETY) this.distinct.add(recipeKey(given.recipe));
    if (build.rejections > 0) {
      if (this.rejected.length < KEPT_REJECTED) this.rejected.push(given.recipe);
    } else if (verdict === 'held' && this.room > 0) {
      this.room--;
      this.accepted.push(given.recipe);
    }
  }

  /** Makes room to keep cases from the next stage too. */
  keepMore(): void {
    this.room = KEPT;
  }

  /** Whether so many cases have been discarded that it is no use going on. A large budget does not prolong that. */
  get isHopeless(): boolean {
    const { cases, discarded } = this;
    if (discarded < 2000) return false;
    return discarded > DISCARDS_PER_CASE * Math.max(cases, Math.min(this.wanted, Math.max(1000, 10 * cases)));
  }

  /** Why the law cannot be called checked although no case failed, if it cannot. */
  shortfall(advice = DISCARD_ADVICE): string | undefined {
    const { cases, discarded, exhaustive, distinct, wanted } = this;
    if (this.discardedExample)
      return `Example ${this.discardedExample} was discarded, so it checks nothing. Mend it or remove it.`;
    let byDesign = 0;
    for (const [name, { accepted, rejected }] of this.tally.counts) {
      const isFilter = name.startsWith('filter(');
      if (accepted === 0) return `${name} rejected all ${rejected} tries. ${isFilter ? DISCARD_ADVICE : CALL_ADVICE}`;
      if (!isFilter) byDesign += rejected;
    }
    if (cases === 0 || (exhaustive ? discarded - byDesign > NEARLY_ALL * cases : cases < wanted / 10)) {
      return `${discarded} cases were discarded and only ${cases} checked. ${advice}`;
    }
    if (exhaustive || discarded <= cases || distinct.size >= Math.min(ENOUGH_VARIETY, wanted / 10)) return undefined;
    const left = distinct.size === 1 ? 'all the same one' : `the same ${distinct.size} over and over`;
    return `${discarded} cases were discarded, and the rest were ${left}. ${advice}`;
  }
}
