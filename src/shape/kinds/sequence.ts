import type { Guide } from '../../value/guide.js';
import { arrayLiteral } from '../../value/literal.js';
import type { Build } from '../build.js';
import type { Answer, Inspection } from '../inspection.js';
import { type Axis, type Binder, clamp, Kind, type Span, sideSize } from '../kind.js';
import { firstListed, type Listing, lists } from '../listing.js';
import { partsOf, type Recipe } from '../recipe.js';
import type { Source } from '../source.js';
import type { Writer } from '../writer.js';

const AWKWARD_LENGTHS = [33, 32, 65, 17, 129, 64, 257, 256, 100, 101, 128, 255];
/** Which item each is a copy of: all are the same, two take turns, or it reads the same from both ends. */
const PATTERNS: readonly { length: number; from(at: number, length: number): number }[] = [
  { length: 257, from: () => 0 },
  { length: 34, from: (at) => at % 2 },
  { length: 34, from: (at, length) => Math.min(at, length - 1 - at) },
];
/** The size of the item of a list in a deep case, and so about how many levels follow. */
const DEEPEST = 24;
/** The longest that an edge makes a sequence just because its `maxLength` allows it. */
const LONGEST_EDGE = 1100;
/** The longest that the search for a boundary makes one. */
const LONGEST_PROBE = 2 ** 17 + 2;

/** Any number of items within bounds, built as an array. The recipe has one entry for each. */
export class SequenceKind extends Kind {
  readonly family: string;
  override readonly recursive: boolean;
  override readonly usesSelf: boolean;
  override readonly blanks: Kind['blanks'] = 'parts';
  override readonly guide: Guide | undefined = undefined;
  protected readonly longestProbe: number = LONGEST_PROBE;

  constructor(override readonly span: Span) {
    super();
    const { item } = span;
    this.family = `${item.family}[]`;
    this.recursive = item.recursive;
    this.usesSelf = item.usesSelf;
    if (item.guide) this.guide = { part: () => item.guide };
  }

  protected list(): Listing {
    return lists(this.span.item.listing, this.span.min, this.span.max);
  }

  protected drawLength(source: Source, size: number): number {
    const { min, max } = this.span;
    const extra = Math.min(max - min, size);
    if (this.recursive && source.isDeep) return Math.max(min, Math.min(min + extra, 1));
    // Recursive items need some size left for themselves, or trees would only ever be wide.
    return min + source.below((this.recursive && source.oneIn(2) ? Math.min(extra, 3) : extra) + 1);
  }

  draw(source: Source, size: number): Recipe[] {
    return this.drawItems(source, this.drawLength(source, size), size);
  }

  protected drawItems(source: Source, length: number, size: number): Recipe[] {
    const { item } = this.span;
    const share = ((this.recursive && source.isDeep ? Math.min(size, DEEPEST) : size) / (length || 1)) | 0;
    const itemSize = item.recursive ? share : Math.max(share, Math.min(size + 1, sideSize(size)));
    return item.drawMany(source, itemSize, length);
  }

  override *edges(source: Source): Iterable<Recipe> {
    const { min, max } = this.span;
    for (const length of new Set([max, max - 1, ...AWKWARD_LENGTHS])) {
      if (length >= min && length <= Math.min(max, LONGEST_EDGE)) yield this.drawItems(source, length, 2);
    }
    for (const { length, from } of PATTERNS) {
      const fitted = clamp(length, min, max);
      if (fitted < 2 || fitted > LONGEST_EDGE) continue;
      const items = this.drawItems(source, fitted, 2);
      yield this.fit(items.map((_, at) => items[from(at, fitted)]));
    }
  }

  build(recipe: readonly Recipe[], build: Build): unknown {
    return this.buildItems(recipe, build);
  }

  protected buildItems(recipe: readonly Recipe[], build: Build): unknown[] {
    const { item } = this.span;
    if (item.isOwnValue) return recipe.slice();
    const values: unknown[] = new Array(recipe.length);
    for (let index = 0; index < recipe.length; index++) values[index] = item.build(recipe[index], build);
    return values;
  }

  override nudge(recipe: readonly Recipe[], source: Source): Recipe {
    const { item, min, max } = this.span;
    const { length } = recipe;
    if (length === 0) return max > 0 ? [item.draw(source, 2)] : recipe;
    const here = source.oneIn(3) ? length - 1 : source.below(length);
    const there = source.below(length);
    const roll = source.below(8);
    if (roll === 0 && length < max) return recipe.toSpliced(here + 1, 0, item.draw(source, 2));
    if (roll === 1 && length < max) return recipe.toSpliced(here, 0, recipe[there]);
    if (roll === 2 && length > min) return recipe.toSpliced(here, 1);
    if (roll === 4 && there >= min && source.oneIn(2))
      return source.oneIn(2) ? recipe.slice(0, there) : recipe.slice(length - there);
    const items = recipe.slice();
    if (roll === 3) items[there] = recipe[here];
    items[here] = roll === 3 ? recipe[there] : item.nudge(recipe[here], source);
    return items;
  }

  fit(recipe: Recipe): Recipe[] {
    const { item, min, max } = this.span;
    const items = partsOf(recipe)
      .slice(0, max)
      .map((part) => item.fit(part));
    while (items.length < min) items.push(item.simplest.recipe);
    return items;
  }

  override describe(recipe: readonly Recipe[], writer: Writer): string {
    return arrayLiteral(recipe.map((part) => writer.write(this.span.item, part)));
  }

  override partAt(): Kind {
    return this.span.item;
  }

  override rank(recipe: readonly Recipe[], ranks: number[]): void {
    ranks.push(recipe.length);
  }

  /** Its lengths, reached by repeating the last item, by repeating the first, and by adding items that all differ. */
  override axes(recipe: readonly Recipe[]): Axis[] {
    const { item, min, max } = this.span;
    const lengths = (longest: number, grow: (extra: number) => readonly Recipe[]): Axis => ({
      position: BigInt(recipe.length),
      min: BigInt(min),
      max: BigInt(Math.max(recipe.length, Math.min(max, longest))),
      at: (to) => (to <= recipe.length ? recipe.slice(0, Number(to)) : grow(Number(to) - recipe.length)),
    });
    const copies = (part: Recipe | undefined, count: number): Recipe[] =>
      Array(count).fill(part ?? item.simplest.recipe);
    const distinct = (count: number): Recipe[] => firstListed(item.listing, count).map((listed) => listed.recipe);
    const longest = Math.ceil(this.longestProbe / JSON.stringify(recipe.at(-1) ?? 0).split(',').length);
    return [
      lengths(longest, (extra) => recipe.concat(copies(recipe.at(-1), extra))),
      lengths(Math.min(longest, LONGEST_EDGE), (extra) => recipe.concat(distinct(extra))),
      lengths(Math.min(longest, LONGEST_EDGE), (extra) => copies(recipe[0], extra).concat(recipe)),
    ];
  }

  override admits(value: unknown, inspection?: Inspection): Answer {
    if (!Array.isArray(value)) return inspection?.demand(false, value, 'is not an array') ?? false;
    const { span } = this;
    if (!inspection) return value.length === 0 || span.item.admits(value[0]) !== false;
    return (
      inspection.within(value, value.length, span, 'length') &&
      inspection.every(value, (item, at) => inspection.part(span.item, item, at))
    );
  }

  override rebuild(bind: Binder): Kind {
    return new SequenceKind({ ...this.span, item: bind(this.span.item) });
  }
}
