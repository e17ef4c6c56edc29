import type { Inspection } from '../inspection.js';
import type { Source } from '../kind.js';
import { IntegerKind } from './integer.js';

export const LAST_MOMENT = 8.64e15;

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

  override draw(source: Source): number {
    return source.date(this);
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
