import type { Inspection } from '../inspection.js';
import type { Source } from '../source.js';
import { IntegerKind } from './integer.js';

export const LAST_MOMENT = 8.64e15;
const HOUR = 3_600_000;
const DAY = 24 * HOUR;
/** How far apart two dates of one case may be put. */
const GAPS = [1, 1, 999, 60_000, HOUR, 5 * HOUR, 12 * HOUR, DAY, DAY, 7 * DAY, 30 * DAY, 365 * DAY];

const AWKWARD_MOMENTS = [
  '2000-02-29',
  '2024-02-29',
  '2025-01-01',
  '2024-03-01',
  '2025-02-01',
  '2100-03-01',
  '2024-03-10T07:00:00Z',
  '2024-10-27T01:00:00Z',
  '2038-01-19T03:14:08Z',
  '1900-01-01',
  '0100-01-01',
  '0000-01-01',
  '+010000-01-01',
].flatMap((text) => [Date.parse(text), Date.parse(text) - 1]);

/** Valid dates. The recipe is the time in milliseconds. */
export class DateKind extends IntegerKind {
  override readonly family = 'date';
  override readonly isOwnValue = false;

  /** Two dates are near when they are hours or days apart, and not only milliseconds. */
  override draw(source: Source): number {
    const moment = super.draw(source);
    return source.echo !== 0 && source.oneIn(3) ? this.nudge(moment, source) : moment;
  }

  override nudge(recipe: number, source: Source): number {
    return this.fit(recipe + source.step() * source.pick(GAPS));
  }

  protected override drawNew(source: Source): number {
    if (source.oneIn(2)) return super.drawNew(source);
    // People's dates are mostly within a lifetime of now, and often at midnight.
    const moment = source.between(-50 * 365, 100 * 365) * DAY + (source.oneIn(3) ? 0 : source.below(DAY));
    return moment >= this.min && moment <= this.max ? moment : source.between(this.min, this.max);
  }

  protected override awkwardValues(): readonly number[] {
    return AWKWARD_MOMENTS;
  }

  override build(recipe: number): Date {
    return new Date(recipe);
  }

  override admits(value: unknown, inspection?: Inspection): boolean {
    if (!inspection) return value instanceof Date;
    const isValid = value instanceof Date && !Number.isNaN(value.getTime());
    return inspection.demand(isValid, value, 'is not a valid Date') && inspection.within(value, value, this.stated);
  }
}
