// Makes the list at one site longer and longer, with one fill.
import { figure } from '../../../figure.js';
import { unlessDiscarded } from '../../../shape/build.js';
import type { Span } from '../../../shape/kind.js';
import { partsOf, type Recipe } from '../../../shape/recipe.js';
import type { Site } from '../../../shape/sites.js';
import { hashText } from '../../../value/hash.js';
import { bisect } from '../../bisect.js';
import { type Failure, isExhaustion } from '../../failure.js';
import { fitText } from '../axes.js';
import { replaced } from '../places.js';
import type { Sampler } from '../sampler.js';
import type { Unit } from './coverage.js';
import type { Fill } from './fills.js';
import { type Cost, type Meter, stopwatch } from './meter.js';
import { type Context, probe, type Request, type Result } from './stage.js';

/** A case that looks too slow is timed again, lest a pause or the compiler's first pass end the climb. */
const MOST_TIMINGS = 3;

export function unitOf({ of }: Span): Unit {
  return of === 'characters' || of === 'bytes' || of === 'calls' ? of : 'items';
}

export class Climb {
  private readonly unit: Unit;
  private items: Recipe[];

  /** `name` tells it from the law's other climbs, in any process. */
  constructor(
    private readonly context: Context,
    private readonly site: Site,
    private readonly fill: Fill,
    private readonly sampler: Sampler,
    private readonly meter: Meter,
    private readonly name: string,
  ) {
    this.unit = unitOf(site.kind.span as Span);
    this.items = [...partsOf(site.recipe)];
    sampler.swarm.spreadOut();
  }

  /** Gives whether the user's code accepted any of the cases. */
  *run(wanted: readonly number[]): Generator<Request, boolean, Result> {
    const { unit, meter } = this;
    const { coverage, trials } = this.context;
    const lengths = wanted.filter((length) => length > this.items.length);
    let before: Cost | undefined;
    let lastAccepted: number | undefined;
    for (const [index, length] of lengths.entries()) {
      // The clock decides how many steps came before, so a death can only be found again by this number.
      trials.renumber('grow', hashText(`${this.name} ${length}`) >>> 0);
      const stop = this.timer(length);
      const recipe = unlessDiscarded(() => this.caseOf(length));
      if (recipe === undefined) return index > 0;
      const { verdict, build } = yield { recipe, isLarge: true };
      if (typeof verdict === 'object') return this.endAt(recipe, length, verdict);
      const cost = { length, ms: stop() };
      const isAccepted = verdict === 'held' && build.rejections === 0;
      if (!isAccepted && lastAccepted !== undefined && unit !== 'calls')
        return yield* this.boundary(lastAccepted, length);
      if (verdict === 'discarded') return index > 0;
      if (isAccepted) lastAccepted = length;
      coverage.largest[unit] = Math.max(coverage.largest[unit] ?? 0, length);
      const next = lengths[index + 1];
      for (let timings = 1; next && timings < MOST_TIMINGS && meter.doubts(before, cost, next); timings++) {
        const stopAgain = this.timer(length);
        if (typeof (yield { recipe, isLarge: true }).verdict === 'object') return true;
        const ms = stopAgain();
        if (ms > cost.ms / 2) timings = MOST_TIMINGS;
        cost.ms = Math.min(cost.ms, ms);
      }
      meter.spent += Math.min(cost.ms, before && !next ? (2 * before.ms * length) / before.length : Infinity);
      if (next && !meter.allows(before, cost, next))
        return coverage.cut(`${figure(next)} ${unit} would take too much CPU time`);
      before = cost;
    }
    return true;
  }

  private endAt(recipe: Recipe, length: number, failure: Failure): true {
    const { coverage, trials, elapsed, reckon } = this.context;
    if (!isExhaustion(failure)) return true;
    const size = `${figure(length)} ${this.unit}`;
    const { death } = failure;
    // No smooth growth in cost lets one case that was predicted to be quick outlast all the others together.
    if (death) coverage.overrun = { found: { recipe }, death, size, isSudden: !reckon && elapsed() < trials.timeout };
    return coverage.cut(`${size} ran out of time, stack or memory`);
  }

  private timer(length: number): () => number {
    const { reckon } = this.context;
    return reckon ? () => reckon(length, this.unit) : stopwatch();
  }

  private caseOf(length: number): Recipe {
    if (length > this.items.length) {
      this.items = this.fill(length, this.sampler);
      // What the list held is known to be accepted, and may be why, as the start of a format is. Keys would clash.
      const held = this.site.kind.span?.of === 'entries' ? [] : partsOf(this.site.recipe);
      for (const [index, item] of held.entries()) this.items[index] = item;
    }
    const items = length < this.items.length ? this.items.slice(0, length) : this.items;
    return replaced(this.site, fitText(this.site.kind, items));
  }

  /** Runs the last length that the user's code accepts, and the first that it rejects. */
  private *boundary(accepted: number, rejected: number): Generator<Request, boolean, Result> {
    const isAccepted = (length: bigint): boolean =>
      probe(this.context, this.caseOf(Number(length)), 'grow') === 'accepted';
    const edge = Number(yield* bisect<Request, Result>(BigInt(accepted), BigInt(rejected), isAccepted));
    for (const length of [edge, edge + 1]) yield { recipe: this.caseOf(length), isLarge: true };
    return true;
  }
}
