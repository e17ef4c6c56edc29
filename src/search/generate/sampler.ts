import { Build, DISCARD } from '../../shape/build.js';
import type { Doubles, Kind, Range, Span } from '../../shape/kind.js';
import { Random } from '../../shape/random.js';
import type { Recipe } from '../../shape/recipe.js';
import { Corpus } from './corpus.js';
import { drawItems, drawList } from './lists.js';
import { mutate } from './mutations.js';
import { drawBigInt, drawDate, drawDouble, drawInteger } from './numbers.js';
import { Reuse } from './reuse.js';
import { type Dictionary, Swarm, type SwarmSource } from './swarm.js';
import { drawCharacter } from './text.js';

/** The chance, out of 256, of the second of two options, when the swarm has neither, the first, the second or both. */
const SECOND_OF_TWO = [128, 2, 254, 128];
/** A gate is offered this many recipes. After the fresh ones come mutations of those that it has accepted. */
const TRIES = { all: 10, fresh: 3 };
/** A case is given up once gates within recursive values have turned down this many recipes. */
const MOST_NESTED_REJECTIONS = 500;

/** The seeded source of random cases. */
export class Sampler extends Random implements SwarmSource {
  swarm = new Swarm(this);
  readonly dictionary: Dictionary = { numbers: [], strings: [] };
  readonly corpus = new Corpus();
  private readonly reuse = new Reuse(this);
  /** How many gates on recursive values are around the part being drawn. */
  private openGates = 0;
  private nestedRejections = 0;
  private hasCalls = false;

  constructor(
    seed: number,
    stream = 0,
    readonly probe = (accepts: () => boolean): boolean => accepts(),
  ) {
    super(seed, stream);
  }

  /** A recipe for a new case. Throws `DISCARD` if some filter found nothing it accepts. */
  drawCase(kind: Kind, size: number): Recipe {
    this.startCase();
    return kind.draw(this, size);
  }

  /** Forgets the parts drawn so far, and takes a new swarm. */
  startCase(): void {
    this.swarm = new Swarm(this, this.hasCalls);
    this.reuse.startCase();
    this.nestedRejections = 0;
  }

  get isDeep(): boolean {
    return this.swarm.isDeep;
  }

  draw(kind: Kind, size: number): Recipe {
    return this.swarm.reuse === 0 ? kind.draw(this, size) : this.reuse.draw(kind, size);
  }

  integer(range: Range<number>): number {
    return drawInteger(this, range);
  }

  date(range: Range<number>): number {
    return drawDate(this, range);
  }

  bigint(range: Range<bigint>): bigint {
    return drawBigInt(this, range);
  }

  double(range: Doubles): number {
    return drawDouble(this, range);
  }

  character(familiar: readonly number[], isUnicode: boolean): number {
    return drawCharacter(this, familiar, isUnicode);
  }

  list(span: Span, size: number, length?: number): Recipe[] {
    if (span.of === 'calls') this.hasCalls = true;
    return length === undefined ? drawList(this, span, size) : drawItems(this, span, length, size);
  }

  option(count: number): number {
    const { options } = this.swarm;
    if (count === 2) return ((this.next() & 255) + SECOND_OF_TWO[(options >>> 2) & 3]) >>> 8;
    let index = this.below(count);
    for (let tries = 0; tries < 6 && !((options >>> (index + count)) & 1); tries++) index = this.below(count);
    return index;
  }

  mutate(kind: Kind, recipe: Recipe): Recipe {
    return mutate(kind, recipe, this);
  }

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

  accepted(gate: Kind, inner: Kind, size: number): Recipe {
    if (!inner.recursive) return this.retry(gate, inner, size, false);
    try {
      return this.retry(gate, inner, size, this.openGates++ > 0);
    } finally {
      this.openGates--;
    }
  }

  /**
   * What passes a format is mostly found next to what has passed it, so later tries start from accepted recipes.
   * A gate within a gate draws at full size only once, or the work would multiply at every level.
   */
  private retry(gate: Kind, inner: Kind, size: number, isNested: boolean): Recipe {
    const passed = this.corpus.passedBy(gate);
    const fresh = isNested ? 1 : TRIES.fresh;
    for (let tries = 0; tries < TRIES.all && this.nestedRejections < MOST_NESTED_REJECTIONS; tries++) {
      const kept = tries >= fresh && passed.kept.length > 0 ? this.pick(passed.kept) : undefined;
      const known = kept && (!inner.recursive || kept.size <= size) ? gate.fit(kept.recipe) : undefined;
      if (known !== undefined && (isNested || tries === TRIES.all - 1)) return known;
      if (known === undefined && tries >= TRIES.fresh - 1) this.swarm = new Swarm(this);
      const nextSize = isNested ? this.below(Math.min(size, 1) + 1) : inner.recursive ? size : this.below(size + 16);
      const recipe = known === undefined ? this.draw(inner, tries === 0 ? size : nextSize) : this.mutate(inner, known);
      if (this.accepts(gate, recipe)) {
        passed.add(recipe, size, this);
        return recipe;
      }
      passed.rejected++;
      if (isNested) this.nestedRejections++;
    }
    throw DISCARD;
  }
}
