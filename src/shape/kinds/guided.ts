import type { Guide } from '../../value/guide.js';
import type { Answer, Inspection } from '../inspection.js';
import type { Binder, Kind } from '../kind.js';
import type { Recipe } from '../recipe.js';
import type { Writer } from '../writer.js';
import { DerivedKind } from './derived.js';

/** `shape.withEquals(…)` and `shape.withShow(…)`. */
export class GuidedKind extends DerivedKind {
  constructor(
    inner: Kind,
    private readonly own: Pick<Guide, 'equals' | 'show'>,
  ) {
    super(inner, { guide: { ...inner.guide, ...own }, blanks: own.show && 'none' });
  }

  override describe(recipe: Recipe, writer: Writer): string {
    const plain = (): string => this.inner.describe(recipe, writer);
    return this.own.show ? writer.userValue(this, recipe, plain) : plain();
  }

  /** Under the user's own equality, a value outside the shape may equal one inside it. */
  override admits(value: unknown, inspection?: Inspection): Answer {
    const answer = this.inner.admits(value, inspection);
    return answer === false && inspection && this.own.equals ? undefined : answer;
  }

  override rebuild(bind: Binder): Kind {
    return new GuidedKind(bind(this.inner), this.own);
  }
}
