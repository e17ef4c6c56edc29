// The bounds that shapes take, and the errors for bad ones.
import { LIMITS } from '../limits.js';
import { checkKeys, checkWhole, Mistake } from '../mistake.js';

export interface Bounds<T> {
  readonly min?: T;
  readonly max?: T;
}

export interface Lengths {
  readonly minLength?: number;
  readonly maxLength?: number;
}

export function lengthsOf(where: string, options: Lengths, more: string[] = []): { min: number; max: number } {
  checkKeys(where, options, ['minLength', 'maxLength', ...more]);
  const { minLength: min = 0, maxLength: max = Infinity } = options;
  checkWhole(`${where}: minLength`, min, 0, LIMITS.length);
  if (max !== Infinity) checkWhole(`${where}: maxLength`, max, min, Number.MAX_SAFE_INTEGER);
  return { min, max };
}

export function checkOrder<T>(where: string, min: T, max: T, type: 'number' | 'bigint' = 'number'): void {
  const wrong = [min, max].find((bound) => typeof bound !== type || Number.isNaN(bound));
  if (wrong !== undefined) throw new Mistake(`${where}: a bound must be a valid ${type}, but one is ${String(wrong)}.`);
  if (min > max) throw new Mistake(`${where} has no value: min (${min}) is above max (${max}). Swap or widen them.`);
}

export function checkNoOptions(where: string, given: readonly unknown[]): void {
  if (given.length > 0) throw new Mistake(`${where} takes no options. Narrow it with filter, or use another shape.`);
}
