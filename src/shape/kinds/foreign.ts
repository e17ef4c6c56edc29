import { isObject } from '../../value/inspect.js';
import { Kind } from '../kind.js';
import { type Listing, row } from '../listing.js';
import { Random } from '../random.js';
import { partsOf, type Recipe } from '../recipe.js';
import type { Source } from '../source.js';

/** A value from a fast-check arbitrary, with what the arbitrary needs to shrink it. */
export interface Generated<T> {
  readonly value: T;
  readonly value_: T;
  readonly context: unknown;
}

/** A fast-check arbitrary, of version 3, 4 or 5 and from any installed copy. */
export interface ForeignArbitrary<T> {
  generate(random: never, bias: number | undefined): Generated<T>;
  shrink(value: never, context: unknown): Iterable<Generated<unknown>>;
}

export function isForeignArbitrary(value: unknown): value is ForeignArbitrary<unknown> {
  return isObject(value) && typeof value.generate === 'function' && typeof value.shrink === 'function';
}

/** What the arbitraries of those three versions ask of their source of randomness. */
class Dice {
  constructor(private readonly random: Random) {}

  clone(): Dice {
    return new Dice(this.random.fork());
  }

  nextInt(min = -(2 ** 31), max = 2 ** 31 - 1): number {
    return this.random.between(min, max);
  }

  nextBigInt(min: bigint, max: bigint): bigint {
    return this.random.bigBetween(min, max);
  }

  next(bits: number): number {
    return this.random.between(0, 2 ** bits - 1);
  }

  nextBoolean(): boolean {
    return this.random.oneIn(2);
  }

  nextDouble(): number {
    return this.random.fraction();
  }

  /** Version 3 writes the 64-bit integers behind its doubles as a sign and two words. */
  nextArrayInt(min: Words, max: Words): Words {
    const whole = ({ sign, data }: Words): bigint =>
      BigInt(sign) * data.reduce((high, word) => (high << 32n) + BigInt(word), 0n);
    const drawn = this.nextBigInt(whole(min), whole(max));
    const magnitude = drawn < 0n ? -drawn : drawn;
    return { sign: drawn < 0n ? -1 : 1, data: [Number(magnitude >> 32n), Number(magnitude & 0xffffffffn)] };
  }
}

interface Words {
  readonly sign: number;
  readonly data: readonly number[];
}

/** A seed, fast-check's bias factor or 0, and which of the arbitrary's own shrinks was taken at each step. */
type Path = readonly number[];

const LISTED = 8;
const MOST_SHRINKS = 2000;

/** The values of a fast-check arbitrary. */
export class ForeignKind extends Kind {
  readonly family = 'arbitrary';

  constructor(private readonly arbitrary: ForeignArbitrary<unknown>) {
    super();
  }

  protected list(): Listing {
    return row(LISTED, (seed) => [seed, 2], Infinity);
  }

  draw(source: Source): Path {
    return [source.next(), source.pick([0, 2, 2, 3, 5])];
  }

  /** Generates and shrinks again from the seed, which keeps values fresh, and gives the steps that could be followed. */
  private follow([seed, bias, ...steps]: Path): { generated: Generated<unknown>; followed: number } {
    let generated = this.arbitrary.generate(new Dice(new Random(seed)) as never, bias || undefined);
    for (const [followed, step] of steps.entries()) {
      let skipped = 0;
      let next: Generated<unknown> | undefined;
      for (const shrunk of this.shrinksOf(generated)) {
        if (skipped++ < step) continue;
        next = shrunk;
        break;
      }
      if (!next) return { generated, followed };
      generated = next;
    }
    return { generated, followed: steps.length };
  }

  private shrinksOf({ value_, context }: Generated<unknown>): Iterable<Generated<unknown>> {
    return this.arbitrary.shrink(value_ as never, context);
  }

  build(recipe: Path): unknown {
    return this.follow(recipe).generated.value;
  }

  fit(recipe: Recipe): Recipe {
    const path = partsOf(recipe);
    if (path.length < 2 || !path.every(Number.isSafeInteger)) return this.simplest.recipe;
    return path.length === 2 ? path : path.slice(0, 2 + this.follow(path as Path).followed);
  }

  /** Only the arbitrary knows what is simpler, so the more it has shrunk a value, the simpler that is. */
  override rank(recipe: Path, ranks: number[]): void {
    ranks.push(-recipe.length);
  }

  override *simpler(recipe: Path): Iterable<Recipe> {
    let step = 0;
    for (const _ of this.shrinksOf(this.follow(recipe).generated)) {
      yield [...recipe, step];
      if (++step >= MOST_SHRINKS) return;
    }
  }
}
