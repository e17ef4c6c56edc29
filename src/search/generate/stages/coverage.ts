import type { Progress } from '../../../outcome.js';
import { type Build, Tally } from '../../../shape/build.js';
import { ENOUGH_VARIETY } from '../../../shape/kinds/gated.js';
import { recipeKey } from '../../../shape/recipe.js';
import type { Case, Death } from '../../supervisor.js';
import type { Verdict } from '../../trials.js';

/** What a length counts. */
export type Unit = keyof NonNullable<Progress['largest']>;

const DISCARDS_PER_CASE = 20;
/** Even in a domain that is checked whole, a condition that leaves one case in this many is taken for a slip. */
const NEARLY_ALL = 200;

export const DISCARD_ADVICE = 'Describe the values you want with bounds or map, so that fewer are discarded.';
const CALL_ADVICE =
  'Giving undefined or null is a rejection. Return the value, or narrow the args to ones it accepts. ' +
  'If it changes its receiver and gives nothing, write mutate in place of run.';

/** What the cases of one law have covered so far, and whether that is enough to call it checked. */
export class Coverage {
  cases = 0;
  discarded = 0;
  exhaustive = false;
  listedUpTo: number | undefined;
  /** Whether a filter, `make` or operation has had a say, so that there may be boundaries. */
  isGated = false;
  readonly tally: Tally;
  readonly largest: Partial<Record<Unit, number>> = {};
  /** The large case that ran out of time or memory. After it no more are tried. */
  overrun: { found: Case; death: Death; size: string; isSudden: boolean } | undefined;
  private cutShort: string | undefined;
  private discardedExample: number | undefined;
  private readonly distinct = new Set<string>();

  constructor(
    private readonly wanted: number,
    isVerbose = false,
  ) {
    this.tally = new Tally(isVerbose);
  }

  get progress(): Progress {
    const { cases, discarded, exhaustive, listedUpTo, largest, cutShort, tally } = this;
    const counts = [...tally.counts].map(([name, { accepted }]) => [name, accepted]);
    return {
      cases,
      discarded,
      exhaustive,
      listedUpTo,
      largest: Object.keys(largest).length > 0 ? largest : undefined,
      cutShort,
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
  }

  cut(why: string): true {
    this.cutShort ??= `The search for large values was cut short: ${why}.`;
    return true;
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
