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

/** An `inner` part is within a list or a recursive value. */
type Level = 'outermost' | 'inner';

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

  pick(source: SwarmSource, level: Level): number {
    const isLatest = source.chance(ODDS.reuse.latest[level]);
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
    const { source } = this;
    const parts = this.partsLike(kind);
    const earlier =
      parts.count > 0 && source.chance(this.chanceOfReuse(parts)) ? this.earlier(parts, kind, size) : undefined;
    // A copy is not recorded, so that each different part is as likely to come again as another.
    if (earlier !== undefined && source.chance(ODDS.reuse.exact[this.level])) return earlier;
    let recipe = earlier === undefined ? this.converted(kind, size) : this.mutated(kind, earlier);
    if (recipe === undefined) {
      parts.open++;
      recipe = kind.span ? this.drawInside(kind, size) : kind.draw(source, size);
      parts.open--;
    }
    if (parts.count === 0) this.present.push(parts);
    parts.add(kind, recipe, size);
    return recipe;
  }

  private get level(): Level {
    return this.depth === 0 ? 'outermost' : 'inner';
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

  private chanceOfReuse(parts: Parts): number {
    const { reuse } = this.source.swarm;
    if (parts.open > 0) return reuse * ODDS.reuse.subterm;
    return this.depth === 0 ? Math.max(reuse, ODDS.reuse.outermost) : reuse;
  }

  /** An earlier part that suits this place. */
  private earlier(parts: Parts, kind: Kind, size: number): Recipe | undefined {
    for (let look = 0; look < LOOKS; look++) {
      const slot = parts.pick(this.source, this.level);
      const recipe = parts.recipes[slot];
      // Large terms in small places would let a value double at every level, and small ones in large places shrivel it.
      const itsSize = parts.sizes[slot];
      const isTooLarge = (parts.open > 0 || (kind.recursive && this.depth > 0)) && itsSize > size + 2;
      if (typeof recipe === 'object' && (isTooLarge || (parts.open > 0 && 2 * itsSize < size))) continue;
      const fitted = parts.kinds[slot] === kind ? recipe : kind.fit(recipe);
      if (typeof recipe === 'object' || fitted === recipe) return fitted;
    }
    return undefined;
  }

  private mutated(kind: Kind, recipe: Recipe): Recipe {
    this.depth++;
    const mutated = mutate(kind, recipe, this.source);
    this.depth--;
    return mutated;
  }

  /** A part made from an earlier one of another sort, if it is time for one. */
  private converted(kind: Kind, size: number): Recipe | undefined {
    const { source, present, level } = this;
    if (!source.swarm.converts || present.length === 0 || !source.chance(ODDS.reuse.converted[level])) return undefined;
    const longest =
      level === 'outermost' ? LONGEST_CONVERTED : kind.recursive ? size : Math.min(32 * size, LONGEST_CONVERTED);
    let made: Recipe | undefined;
    this.depth++;
    for (let look = 0; look < LOOKS && made === undefined; look++) {
      const parts = source.pick(present);
      const slot = parts.pick(source, level);
      made = convert(parts.kinds[slot], parts.recipes[slot], kind, source, longest);
    }
    this.depth--;
    return made;
  }
}
