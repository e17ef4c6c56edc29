import type { Guide } from '../../value/guide.js';
import { Build, DISCARD, unlessDiscarded } from '../build.js';
import type { Source } from '../kind.js';
import { type Binder, Kind } from '../kind.js';
import { deferred, firstListed, type Listing, later, mapListing, pay, sum, totalOf } from '../listing.js';
import { partsOf, type Recipe, recipeKey } from '../recipe.js';
import type { Writer } from '../writer.js';
import { memberOf } from './union.js';

type Both = readonly [Recipe, Recipe];

const LISTED_HEADS = 256;
const GUIDING_HEADS = 16;
const REMEMBERED_TAILS = 64;

/** `shape.flatMap(next)`. The recipe is one for the first shape, the head, and one for the shape that it leads to. */
export class DependentKind extends Kind {
  readonly family: string;
  override readonly weight = 0;
  /** There is no telling what `next` gives, so it is treated as if it might recur. */
  override readonly recursive = true;
  /** A value does not say which head it came from, so it is read as one of the first few tails, as in a union. */
  override readonly guide: Guide = { pick: (value) => memberOf(this.firstTails(), value)?.guide };
  private someTails: Kind[] | undefined;
  private readonly tails = new Map<string, Kind | undefined>();

  constructor(
    private readonly head: Kind,
    private readonly next: (value: unknown) => Kind,
  ) {
    super();
    this.family = `${head.family}.flatMap(…)`;
  }

  /** The kind that a recipe's head leads to, unless a filter turns the head down. */
  private tail(recipe: Recipe): Kind | undefined {
    const [head] = partsOf(recipe);
    const key = recipeKey(head);
    if (!this.tails.has(key)) {
      if (this.tails.size >= REMEMBERED_TAILS) this.tails.clear();
      this.tails.set(
        key,
        unlessDiscarded(() => this.next(this.head.build(head, new Build()))),
      );
    }
    return this.tails.get(key);
  }

  private firstTails(): Kind[] {
    this.someTails ??= firstListed(this.head.listing, GUIDING_HEADS).flatMap(({ recipe }) => this.tail([recipe]) ?? []);
    return this.someTails;
  }

  protected list(): Listing {
    return deferred(() => {
      const total = totalOf(this.head.listing);
      const heads = firstListed(this.head.listing, total <= LISTED_HEADS ? total : LISTED_HEADS / 4);
      const tails = (head: Recipe): Listing =>
        mapListing(this.tail([head])?.listing ?? sum([]), (tail) => [head, tail]);
      const listing = sum(
        heads.map(({ recipe, size }) =>
          pay(
            size,
            later(() => tails(recipe)),
          ),
        ),
      );
      return heads.length === total ? listing : { ...listing, total: () => Infinity };
    });
  }

  draw(source: Source, size: number): Both {
    const head = source.draw(this.head, size);
    const tail = this.tail([head]);
    if (!tail) throw DISCARD;
    return [head, source.draw(tail, size > 0 ? size - 1 : 0)];
  }

  build(recipe: Both, build: Build): unknown {
    const head = this.head.build(recipe[0], build);
    // A remembered tail holds on to the head it was made from, which a law could change for all later cases.
    const tail = Object(head) === head ? this.next(head) : this.tail(recipe);
    if (!tail) throw DISCARD;
    return tail.build(recipe[1], build);
  }

  fit(recipe: Recipe): Recipe {
    const [given, tail] = partsOf(recipe);
    if (tail === undefined) return this.simplest.recipe;
    const head = this.head.fit(given);
    return [head, this.tail([head])?.fit(tail) ?? tail];
  }

  override describe(recipe: Both, writer: Writer): string {
    const tail = this.tail(recipe);
    return tail ? writer.write(tail, recipe[1]) : writer.write(this.head, recipe[0]);
  }

  override partAt(recipe: Recipe, index: number): Kind | undefined {
    return index === 0 ? this.head : this.tail(recipe);
  }

  override rebuild(bind: Binder): Kind {
    return new DependentKind(bind(this.head), (value) => bind(this.next(value)));
  }
}
