import { checkFunctions, Mistake, sortOf } from '../../mistake.js';
import { kindOf, Shape } from '../../shape/shape.js';
import { t } from '../../shape/t.js';
import type { Fn } from '../options.js';

/** A builder's options, checked as they are read. */
export class Given {
  private readonly keys = new Set(['empty', 'from', 'mutable', 'capacity', 'partial', 'invariants']);

  constructor(
    readonly where: string,
    private readonly options: object,
  ) {}

  get known(): string[] {
    return [...this.keys];
  }

  function(key: string): Fn | undefined {
    checkFunctions(this.where, this.options, [], [key]);
    return this.read(key) as Fn | undefined;
  }

  flag(key: string): boolean {
    const value = this.read(key) ?? false;
    if (typeof value === 'boolean') return value;
    throw new Mistake(`${this.where}: ${key} must be true or false, but is ${sortOf(value)}.`);
  }

  /** A limit that is left out is infinite. */
  limit(key: string): number {
    const value = this.read(key);
    if (value === undefined) return Number.POSITIVE_INFINITY;
    if (typeof value === 'number' && Number.isInteger(value) && value > 0) return value;
    const found = typeof value === 'number' ? value : sortOf(value);
    throw new Mistake(`${this.where}: ${key} must be a whole number above 0, but is ${found}.`);
  }

  /** Some of the `known` names. */
  names(key: string, known: readonly string[]): readonly string[] {
    const value = this.read(key) ?? [];
    if (Array.isArray(value) && value.every((one) => known.includes(one))) return value;
    const advice =
      known.length > 0 ? `must be an array of names among ${known.join(', ')}` : 'has nothing to name here';
    throw new Mistake(`${this.where}: ${key} ${advice}.`);
  }

  shape(key: string): Shape<unknown> {
    return new Shape(kindOf(this.read(key) ?? t.int(), `${this.where}: ${key}`));
  }

  private read(key: string): unknown {
    this.keys.add(key);
    return Reflect.get(this.options, key);
  }
}
