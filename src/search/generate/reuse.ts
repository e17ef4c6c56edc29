import type { Kind } from '../../shape/kind.js';
import type { Recipe } from '../../shape/recipe.js';
import { convert, mutate } from './mutations.js';
import { ODDS } from './odds.js';
import type { SwarmSource } from './swarm.js';

const REMEMBERED = 256;
/** How many earlier parts are looked at to find one that can be used again. */
const LOOKS = 4;
/** `flatMap` can make new families without end. */
const MOST_FAMILIES = 500;
const LONGEST_CONVERTED = 257;

/** The parts of one family that have been drawn in a case. The oldest are overwritten. */
class Parts {
  readonly kinds: Kind[] = [];
  readonly recipes: Recipe[] = [];
  readonly sizes: number[] = [];
  count = 0;
  /** How many are being drawn now, one within another. */
  open = 0;
  caseNumber = -1;

  add(kind: Kind, recipe: Recipe, size: number): void {
    const slot = this.count++ % REMEMBERED;
    this.kinds[slot] = kind;
    this.recipes[slot] = recipe;
    this.sizes[slot] = size;
  }

  pick(source: SwarmSource): number {
    const isLatest = source.chance(ODDS.reuse.latest);
    return isLatest ? (this.count - 1) % REMEMBERED : source.below(Math.min(this.count, REMEMBERED));
  }
}

/**
 * Relates the parts of a case while it is drawn. Any part, at any depth, may be a copy, a mutation or a conversion of
 * any earlier one, since many bugs need two values that are equal, or all but.
 */
export class Reuse {
  private readonly families = new Map<string, Parts>();
  /** The families that have a part in this case. */
  private readonly present: Parts[] = [];
  private caseNumber = 0;
  /** How many lists and recursive values are around the part being drawn. */
  private depth = 0;

  constructor(private readonly source: SwarmSource) {}

  startCase(): void {
    this.caseNumber++;
    this.depth = 0;
    this.present.length = 0;
    if (this.families.size > MOST_FAMILIES) this.families.clear();
  }

  draw(kind: Kind, size: number): Recipe {
    if (kind.recursive && kind.resolve() !== kind) return this.drawInside(kind, size);
    const parts = this.partsLike(kind);
    let recipe = this.repeat(parts, kind, size) ?? (this.source.swarm.converts ? this.convert(kind, size) : undefined);
    if (recipe === undefined) {
      parts.open++;
      recipe = kind.span ? this.drawInside(kind, size) : kind.draw(this.source, size);
      parts.open--;
    }
    if (parts.count === 0) this.present.push(parts);
    parts.add(kind, recipe, size);
    return recipe;
  }

  private drawInside(kind: Kind, size: number): Recipe {
    this.depth++;
    const recipe = kind.draw(this.source, size);
    this.depth--;
    return recipe;
  }

  private partsLike({ family }: Kind): Parts {
    let parts = this.families.get(family);
    if (!parts) {
      parts = new Parts();
      this.families.set(family, parts);
    }
    if (parts.caseNumber !== this.caseNumber) {
      parts.caseNumber = this.caseNumber;
      parts.count = 0;
      parts.open = 0;
    }
    return parts;
  }

  private repeat(parts: Parts, kind: Kind, size: number): Recipe | undefined {
    if (parts.count === 0) return undefined;
    const { source } = this;
    const { reuse } = source.swarm;
    const odds = ODDS.reuse;
    const isOutermost = this.depth === 0;
    const isSubterm = parts.open > 0;
    if (!source.chance(isSubterm ? reuse * odds.subterm : isOutermost ? Math.max(reuse, odds.outermost) : reuse)) {
      return undefined;
    }
    for (let look = 0; look < LOOKS; look++) {
      // A whole is recorded after its parts, so the latest is the one to set beside another whole.
      const slot =
        isOutermost && look === 0 && typeof parts.recipes[0] === 'object' && source.oneIn(2)
          ? (parts.count - 1) % REMEMBERED
          : parts.pick(source);
      const earlier = parts.recipes[slot];
      // Large terms in small places would let a value double at every level, and small ones in large places shrivel it.
      const itsSize = parts.sizes[slot];
      if (
        typeof earlier === 'object' &&
        (isSubterm
          ? itsSize > size + 2 || 2 * itsSize < size
          : !isOutermost && kind.recursive && itsSize > 2 * size + 4)
      )
        continue;
      const recipe = parts.kinds[slot] === kind ? earlier : kind.fit(earlier);
      if (typeof earlier !== 'object' && recipe !== earlier) continue;
      if (source.chance(isOutermost ? odds.exact.outermost : odds.exact.inner)) return recipe;
      this.depth++;
      const mutated = mutate(kind, recipe, source);
      this.depth--;
      return mutated;
    }
    return undefined;
  }

  private convert(kind: Kind, size: number): Recipe | undefined {
    const { source, present } = this;
    const isOutermost = this.depth === 0;
    if (present.length === 0 || !source.chance(ODDS.reuse.converted[isOutermost ? 'outermost' : 'inner']))
      return undefined;
    let made: Recipe | undefined;
    this.depth++;
    for (let look = 0; look < LOOKS && made === undefined; look++) {
      const parts = source.pick(present);
      const slot = parts.pick(source);
      made = convert(
        parts.kinds[slot],
        parts.recipes[slot],
        kind,
        source,
        isOutermost ? LONGEST_CONVERTED : kind.recursive ? size : 8 * size,
      );
    }
    this.depth--;
    return made;
  }
}
