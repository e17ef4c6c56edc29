import { Build, DISCARD } from './build.js';
import { clamp, type Kind } from './kind.js';
import { Random } from './random.js';
import { partsOf, type Recipe } from './recipe.js';

/** Runs a piece of the user's code that says whether it accepts something. The search supplies one that is watched. */
export type Probe = (accepts: () => boolean) => boolean;

/** `reach` values that are not a distance: numbers of every magnitude, only awkward ones, or a rising or falling run. */
export const WIDE = 0;
export const EDGY = -1;
export const RISING = -2;
export const FALLING = -3;

const REACHES = [WIDE, WIDE, WIDE, WIDE, WIDE, WIDE, EDGY, EDGY, RISING, FALLING, 1, 3, 6, 12, 40, 200];
const ECHOES = [0, 0, 0, 0, 24, 48, 96, 160];
const NEARBY = [0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, -1, -1, 2, -2];
const REMEMBERED_NUMBERS = 256;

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
  /** What kinds remember from case to case of one law, by family. */
  readonly memory = new Map<string, unknown>();

  private readonly numbers = new Float64Array(REMEMBERED_NUMBERS);
  private numberCount = 0;
  private readonly drawn = new Map<string, { recipe: Recipe; size: number }[]>();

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
    if (this.drawn.size > 0) this.drawn.clear();
    this.echo = this.pick(ECHOES);
    this.changeTemper();
    return kind.draw(this, size);
  }

  changeTemper(): void {
    this.reach = this.pick(REACHES);
    this.positive = this.oneIn(3);
    this.swarm = this.oneIn(2) ? -1 : this.next();
  }

  /** Draws a part, which may be one drawn before in this case, or a near miss of one. */
  draw(kind: Kind, size: number): Recipe {
    return this.echo === 0 || !kind.reusable ? kind.draw(this, size) : this.drawOrReuse(kind, size);
  }

  private drawOrReuse(kind: Kind, size: number): Recipe {
    let earlier = this.drawn.get(kind.family);
    if (!earlier) {
      earlier = [];
      this.drawn.set(kind.family, earlier);
    } else if (earlier.length > 0 && this.below(earlier.length > 3 ? 1024 : 256) < this.echo) {
      const old = this.pick(earlier);
      // Reusing large terms in small places would let a value double at every level.
      if (old.size <= 2 * size + 4) {
        const fitted = kind.fit(old.recipe);
        return this.oneIn(2) ? fitted : this.nudge(kind, fitted);
      }
    }
    const recipe = kind.draw(this, size);
    earlier.push({ recipe, size });
    return recipe;
  }

  /** A number drawn earlier in this case or one close to it; NaN when it is time for a new one. */
  echoNumber(): number {
    const count = this.numberCount;
    if (count === 0) return Number.NaN;
    if (this.echo !== 0 && (this.next() & 255) < this.echo) {
      const earlier = this.numbers[this.below(Math.min(count, REMEMBERED_NUMBERS))];
      return earlier + (this.oneIn(8) ? this.below(17) - 8 : this.pick(NEARBY));
    }
    if (this.reach > RISING) return Number.NaN;
    const last = this.numbers[(count - 1) & (REMEMBERED_NUMBERS - 1)];
    return last + (this.reach === RISING ? 1 : -1) * (1 + this.below(3));
  }

  rememberNumber(value: number): number {
    this.numbers[this.numberCount++ & (REMEMBERED_NUMBERS - 1)] = value;
    return value;
  }

  /** One of `count` options, favouring those of this case's swarm. */
  option(count: number): number {
    let index = this.below(count);
    for (let tries = 0; tries < 6 && !((this.swarm >>> (index + count)) & 1); tries++) index = this.below(count);
    return index;
  }

  /** A recipe that differs from the given one in one small place. */
  nudge(kind: Kind, recipe: Recipe): Recipe {
    return kind.fit(this.alter(kind.resolve(), recipe));
  }

  private alter(kind: Kind, recipe: Recipe): Recipe {
    const [axis] = kind.span ? [] : kind.axes(recipe);
    if (axis) return axis.at(clamp(axis.position + BigInt(this.pick([1, -1, 1, -1, 2, -2])), axis.min, axis.max));
    const parts = partsOf(recipe);
    if (kind.span && (parts.length === 0 || this.oneIn(2))) return this.alterList(kind.span.item, parts);
    const places = parts.flatMap((_, index) => (kind.partAt(recipe, index) ? [index] : []));
    const index = places[this.below(places.length)];
    const part = index === undefined || this.oneIn(12) ? undefined : kind.partAt(recipe, index);
    return part ? parts.with(index, this.alter(part.resolve(), parts[index])) : kind.draw(this, 2);
  }

  private alterList(item: Kind, items: readonly Recipe[]): Recipe {
    const here = this.oneIn(3) ? items.length - 1 : this.below(items.length);
    const there = this.below(items.length);
    switch (items.length === 0 ? 0 : this.below(4)) {
      case 0:
        return items.toSpliced(here + 1, 0, item.draw(this, 2));
      case 1:
        return items.toSpliced(here, 0, items[there]);
      case 2:
        return items.toSpliced(here, 1);
      default:
        return items.with(here, items[there]).with(there, items[here]);
    }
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
