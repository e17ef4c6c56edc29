import type { Build } from '../build.js';
import type { Source } from '../kind.js';
import { Kind } from '../kind.js';
import { firstListed, type Listing, mapListing, pay, sizeAtIndex, sum } from '../listing.js';
import { partsOf, type Recipe } from '../recipe.js';

export interface Option<K extends Kind = Kind> {
  readonly label: string | number;
  readonly kind: K;
}

/** An option's label, and a recipe of its kind. */
export type Chosen = readonly [string | number, Recipe];

/** One of several options. What the choice builds and how it is written is up to the subclass. */
export abstract class ChoiceKind<O extends Option = Option> extends Kind {
  override readonly recursive: boolean;
  override readonly usesSelf: boolean;
  override readonly blanks: Kind['blanks'] = 'deeper';
  private readonly byLabel: Map<Recipe, O>;
  private readonly growing: readonly O[];
  private ending: readonly O[] | undefined;

  constructor(readonly options: readonly O[]) {
    super();
    this.byLabel = new Map(options.map((option) => [option.label, option]));
    this.growing = options.filter(({ kind }) => kind.recursive);
    this.recursive = this.growing.length > 0;
    this.usesSelf = options.some(({ kind }) => kind.usesSelf);
  }

  optionOf(recipe: Recipe): O {
    const { options } = this;
    const label = (recipe as Chosen)[0];
    if (options.length === 2) return options[label === options[1].label ? 1 : 0];
    return this.byLabel.get(label) ?? options[0];
  }

  /** How much later than the first option this one is listed. One that recurs has paid for that already. */
  protected cost(index: number): number {
    return index === 0 || this.options[index].kind.recursive ? 0 : 1 + (sizeAtIndex(index) >> 2);
  }

  protected list(): Listing {
    const labelled = ({ label, kind }: O): Listing => mapListing(kind.listing, (recipe) => [label, recipe]);
    return sum(this.options.map((option, index) => pay(this.cost(index), labelled(option))));
  }

  /** Stopping with a chance of one in `size + 1` at each level makes every depth up to `size` as likely as another. */
  protected choose(source: Source, size: number): O {
    const among = this.growing.length > 0 && size > 0 && !source.oneIn(size + 1) ? this.growing : this.endings();
    return among.length === 1 ? among[0] : among[source.option(among.length)];
  }

  /** The options that do not recur or, if all do, those that come to an end soonest. */
  protected endings(): readonly O[] {
    if (this.ending) return this.ending;
    const plain = this.options.filter(({ kind }) => !kind.recursive);
    const least = plain.length > 0 ? undefined : Math.min(...this.options.map(({ kind }) => kind.simplest.size));
    this.ending = plain.length > 0 ? plain : this.options.filter(({ kind }) => kind.simplest.size === least);
    return this.ending;
  }

  draw(source: Source, size: number): Chosen {
    const { label, kind } = this.choose(source, size);
    return [label, kind.draw(source, size)];
  }

  build(recipe: Chosen, build: Build): unknown {
    return this.optionOf(recipe).kind.build(recipe[1], build);
  }

  fit(recipe: Recipe): Recipe {
    const parts = partsOf(recipe);
    const option = parts.length > 1 ? this.byLabel.get(parts[0]) : undefined;
    return option ? [option.label, option.kind.fit(parts[1])] : this.simplest.recipe;
  }

  override partAt(recipe: Recipe, index: number): Kind | undefined {
    return index === 1 ? this.optionOf(recipe).kind : undefined;
  }

  override rank(recipe: Recipe, ranks: number[]): void {
    ranks.push(this.options.indexOf(this.optionOf(recipe)));
  }

  /** The other options, at their simplest and with as much of this one's contents as fits them. */
  override *simpler(recipe: Chosen): Iterable<Recipe> {
    const others = this.options.filter(({ label }) => label !== recipe[0]);
    for (const { label, kind } of others) for (const first of firstListed(kind.listing, 2)) yield [label, first.recipe];
    for (const { label, kind } of others) yield [label, kind.fit(recipe[1])];
  }

  override *edges(): Iterable<Recipe> {
    for (const { label, kind } of this.options.toReversed()) yield [label, kind.simplest.recipe];
  }
}
