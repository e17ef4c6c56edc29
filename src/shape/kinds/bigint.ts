import type { Inspection } from '../inspection.js';
import type { Source } from '../kind.js';
import { type Axis, clamp, Kind } from '../kind.js';
import { type Listing, row } from '../listing.js';
import type { Bounds } from '../options.js';
import type { Recipe } from '../recipe.js';
import { nthOffset } from './integer.js';

const AWKWARD = [53n, 64n, 63n, 32n, 31n, 8n, 16n, 128n].flatMap((power) => {
  const edge = 1n << power;
  return [edge + 1n, edge, edge - 1n, -edge, -edge - 1n];
});

/** Big integers in a range. The recipe is the number in decimal. */
export class BigIntKind extends Kind {
  readonly family = 'bigint';
  readonly origin: bigint;

  constructor(
    readonly min: bigint,
    readonly max: bigint,
    /** The bounds that the user gave. */
    private readonly stated: Bounds<bigint> = {},
  ) {
    super();
    this.origin = clamp(0n, min, max);
  }

  protected list(): Listing {
    const { min, max, origin } = this;
    const total = Number(max - min + 1n);
    const nth = (index: number): string =>
      String(origin + BigInt(nthOffset(index, Number(origin - min), Number(max - origin))));
    return row(Math.min(total, Number.MAX_SAFE_INTEGER), nth, total);
  }

  draw(source: Source): string {
    return String(source.bigint(this));
  }

  override edges(): string[] {
    const { min, max } = this;
    return [max, min, ...AWKWARD, max - 1n, min + 1n].filter((edge) => edge >= min && edge <= max).map(String);
  }

  build(recipe: string): bigint {
    return BigInt(recipe);
  }

  fit(recipe: Recipe): string {
    const isWhole = typeof recipe === 'string' && /^-?\d+$/.test(recipe);
    return String(isWhole ? clamp(BigInt(recipe), this.min, this.max) : this.origin);
  }

  override scale(recipe: string): Axis {
    return { position: BigInt(recipe), min: this.min, max: this.max, at: String };
  }

  override admits(value: unknown, inspection?: Inspection): boolean {
    const isBig = typeof value === 'bigint';
    return inspection
      ? inspection.demand(isBig, value, 'is not a bigint') && inspection.within(value, value, this.stated)
      : isBig;
  }
}
