// Large values: a few cases in which one list, string or chain is made ever longer, for as long as that stays cheap.

import { DEFAULTS, LIMITS } from '../../../limits.js';
import { unlessDiscarded } from '../../../shape/build.js';
import { clamp, type Span } from '../../../shape/kind.js';
import { type CharacterKind, codePoints } from '../../../shape/kinds/character.js';
import type { ChoiceKind } from '../../../shape/kinds/choice.js';
import { partsOf, type Recipe } from '../../../shape/recipe.js';
import type { Site } from '../../../shape/sites.js';
import { bisect } from '../../bisect.js';
import type { Failure } from '../../failure.js';
import { isExhausted } from '../../supervisor.js';
import { fitText, isInTypeParameter, STRETCH } from '../axes.js';
import { drawCall } from '../lists.js';
import { type Place, replaced } from '../places.js';
import { Sampler } from '../sampler.js';
import type { Unit } from './coverage.js';
import { type Context, probe, type Request, type Result, type Stage } from './stage.js';

/** Some lengths are whole chunks of a common size, and others leave a remainder. */
const LENGTHS: Record<Unit, readonly number[]> = {
  characters: [STRETCH, 1024, 2000, 4099, 16_384, 65_536, 70_001],
  bytes: [STRETCH, 1024, 2000, 4099, 16_384, 65_536, 70_001],
  items: [STRETCH, 1024, 2000, 4099, 16_384, 70_001],
  calls: [STRETCH, 1030],
};
const UNITS = Object.keys(LENGTHS);
/** Lists with a stated maximum up to this are cheap, so all of them get there. Of the others only the first few grow. */
const MODEST = 5000;
const MOST_SITES = 8;
const MOST_OPERATIONS = 6;
const CYCLE = { tries: 64, size: 6 };
/**
 * Milliseconds of CPU time at the default budget: for a case whose cost grows as its length does, for one whose cost
 * grows faster, and for a law's climbs before no other is begun.
 */
const ALLOWED = { linear: 120, steep: 30, law: 100 };
/** Characters of one to four bytes in UTF-8. */
const MIXED_TEXT = codePoints('aaé中中 \n😀');

/** Gives so many more items for a list. */
type Fill = (count: number, sampler: Sampler) => Recipe[];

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
}

export function growth(context: Context, places: readonly Place[]): Stage {
  return growTo(
    context,
    sitesToGrow(places).map((site) => ({ site })),
  );
}

export function* growTo(context: Context, targets: readonly Target[]): Stage {
  const seed = context.sampler.next();
  const meter = new Meter(context);
  const watched = (accepts: () => boolean): boolean => context.trials.step('grow') !== undefined || accepts();
  for (const [nth, { site, length }] of targets.entries()) {
    const span = site.kind.span as Span;
    const ladder = LENGTHS[unitOf(span)].concat(span.max <= LIMITS.length && span.of !== 'calls' ? [span.max] : []);
    const lengths = length ? [...ladder.filter((rung) => rung < length - 1), length - 1, length, length + 1] : ladder;
    for (const fill of fillsFor(context, site)) {
      // Each climb has its own random numbers, so that where one stops does not change the next.
      const isAccepted = yield* new Climb(context, site, fill, new Sampler(seed, nth, watched), meter).run(lengths);
      // Many items are costly, so their second fill is only there in case a filter turns down the first.
      if (isAccepted && unitOf(span) === 'items') break;
    }
  }
}

function unitOf({ of }: Span): Unit {
  return of === 'characters' || of === 'bytes' || of === 'calls' ? of : 'items';
}

/** One site for each list in the law's shapes, the cheapest units first. */
function sitesToGrow(places: readonly Place[]): Site[] {
  const bySpan = new Map<Span, Site>();
  for (const { site } of places) {
    const { span } = site.kind;
    const mayGrow = span && span.of !== 'answers' && span.max > STRETCH && !isInTypeParameter(site);
    if (mayGrow && !bySpan.has(span)) bySpan.set(span, site);
  }
  const rank = ([span]: [Span, Site]): number => UNITS.indexOf(unitOf(span));
  return [...bySpan]
    .filter(([span], index) => index < MOST_SITES || span.max <= MODEST)
    .sort((a, b) => rank(a) - rank(b))
    .map(([, site]) => site);
}

/** Goes round and round a few items that filters accept, as they would turn down one or another of thousands. */
function cycled(context: Context, site: Site): Fill {
  const { item } = site.kind.span as Span;
  const items = partsOf(site.recipe);
  let accepted: Recipe[] | undefined;
  const drawAccepted = (sampler: Sampler): Recipe[] => {
    const one = unlessDiscarded(() => sampler.drawCase(item, CYCLE.size));
    return one !== undefined && probe(context, replaced(site, [...items, one]), 'grow') === 'accepted' ? [one] : [];
  };
  return (count, sampler) => {
    accepted ??= Array.from({ length: CYCLE.tries }, () => drawAccepted(sampler)).flat();
    const cycle = accepted.length > 0 ? accepted : [items.at(-1) ?? item.simplest.recipe];
    return Array.from({ length: count }, (_, index) => cycle[index % cycle.length]);
  };
}

function fillsFor(context: Context, site: Site): Fill[] {
  const [span, items] = [site.kind.span as Span, partsOf(site.recipe)];
  const { item, of } = span;
  const drawn: Fill = (count, sampler) => sampler.list({ ...span, min: 0 }, 1, count);
  const repeated: Fill = (count) => Array(count).fill(items.at(-1) ?? item.simplest.recipe);
  const each =
    (make: (sampler: Sampler) => Recipe): Fill =>
    (count, sampler) => {
      const made: Recipe[] = new Array(count);
      for (let index = 0; index < count; index++) made[index] = make(sampler);
      return made;
    };
  if (of === 'characters' && (item as CharacterKind).isUnicode)
    return [each((sampler) => sampler.pick(MIXED_TEXT)), repeated];
  if (of !== 'calls') return [drawn, unitOf(span) === 'items' ? cycled(context, site) : repeated];
  // A structure only gets large if one operation is called over and over.
  const calls = item as ChoiceKind;
  const operations = calls.options.length > 1 ? [...calls.options.keys()].slice(0, MOST_OPERATIONS) : [];
  return [drawn, ...operations.map((option) => each((sampler) => drawCall(sampler, calls, option, 0)))];
}

/** Measures work as CPU time and time spent awaiting. Time in which the process was held up does not count. */
class Meter {
  spent = 0;
  /** A smaller budget allows less time too. */
  private readonly scale: number;

  constructor(private readonly context: Context) {
    this.scale = Math.min(1, context.cases / DEFAULTS.cases);
  }

  get isSpent(): boolean {
    return this.spent > ALLOWED.law * this.scale;
  }

  /** Cost is taken to follow a power of the length: the one that the last two cases show, or else the square. */
  allows(before: Cost | undefined, last: Cost, next: number): boolean {
    const seen = before ? Math.log((last.ms + 0.2) / (before.ms + 0.2)) / Math.log(last.length / before.length) : 2;
    const power = clamp(seen, 1, 3);
    const allowed = before && power > 1.6 ? ALLOWED.steep : ALLOWED.linear;
    return last.ms * (next / last.length) ** power <= allowed * this.scale;
  }

  start(length: number, unit: Unit): () => number {
    const { reckon } = this.context;
    if (reckon) return () => reckon(length, unit);
    const [wall, cpu, { idle }] = [performance.now(), process.cpuUsage(), performance.eventLoopUtilization()];
    return () => {
      const { user, system } = process.cpuUsage(cpu);
      const awaiting = performance.eventLoopUtilization().idle - idle;
      return Math.min(performance.now() - wall, (user + system) / 1000 + awaiting);
    };
  }
}

/** Makes the list at one site longer and longer, in one way. */
class Climb {
  private readonly span: Span;
  private readonly unit: Unit;
  private items: readonly Recipe[];

  constructor(
    private readonly context: Context,
    private readonly site: Site,
    private readonly fill: Fill,
    private readonly sampler: Sampler,
    private readonly meter: Meter,
  ) {
    this.span = site.kind.span as Span;
    this.unit = unitOf(this.span);
    this.items = partsOf(site.recipe);
    // Distinct items make the largest sets, and every operation has its turn.
    Object.assign(sampler.swarm, {
      numbers: 'oneMagnitude',
      reach: 2 ** 20,
      reuse: 0,
      reuseByOperation: 0,
      options: -1,
    });
  }

  /** Gives whether the user's code accepted any of the cases. */
  *run(wanted: readonly number[]): Generator<Request, boolean, Result> {
    const { span, unit, meter } = this;
    const { coverage } = this.context;
    const lengths = [...new Set(wanted.map((length) => Math.min(length, span.max)))].filter(
      (length) => length > this.items.length,
    );
    if (meter.isSpent && span.max > MODEST)
      return this.cutShort('its time ran out before every list and string had been grown');
    let before: Cost | undefined;
    let lastClean: number | undefined;
    for (const [index, length] of lengths.entries()) {
      const stop = meter.start(length, unit);
      const recipe = unlessDiscarded(() => this.caseOf(length));
      if (recipe === undefined) return index > 0;
      const { verdict, build } = yield { recipe, isLarge: true };
      if (typeof verdict === 'object') {
        return !isExhaustion(verdict) || this.cutShort(`${length} ${unit} ran out of time, stack or memory`);
      }
      let cost = { length, ms: stop() };
      const isClean = verdict === 'held' && build.rejections === 0;
      if (!isClean && lastClean !== undefined && unit !== 'calls') return yield* this.boundary(lastClean, length);
      if (verdict === 'discarded') return index > 0;
      if (isClean) lastClean = length;
      coverage.largest[unit] = Math.max(coverage.largest[unit] ?? 0, length);
      const next = lengths[index + 1];
      if (next && !meter.allows(before, cost, next)) {
        // One pause, such as the garbage collector's, must not end the climb, so the case is timed once more.
        const stopAgain = meter.start(length, unit);
        if (typeof (yield { recipe, isLarge: true }).verdict === 'object') return true;
        cost = { length, ms: Math.min(cost.ms, stopAgain()) };
        meter.spent += cost.ms;
        if (!meter.allows(before, cost, next)) return this.cutShort(`${next} ${unit} would take too much CPU time`);
      }
      meter.spent += cost.ms;
      before = cost;
    }
    return true;
  }

  private caseOf(length: number): Recipe {
    if (length > this.items.length) this.items = this.items.concat(this.fill(length - this.items.length, this.sampler));
    return replaced(this.site, fitText(this.site.kind, this.items.slice(0, length)));
  }

  /** Runs the last length that the user's code accepts, and the first that it rejects. */
  private *boundary(accepted: number, rejected: number): Generator<Request, boolean, Result> {
    const isAccepted = (length: bigint): boolean =>
      probe(this.context, this.caseOf(Number(length)), 'grow') === 'accepted';
    const edge = Number(yield* bisect<Request, Result>(BigInt(accepted), BigInt(rejected), isAccepted));
    for (const length of [edge, edge + 1]) yield { recipe: this.caseOf(length), isLarge: true };
    return true;
  }

  private cutShort(why: string): true {
    this.context.coverage.cutShort ??= `The search for large values was cut short: ${why}.`;
    return true;
  }
}

interface Cost {
  readonly length: number;
  readonly ms: number;
}
