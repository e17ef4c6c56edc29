import { Build, DISCARD } from './build.js';
import type { Kind } from './kind.js';
import { Random } from './random.js';
import type { Recipe } from './recipe.js';

/** Runs a piece of the user's code that says whether it accepts something. The search supplies one that is watched. */
export type Probe = (accepts: () => boolean) => boolean;

/** `reach` values that are not a distance: numbers of every magnitude, only awkward ones, or a rising or falling run. */
const WIDE = 0;
export const EDGY = -1;
const RISING = -2;
const FALLING = -3;

const NARROW = 200;
/** Stands for a power of two, chosen anew for each case. */
const SOME_MAGNITUDE = -4;

const repeat = (times: number, value: number): number[] => Array(times).fill(value);
const REACHES = [
  ...[...repeat(7, WIDE), ...repeat(3, EDGY), RISING, FALLING],
  ...[1, 2, 3, 4, 6, 8, 12, 20, 40, NARROW],
  ...[...repeat(6, SOME_MAGNITUDE), ...repeat(4, 2 ** 54)],
];
const ECHOES = [0, 0, 0, 0, 24, 48, 96, 160];
const NEARBY = [...repeat(40, 0), ...[1, 1, 1, 1, 2, 2, 3, 4, 5, 6, 7, 8].flatMap((step) => [step, -step])];
const STEPS = [1, -1, 1, -1, 1, -1, 2, -2];
/** The chance, out of 256, of the second of two options, when the swarm has neither, the first, the second or both. */
const LEANINGS = [128, 2, 254, 128];
const REMEMBERED = 256;
/** How many earlier parts are looked at to find one that can be used again. */
const LOOKS = 12;
const FEW_PARTS = 8;

/**
 * Where random recipes come from. Each case has a temper of its own, since bugs that even draws would hardly ever meet
 * are common in cases that use few values, few operations, or the same thing twice.
 */
export class Source extends Random {
  /** How far numbers stray from zero in this case. */
  reach = WIDE;
  /** Whether numbers keep to the positive side where they can. */
  positive = false;
  /** The chance, out of 256, that a draw repeats an earlier one exactly or nearly. */
  echo = 0;
  /** One bit for each option of a choice: the unset ones are seldom taken in this case. */
  swarm = -1;
  /** Two bits for each operation of a chain, on how often it repeats earlier values; 0 to leave that to `echo`. */
  habits = 0;
  /** Whether what nests through lists is a thin tower in this case, and not a bush. */
  isDeep = false;
  /** Whether a whole number beside a list or string is taken from its length in this case, as an index or a width is. */
  measures = false;
  /** The index, within its tuple or record, of the part being drawn. */
  column = 0;
  /** What kinds remember from case to case of one law, by family. */
  readonly memory = new Map<string, unknown>();

  private readonly numbers = new Float64Array(REMEMBERED);
  private readonly columns = new Int32Array(REMEMBERED);
  private numberCount = 0;
  /** The parts drawn so far in this case, with their kinds and sizes. The oldest are overwritten. */
  private readonly recipes: Recipe[] = [];
  private readonly kinds: Kind[] = [];
  private readonly sizes: number[] = [];
  private partCount = 0;
  private partsToSkip = 0;

  constructor(
    seed: number,
    stream = 0,
    readonly probe: Probe = (accepts) => accepts(),
  ) {
    super(seed, stream);
  }

  /** A recipe for a new case. Throws `DISCARD` if some filter found nothing it accepts. */
  drawCase(kind: Kind, size: number): Recipe {
    this.numberCount = 0;
    this.partCount = 0;
    this.partsToSkip = 0;
    this.changeTemper();
    return kind.draw(this, size);
  }

  changeTemper(): void {
    const bits = this.next();
    this.echo = ECHOES[bits & 7];
    const reach = REACHES[(bits >> 3) & 31];
    this.reach = reach === SOME_MAGNITUDE ? 256 << this.below(23) : reach;
    this.positive = ((bits >> 8) & 7) < 3;
    this.swarm = bits < 0 ? -1 : this.next();
    this.habits = (bits >> 11) & 3 ? this.next() : 0;
    this.isDeep = ((bits >> 13) & 15) === 0;
    this.measures = ((bits >> 17) & 7) === 0;
  }

  changeSwarm(): void {
    this.swarm = this.next();
  }

  /** Whether this case keeps to so few numbers that they repeat by themselves. */
  get isNarrow(): boolean {
    return this.reach > 0 && this.reach <= NARROW;
  }

  /** Whether numbers in this case may depend on earlier ones, and so must go through `echoNumber` and `rememberNumber`. */
  get relatesNumbers(): boolean {
    return this.echo !== 0 || this.reach <= RISING;
  }

  /** Draws a part, which may be one drawn before in this case, or a near miss of one. */
  draw(kind: Kind, size: number): Recipe {
    return this.echo === 0 || !kind.reusable || this.partsToSkip-- > 0
      ? kind.draw(this, size)
      : this.drawOrReuse(kind, size);
  }

  private drawOrReuse(kind: Kind, size: number): Recipe {
    const count = this.partCount;
    const bits = this.next();
    // After the first few, only some parts take part, or a large value would be nothing but copies.
    this.partsToSkip = count < FEW_PARTS ? 0 : (bits >> 8) & 15;
    const earlier = count > 0 && (bits & 255) < this.echo ? this.earlierPart(kind, size) : undefined;
    if (earlier !== undefined) return this.oneIn(2) ? earlier : kind.nudge(earlier, this);
    const recipe = kind.draw(this, size);
    const slot = this.partCount++ & (REMEMBERED - 1);
    this.recipes[slot] = recipe;
    this.kinds[slot] = kind;
    this.sizes[slot] = size;
    return recipe;
  }

  private earlierPart(kind: Kind, size: number): Recipe | undefined {
    const count = Math.min(this.partCount, REMEMBERED);
    // A whole is drawn after its parts, so the last part drawn is the term just before this one.
    const start = this.oneIn(2) ? this.partCount - 1 : this.below(count);
    for (let look = 0; look < Math.min(count, LOOKS); look++) {
      const slot = ((start & (REMEMBERED - 1)) - look + count) % count;
      const other = this.kinds[slot];
      // Reusing large terms in small places would let a value double at every level.
      if (this.sizes[slot] > 2 * size + 4) continue;
      if (other === kind) return this.recipes[slot];
      if (other.family === kind.family) return kind.fit(this.recipes[slot]);
    }
    return undefined;
  }

  /** A number drawn earlier in this case or one close to it; NaN when it is time for a new one. */
  echoNumber(): number {
    const count = this.numberCount;
    if (count === 0) return Number.NaN;
    const bits = this.next();
    if ((bits & 255) < this.echo) {
      // A key is mostly wanted where a key goes, so a few tries go to finding a number from the same column.
      const known = Math.min(count, REMEMBERED);
      let slot = ((bits >>> 16) * known) >>> 16;
      for (let tries = 2; tries > 0 && this.columns[slot] !== this.column; tries--) slot = this.below(known);
      return this.numbers[slot] + NEARBY[(bits >> 8) & 63];
    }
    if (this.reach > RISING) return Number.NaN;
    const last = this.numbers[(count - 1) & (REMEMBERED - 1)];
    return last + (this.reach === RISING ? 1 : -1) * (1 + this.below(3));
  }

  rememberNumber(value: number): number {
    const slot = this.numberCount++ & (REMEMBERED - 1);
    this.numbers[slot] = value;
    this.columns[slot] = this.column;
    return value;
  }

  /** A small step up or down. */
  step(): number {
    return STEPS[this.next() & 7];
  }

  /** One of `count` options, favouring those of this case's swarm. */
  option(count: number): number {
    if (count === 2) return ((this.next() & 255) + LEANINGS[(this.swarm >>> 2) & 3]) >>> 8;
    let index = this.below(count);
    for (let tries = 0; tries < 6 && !((this.swarm >>> (index + count)) & 1); tries++) index = this.below(count);
    return index;
  }

  /** A recipe that differs from the given one in one small place. */
  nudge(kind: Kind, recipe: Recipe): Recipe {
    return kind.nudge(recipe, this);
  }

  /** Whether a recipe builds without being turned down. One that throws counts, so that a case reports the throw. */
  accepts(kind: Kind, recipe: Recipe): boolean {
    return this.probe(() => {
      try {
        kind.build(recipe, new Build());
        return true;
      } catch (thrown) {
        return thrown !== DISCARD;
      }
    });
  }
}
