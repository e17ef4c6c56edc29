// Large values: a few cases in which one list, string or chain is made ever longer, for as long as that stays cheap.
import { LIMITS } from '../../../limits.js';
import type { Span } from '../../../shape/kind.js';
import { partsOf, type Recipe } from '../../../shape/recipe.js';
import type { Site } from '../../../shape/sites.js';
import { fitText, isInTypeParameter, STRETCH } from '../axes.js';
import { replaced } from '../places.js';
import type { Place } from '../roles.js';
import { Sampler } from '../sampler.js';
import { Climb, type Line } from './climb.js';
import type { Unit } from './coverage.js';
import { cycled, type Fill, fillsFor } from './fills.js';
import { Meter } from './meter.js';
import type { Context, Stage } from './stage.js';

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
/** Lists with a stated maximum up to this are cheap, so all of them get there however long the others took. */
const MODEST = 10_000;
/** Of the lists with no stated maximum, only those among the first few grow. */
const MOST_SITES = 8;
/** A length that the code itself names is worth this many times the usual time. */
const FOR_NAMED_LENGTHS = 4;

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
    .filter(([span], index) => index < MOST_SITES || span.max <= LIMITS.length)
    .sort(([a], [b]) => UNITS.indexOf(unitOf(a)) - UNITS.indexOf(unitOf(b)))
    .map(([, site]) => ({ site }));
  return growTo(context, targets);
}

/** Each target gets its first fill before any gets its second. */
export function* growTo(context: Context, targets: readonly Target[]): Stage {
  const { law, sampler, trials, coverage, cases, reckon, elapsed } = context;
  const seed = sampler.next();
  const worth = Math.max(law.worthOfSize ?? 1, targets.some(({ length }) => length) ? FOR_NAMED_LENGTHS : 1);
  const meter = new Meter(cases, reckon ? 0 : elapsed(), worth);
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
      if (!fill || coverage.overrun) continue;
      if (meter.isSpent && span.max > MODEST) {
        if (round === 0) coverage.cut('its time ran out before every list and string had been grown');
        continue;
      }
      // Each climb has its own random numbers, so that where one stops does not change the next.
      const line = lineOf(site, fill, new Sampler(seed + round, nth, watched));
      const climb = new Climb(context, line, meter, `${seed} ${round} ${nth}`);
      const isAccepted = yield* climb.run(lengthsFor(span, round, length));
      // Many items are costly, so their second fill is only there in case a filter turns down the first.
      if (isAccepted && unitOf(span) === 'items') fills.length = 0;
    }
  }
}

function unitOf({ of }: Span): Unit {
  return of === 'characters' || of === 'bytes' || of === 'calls' ? of : 'items';
}

function lineOf(site: Site, fill: Fill, sampler: Sampler): Line {
  const span = site.kind.span as Span;
  let items = [...partsOf(site.recipe)];
  sampler.swarm.spreadOut();
  const at = (length: number): Recipe => {
    if (length > items.length) {
      items = fill(length, sampler);
      // What the list held is known to be accepted, and may be why, as the start of a format is. Keys would clash.
      const held = span.of === 'entries' ? [] : partsOf(site.recipe);
      for (const [index, item] of held.entries()) items[index] = item;
    }
    return replaced(site, fitText(site.kind, length < items.length ? items.slice(0, length) : items));
  };
  return { unit: unitOf(span), start: items.length, at };
}

function lengthsFor(span: Span, round: number, named: number | undefined): number[] {
  const unit = unitOf(span);
  const ladder = [...LENGTHS[unit === 'calls' ? unit : round > 0 && unit !== 'items' ? 'secondFill' : 'usual']];
  if (span.max <= LIMITS.length && unit !== 'calls') ladder.push(span.max);
  const lengths = named ? [...ladder.filter((length) => length < named - 1), named - 1, named, named + 1] : ladder;
  return [...new Set(lengths.map((length) => Math.min(length, span.max)))];
}
