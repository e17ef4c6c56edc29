import type { Guide } from '../../value/guide.js';
import type { Build } from '../build.js';
import type { Answer, Inspection } from '../inspection.js';
import type { Source } from '../kind.js';
import { type Axis, Kind, type Span } from '../kind.js';
import type { Listing } from '../listing.js';
import type { Recipe } from '../recipe.js';
import type { Writer } from '../writer.js';

/** A kind with the very recipes of another. That is why derived shapes list and shrink as well as their source. */
export abstract class DerivedKind<Inner extends Kind = Kind> extends Kind {
  readonly family: string;
  override readonly weight: number;
  override readonly recursive: boolean;
  override readonly usesSelf: boolean;
  override readonly blanks: Kind['blanks'];
  override readonly span: Span | undefined;
  override readonly guide: Guide | undefined;
  private resolved: Kind | undefined;

  /** `changes` are the ways in which it differs from `inner`. */
  constructor(
    readonly inner: Inner,
    changes: Partial<Pick<Kind, 'family' | 'blanks' | 'guide'>> = {},
  ) {
    super();
    this.family = changes.family ?? inner.family;
    this.weight = inner.weight;
    this.recursive = inner.recursive;
    this.usesSelf = inner.usesSelf;
    this.blanks = changes.blanks ?? inner.blanks;
    this.span = inner.span;
    this.guide = 'guide' in changes ? changes.guide : inner.guide;
  }

  override resolve(): Kind {
    const target = this.inner.resolve();
    if (target === this.inner) return this;
    this.resolved ??= this.rebuild(() => target);
    return this.resolved;
  }

  protected list(): Listing {
    return this.inner.listing;
  }

  draw(source: Source, size: number): Recipe {
    return this.inner.draw(source, size);
  }

  build(recipe: Recipe, build: Build): unknown {
    return this.inner.build(recipe, build);
  }

  fit(recipe: Recipe): Recipe {
    return this.inner.fit(recipe);
  }

  override describe(recipe: Recipe, writer: Writer): string {
    return this.inner.describe(recipe, writer);
  }

  override partAt(recipe: Recipe, index: number): Kind | undefined {
    return this.inner.partAt(recipe, index);
  }

  override rank(recipe: Recipe, ranks: number[]): void {
    this.inner.rank(recipe, ranks);
  }

  override scale(recipe: Recipe): Axis | undefined {
    return this.inner.scale(recipe);
  }

  override simpler(recipe: Recipe): Iterable<Recipe> {
    return this.inner.simpler(recipe);
  }

  override edges(source: Source): Iterable<Recipe> {
    return this.inner.edges(source);
  }

  override admits(value: unknown, inspection?: Inspection): Answer {
    return this.inner.admits(value, inspection);
  }
}
