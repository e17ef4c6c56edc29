import type { Build } from '../../shape/build.js';
import type { Answer, Inspection } from '../../shape/inspection.js';
import type { Source } from '../../shape/kind.js';
import { type Binder, type Kind, WEIGHT } from '../../shape/kind.js';
import { ChoiceKind, type Chosen } from '../../shape/kinds/choice.js';
import { partsOf, type Recipe, sameRecipe } from '../../shape/recipe.js';
import type { Writer } from '../../shape/writer.js';
import type { Guide } from '../../value/guide.js';

const USUAL = 'usual';
const RARE = 'rare';

/**
 * The usual values of a part of a schema, and now and then a rarer sort. Saved cases may hold a recipe of `usual` with
 * no label around it, and that keeps its meaning.
 */
export class WidenedKind extends ChoiceKind {
  readonly family: string;
  override readonly weight = 0;
  override readonly guide: Guide | undefined;

  constructor(
    private readonly usual: Kind,
    private readonly rare: Kind,
    /** One drawn value in so many is a rare one. */
    private readonly rarity = 6,
  ) {
    super([
      { label: USUAL, kind: usual },
      { label: RARE, kind: rare },
    ]);
    this.family = `widened(${usual.family})`;
    this.guide = usual.guide;
  }

  override draw(source: Source, size: number): Chosen {
    return source.oneIn(this.rarity) ? [RARE, source.draw(this.rare, size)] : [USUAL, source.draw(this.usual, size)];
  }

  override build(recipe: Recipe, build: Build): unknown {
    return super.build(labelled(recipe), build);
  }

  override fit(recipe: Recipe): Recipe {
    if (isLabelled(recipe)) return super.fit(recipe);
    const fitted = this.usual.fit(recipe);
    return sameRecipe(fitted, recipe) ? recipe : [USUAL, fitted];
  }

  override describe(recipe: Recipe, writer: Writer): string {
    const chosen = labelled(recipe);
    return writer.write(this.optionOf(chosen).kind, chosen[1]);
  }

  override partAt(recipe: Recipe, index: number): Kind | undefined {
    return isLabelled(recipe) ? super.partAt(recipe, index) : undefined;
  }

  override simpler(recipe: Recipe): Iterable<Recipe> {
    return isLabelled(recipe) ? super.simpler(recipe) : [labelled(recipe)];
  }

  /** A recipe with no label shows no parts. It counts as huge, so that shrinking labels it and never goes back. */
  override rank(recipe: Recipe, ranks: number[]): void {
    if (!isLabelled(recipe)) ranks[WEIGHT] += 2 ** 32;
    super.rank(labelled(recipe), ranks);
  }

  override admits(value: unknown, inspection?: Inspection): Answer {
    return this.usual.admits(value, inspection) || this.rare.admits(value, inspection);
  }

  override rebuild(bind: Binder): Kind {
    return new WidenedKind(bind(this.usual), bind(this.rare), this.rarity);
  }
}

function isLabelled(recipe: Recipe): recipe is Chosen {
  const [label] = partsOf(recipe);
  return label === USUAL || label === RARE;
}

function labelled(recipe: Recipe): Chosen {
  return isLabelled(recipe) ? recipe : [USUAL, recipe];
}
