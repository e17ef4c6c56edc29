// Runs ever larger cases along one line, for as long as they stay cheap.
import { figure } from '../../../figure.js';
import { unlessDiscarded } from '../../../shape/build.js';
import type { Recipe } from '../../../shape/recipe.js';
import { hashText } from '../../../value/hash.js';
import { bisect } from '../../bisect.js';
import { type Failure, isExhaustion } from '../../failure.js';
import type { Unit } from './coverage.js';
import { type Cost, type Meter, stopwatch } from './meter.js';
import { type Context, probe, type Request, type Result } from './stage.js';

/** A case that looks too slow is timed again, lest a pause or the compiler's first pass end the climb. */
const MOST_TIMINGS = 3;

/** The cases in which one part has each length. */
export interface Line {
  readonly unit: Unit;
  /** The length that it has to begin with. */
  readonly start: number;
  at(length: number): Recipe;
}

export class Climb {
  /** `name` tells it from the law's other climbs, in any process. */
  constructor(
    private readonly context: Context,
    private readonly line: Line,
    private readonly meter: Meter,
    private readonly name: string,
  ) {}

  /** Gives whether the user's code accepted any of the cases. */
  *run(wanted: readonly number[]): Generator<Request, boolean, Result> {
    const { line, meter } = this;
    const { unit } = line;
    const { coverage, trials } = this.context;
    const lengths = wanted.filter((length) => length > line.start);
    let before: Cost | undefined;
    let lastAccepted: number | undefined;
    for (const [index, length] of lengths.entries()) {
      // The clock decides how many steps came before, so a death can only be found again by this number.
      trials.renumber('grow', hashText(`${this.name} ${length}`) >>> 0);
      const made = stopwatch();
      const recipe = unlessDiscarded(() => line.at(length));
      if (recipe === undefined) return index > 0;
      // Most of the making is done once for all lengths, so it says little of what the next will cost.
      if (!this.context.reckon) meter.spent += made();
      const stop = this.timer(length);
      const { verdict, build } = yield { recipe, isLarge: true };
      if (typeof verdict === 'object' && isExhaustion(verdict)) return this.endAt(recipe, length, verdict);
      // After a failure it is only resumed in the search for further bugs, and a larger size may hold one.
      const cost = { length, ms: stop() };
      const isAccepted = verdict !== 'discarded' && build.rejections === 0;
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

  private endAt(recipe: Recipe, length: number, { death }: Failure): true {
    const { coverage, trials, elapsed, reckon } = this.context;
    const size = `${figure(length)} ${this.line.unit}`;
    // No smooth growth in cost lets one case that was predicted to be quick outlast all the others together.
    if (death) coverage.overrun = { found: { recipe }, death, size, isSudden: !reckon && elapsed() < trials.timeout };
    return coverage.cut(`${size} ran out of time, stack or memory`);
  }

  private timer(length: number): () => number {
    const { reckon } = this.context;
    return reckon ? () => reckon(length, this.line.unit) : stopwatch();
  }

  /** Runs the last length that the user's code accepts, and the first that it rejects. */
  private *boundary(accepted: number, rejected: number): Generator<Request, boolean, Result> {
    const isAccepted = (length: bigint): boolean =>
      probe(this.context, this.line.at(Number(length)), 'grow') === 'accepted';
    const edge = Number(yield* bisect<Request, Result>(BigInt(accepted), BigInt(rejected), isAccepted));
    for (const length of [edge, edge + 1]) yield { recipe: this.line.at(length), isLarge: true };
    return true;
  }
}
