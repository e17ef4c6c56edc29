import { Mistake } from '../../mistake.js';
import { hashText } from '../../value/hash.js';
import { abridged, sourceOf } from '../../value/literal.js';
import { type Build, DISCARD } from '../build.js';
import type { Answer, Inspection } from '../inspection.js';
import type { Binder, Kind, Source } from '../kind.js';
import type { Recipe } from '../recipe.js';
import { DerivedKind } from './derived.js';

/** Fewer different values than this, with most turned down, is too few to call a law checked. */
export const ENOUGH_VARIETY = 20;

/** A kind whose `build` may turn a recipe down. It draws until one is accepted. */
export abstract class GatedKind<Inner extends Kind = Kind> extends DerivedKind<Inner> {
  override draw(source: Source, size: number): Recipe {
    return source.accepted(this, this.inner, size);
  }
}

/** `shape.filter(keep)`. */
export class FilterKind extends GatedKind {
  readonly title: string;

  constructor(
    inner: Kind,
    private readonly keep: (value: unknown) => unknown,
  ) {
    const source = sourceOf(keep);
    super(inner, { family: `${inner.family}.filter(${hashText(source)})` });
    this.title = `filter(${abridged(source)})`;
  }

  override build(recipe: Recipe, build: Build): unknown {
    const { keep } = this;
    const value = this.inner.build(recipe, build);
    const answer = keep(value);
    if (answer instanceof Promise) throw new Mistake(`${this.title} gave a promise. It must answer at once.`);
    if (!build.gate(Boolean(answer), this.title)) throw DISCARD;
    return value;
  }

  override admits(value: unknown, inspection?: Inspection): Answer {
    const answer = this.inner.admits(value, inspection);
    if (!inspection || answer === false) return answer;
    const { keep } = this;
    try {
      return inspection.demand(Boolean(keep(value)), value, `does not pass ${this.title}`) && answer;
    } catch {
      return undefined;
    }
  }

  override rebuild(bind: Binder): Kind {
    return new FilterKind(bind(this.inner), this.keep);
  }
}
