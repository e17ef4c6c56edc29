import type { Guide } from '../../value/guide.js';
import { arrayLiteral } from '../../value/literal.js';
import type { Build } from '../build.js';
import type { Answer, Inspection } from '../inspection.js';
import type { Source } from '../kind.js';
import { type Binder, Kind, type Span } from '../kind.js';
import { type Listing, lists } from '../listing.js';
import { partsOf, type Recipe } from '../recipe.js';
import type { Writer } from '../writer.js';
import { IntegerKind } from './integer.js';

/** Any number of items within bounds, built as an array. The recipe has one entry for each. */
export class SequenceKind extends Kind {
  readonly family: string;
  override readonly recursive: boolean;
  override readonly usesSelf: boolean;
  override readonly blanks: Kind['blanks'] = 'parts';
  override readonly guide: Guide | undefined = undefined;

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

  draw(source: Source, size: number): Recipe[] {
    return source.list(this.span, size);
  }

  build(recipe: readonly Recipe[], build: Build): unknown {
    return this.buildItems(recipe, build);
  }

  protected buildItems(recipe: readonly Recipe[], build: Build): unknown[] {
    const { item } = this.span;
    // Each integer is its own recipe.
    if (item.constructor === IntegerKind) return recipe.slice();
    const values: unknown[] = new Array(recipe.length);
    for (let index = 0; index < recipe.length; index++) values[index] = item.build(recipe[index], build);
    return values;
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
