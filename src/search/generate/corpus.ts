import type { Kind } from '../../shape/kind.js';
import { ENOUGH_VARIETY, FilterKind } from '../../shape/kinds/gated.js';
import { totalOf } from '../../shape/listing.js';
import type { Random } from '../../shape/random.js';
import { type Recipe, recipeKey } from '../../shape/recipe.js';

const KEPT = { accepted: 64, rejected: 4, byGate: 64 };

/** What one filter or `make` has let through. */
export class Passed {
  readonly kept: { readonly recipe: Recipe; readonly size: number }[] = [];
  readonly distinct = new Set<string>();
  accepted = 0;
  rejected = 0;

  constructor(readonly gate: Kind) {}

  add(recipe: Recipe, size: number, random: Random): void {
    this.accepted++;
    if (this.distinct.size < ENOUGH_VARIETY) this.distinct.add(recipeKey(recipe));
    this.kept[this.kept.length < KEPT.byGate ? this.kept.length : random.below(KEPT.byGate)] = { recipe, size };
  }
}

/** The cases and parts that one law's search keeps, for later cases to vary. */
export class Corpus {
  /** Some cases that held with nothing in them turned down, and a few in which something was. */
  readonly accepted: Recipe[] = [];
  readonly rejected: Recipe[] = [];
  private room = KEPT.accepted;
  private readonly gates = new Map<string, Passed>();

  add(recipe: Recipe): void {
    this.accepted.push(recipe);
  }

  /** Keeps a case that has been run, if there is room. */
  offer(recipe: Recipe, held: boolean, rejections: number): void {
    if (rejections > 0) {
      if (this.rejected.length < KEPT.rejected) this.rejected.push(recipe);
    } else if (held && this.room > 0) {
      this.room--;
      this.add(recipe);
    }
  }

  /** Makes room for cases from the next stage too. */
  makeRoom(): void {
    this.room = KEPT.accepted;
  }

  passedBy(gate: Kind): Passed {
    const passed = this.gates.get(gate.family) ?? new Passed(gate);
    if (passed.accepted + passed.rejected === 0) this.gates.set(gate.family, passed);
    return passed;
  }

  /** Says which filter, if any, turned down all but a handful of the many values it was offered. */
  starvedFilter(): string | undefined {
    for (const { gate, distinct, accepted, rejected } of this.gates.values()) {
      const isStarved = rejected > Math.max(500, accepted) && distinct.size < ENOUGH_VARIETY;
      if (isStarved && gate instanceof FilterKind && totalOf(gate.listing) > 1000) {
        return `${gate.title} turned down ${rejected} values and let through only ${distinct.size} different ones.`;
      }
    }
    return undefined;
  }
}
