import { LIMITS } from '../../limits.js';
import { CannotGenerate, NoValue, type Path } from '../path.js';
import { type Demand, only } from '../spec.js';

export interface Size {
  readonly min: number;
  readonly max: number;
}

/** The tightest bounds on the number of characters, items or keys. */
export function sizeOf(demands: readonly Demand[], path: Path): Size {
  const sizes = only('size', demands);
  const min = Math.ceil(Math.max(0, ...sizes.map((size) => size.min ?? 0)));
  const max = Math.floor(Math.min(...sizes.map((size) => size.max ?? Infinity)));
  if (min > max) throw new NoValue(path, `its least size (${min}) is above its greatest (${max})`);
  if (min > LIMITS.length)
    throw new CannotGenerate(path, `its least size (${min}) is above our limit of ${LIMITS.length}`);
  return { min, max };
}
