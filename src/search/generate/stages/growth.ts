// Large values: a few cases in which one list, string or chain is made ever longer, for as long as that stays cheap.
import { LIMITS } from '../../../limits.js';
import { unlessDiscarded } from '../../../shape/build.js';
import type { Span } from '../../../shape/kind.js';
import { partsOf, type Recipe } from '../../../shape/recipe.js';
import type { Site } from '../../../shape/sites.js';
import { bisect } from '../../bisect.js';
import type { Failure } from '../../failure.js';
import { isExhausted } from '../../supervisor.js';
import { fitText, isInTypeParameter, STRETCH } from '../axes.js';
import { type Place, replaced } from '../places.js';
import { Sampler } from '../sampler.js';
import type { Unit } from './coverage.js';
import { cycled, type Fill, fillsFor } from './fills.js';
import { type Cost, Meter, stopwatch } from './meter.js';
import { type Context, probe, type Request, type Result, type Stage } from './stage.js';

/**
 * A bug at one size mostly shows at every larger one, and shrinking finds its edge, so the steps are wide. Some lengths
 * are whole chunks of a common size, and others leave a remainder.
 */
const LENGTHS = {
  usual: [STRETCH, 1024, 8192, 70_001],
  secondFill: [STRETCH, 2000, 10_001, 65_536],
  calls: [STRETCH, 1030],
};
/** The cheapest come first. */
const UNITS: readonly Unit[] = ['characters', 'bytes', 'calls', 'items'];
/** Lists with a stated maximum up to this are cheap, so all of them get there. Of the others only the first few grow. */
const MODEST = 5000;
const MOST_SITES = 8;
/** A length that the code itself names is worth this many times the usual time. */
const FOR_NAMED_LENGTHS = 4;

/** Whether a failure shows only that the case was too large for the machine, which lawful code may be. */
export function isExhaustion({ death, thrown }: Failure): boolean {
  if (death) return isExhausted(death);
  return mentionsExhaustion(thrown, 4);
}

/** The engine's error may be the cause of another, or quoted by one. */
function mentionsExhaustion(found: unknown, depth: number): boolean {
  if (typeof found === 'string')
    return /call stack size|Invalid (string|array) length|too (big|large)$/.test(found.slice(0, 500));
  if (typeof found !== 'object' || found === null || depth === 0) return false;
  if (Array.isArray(found) && found.length > 8) return false;
  const fields = Object.entries(Object.getOwnPropertyDescriptors(ArrayBuffer.isView(found) ? {} : found)).slice(0, 16);
  return fields.some(([, { value }]) => mentionsExhaustion(value, depth - 1));
}

/** A list to grow. With a `length` it grows only to that and its two neighbours. */
export interface Target {
  readonly site: Site;
  readonly length?: number;
  /** The items to add in turn, in place of the usual ones. */
  readonly cycle?: readonly Recipe[];
}

/** Grows one site for each list in the law's shapes. */
export function growth(context: Context, places: readonly Place[]): Stage {
  const bySpan = new Map<Span, Site>();
  for (const { site } of places) {
    const { span } = site.kind;
    const mayGrow = span && span.of !== 'answers' && span.max > STRETCH && !isInTypeParameter(site);
    if (mayGrow && !bySpan.has(span)) bySpan.set(span, site);
  }
  const targets = [...bySpan]
    .filter(([span], index) => index < MOST_SITES || span.max <= MODEST)
    .sort(([a], [b]) => UNITS.indexOf(unitOf(a)) - UNITS.indexOf(unitOf(b)))
    .map(([, site]) => ({ site }));
  return growTo(context, targets);
}

/** Each target gets its first fill before any gets its second. */
export function* growTo(context: Context, targets: readonly Target[]): Stage {
  const { sampler, trials, cases, reckon, elapsed } = context;
  const seed = sampler.next();
  const meter = new Meter(cases, reckon ? 0 : elapsed(), targets.some(({ length }) => length) ? FOR_NAMED_LENGTHS : 1);
  const watched = (accepts: () => boolean): boolean => trials.step('grow') !== undefined || accepts();
  const waiting = targets.map(({ site, length, cycle }) => ({
    site,
    length,
    fills: cycle ? [cycled(() => cycle)] : fillsFor(context, site),
  }));
  for (let round = 0; waiting.some(({ fills }) => fills.length > 0); round++) {
    for (const [nth, { site, length, fills }] of waiting.entries()) {
      const span = site.kind.span as Span;
      const fill = fills.shift();
      if (!fill) continue;
      if (meter.isSpent && span.max > MODEST) {
        if (round === 0) cutShort(context, 'its time ran out before every list and string had been grown');
        continue;
      }
      // Each climb has its own random numbers, so that where one stops does not change the next.
      const climb = new Climb(context, site, fill, new Sampler(seed + round, nth, watched), meter);
      const isAccepted = yield* climb.run(lengthsFor(span, round, length));
      // Many items are costly, so their second fill is only there in case a filter turns down the first.
      if (isAccepted && unitOf(span) === 'items') fills.length = 0;
    }
  }
}

function unitOf({ of }: Span): Unit {
  return of === 'characters' || of === 'bytes' || of === 'calls' ? of : 'items';
}

function lengthsFor(span: Span, round: number, named: number | undefined): number[] {
  const unit = unitOf(span);
  const ladder = [...LENGTHS[unit === 'calls' ? unit : round > 0 && unit !== 'items' ? 'secondFill' : 'usual']];
  if (span.max <= LIMITS.length && unit !== 'calls') ladder.push(span.max);
  const lengths = named ? [...ladder.filter((length) => length < named - 1), named - 1, named, named + 1] : ladder;
  return [...new Set(lengths.map((length) => Math.min(length, span.max)))];
}

function cutShort({ coverage }: Context, why: string): true {
  coverage.cutShort ??= `The search for large values was cut short: ${why}.`;
  return true;
}

/** Makes the list at one site longer and longer, with one fill. */
class Climb {
  private readonly unit: Unit;
  private items: Recipe[];

  constructor(
    private readonly context: Context,
    private readonly site: Site,
    private readonly fill: Fill,
    private readonly sampler: Sampler,
    private readonly meter: Meter,
  ) {
    this.unit = unitOf(site.kind.span as Span);
    this.items = [...partsOf(site.recipe)];
    sampler.swarm.spreadOut();
  }

  /** Gives whether the user's code accepted any of the cases. */
  *run(wanted: readonly number[]): Generator<Request, boolean, Result> {
    const { context, unit, meter } = this;
    const { largest } = context.coverage;
    const lengths = wanted.filter((length) => length > this.items.length);
    let before: Cost | undefined;
    let lastAccepted: number | undefined;
    for (const [index, length] of lengths.entries()) {
      const stop = this.timer(length);
      const recipe = unlessDiscarded(() => this.caseOf(length));
      if (recipe === undefined) return index > 0;
      const { verdict, build } = yield { recipe, isLarge: true };
      if (typeof verdict === 'object') {
        return !isExhaustion(verdict) || cutShort(context, `${counted(length, unit)} ran out of time, stack or memory`);
      }
      let cost = { length, ms: stop() };
      const isAccepted = verdict === 'held' && build.rejections === 0;
      if (!isAccepted && lastAccepted !== undefined && unit !== 'calls')
        return yield* this.boundary(lastAccepted, length);
      if (verdict === 'discarded') return index > 0;
      if (isAccepted) lastAccepted = length;
      largest[unit] = Math.max(largest[unit] ?? 0, length);
      const next = lengths[index + 1];
      // One pause, such as the garbage collector's, must not end the climb, so a case that may have had one is timed again.
      if (next && !meter.allows(before, cost, next) && (!before || meter.allowsAtBest(before, next))) {
        const stopAgain = this.timer(length);
        if (typeof (yield { recipe, isLarge: true }).verdict === 'object') return true;
        cost = { length, ms: Math.min(cost.ms, stopAgain()) };
      }
      meter.spent += Math.min(cost.ms, before && !next ? (2 * before.ms * length) / before.length : Infinity);
      if (next && !meter.allows(before, cost, next))
        return cutShort(context, `${counted(next, unit)} would take too much CPU time`);
      before = cost;
    }
    return true;
  }

  private timer(length: number): () => number {
    const { reckon } = this.context;
    return reckon ? () => reckon(length, this.unit) : stopwatch();
  }

  private caseOf(length: number): Recipe {
    if (length > this.items.length) {
      this.items = this.fill(length, this.sampler);
      // What the list held is known to be accepted, and may be why, as the start of a format is.
      for (const [index, item] of partsOf(this.site.recipe).entries()) this.items[index] = item;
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

function counted(length: number, unit: Unit): string {
  return `${String(length).replace(/\B(?=(\d{3})+$)/g, ',')} ${unit}`;
}
