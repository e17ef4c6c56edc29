import type { Guide } from '../value/guide.js';
import { Nesting } from '../value/nesting.js';
import { Printer } from '../value/print.js';
import type { Build } from './build.js';
import type { Recipe } from './recipe.js';

/** Stands in a recipe for a part that does not matter, `_`, or that need only equal another, `x`. */
class Blank {
  constructor(readonly name: string) {}
}

/** A recipe with blanks in it is only good for writing out. */
export function blank(name: string): Recipe {
  return new Blank(name) as unknown as Recipe;
}

/** The side of a kind that a writer uses. */
interface Writable {
  readonly guide: Guide | undefined;
  build(recipe: Recipe, build: Build): unknown;
  describe(recipe: Recipe, writer: Writer): string;
}

/** Writes recipes as source text. */
export class Writer {
  readonly nesting = new Nesting();

  /**
   * `build` is the one the case ran with. In the `dry` style none of the user's code is run, for when that hangs or
   * throws; the `pattern` style prefers brevity to text that can be pasted.
   */
  constructor(
    readonly build: Build,
    readonly style: 'source' | 'pattern' | 'dry' = 'source',
  ) {}

  readonly origin = (value: object): string | undefined => this.build.trace?.origins.get(value)?.();

  write(kind: Writable, recipe: Recipe): string {
    return recipe instanceof Blank ? recipe.name : kind.describe(recipe, this);
  }

  /** Builds the value and prints it. Where the value would hide what it holds, `otherwise` writes it. */
  value(kind: Writable, recipe: Recipe, otherwise?: () => string): string {
    const printer = new Printer(this.origin);
    const text = printer.write(kind.build(recipe, this.build), kind.guide);
    return printer.metHiddenState && otherwise ? otherwise() : text;
  }

  /** The same for a kind whose build runs the user's code, which may not be allowed or may throw. */
  userValue(kind: Writable, recipe: Recipe, otherwise: () => string): string {
    if (this.style === 'dry') return otherwise();
    try {
      return this.value(kind, recipe, otherwise);
    } catch {
      return otherwise();
    }
  }
}
