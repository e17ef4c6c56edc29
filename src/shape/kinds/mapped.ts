import { abridged, callLiteral, sourceOf } from '../../value/literal.js';
import type { Build } from '../build.js';
import type { Binder, Kind } from '../kind.js';
import type { Recipe } from '../recipe.js';
import type { Writer } from '../writer.js';
import { DerivedKind } from './derived.js';

/** `shape.map(change)`. */
export class MappedKind extends DerivedKind {
  constructor(
    inner: Kind,
    private readonly change: (value: unknown) => unknown,
  ) {
    super(inner, { blanks: 'none', guide: undefined });
  }

  override build(recipe: Recipe, build: Build): unknown {
    const { change } = this;
    return change(this.inner.build(recipe, build));
  }

  /** The value where that shows all it holds; for a closure, the call that made it. */
  override describe(recipe: Recipe, writer: Writer): string {
    return writer.userValue(this, recipe, () => applied(this.change, this.inner.describe(recipe, writer)));
  }

  override admits(): undefined {
    return undefined;
  }

  override rebuild(bind: Binder): Kind {
    return new MappedKind(bind(this.inner), this.change);
  }
}

/** A call of `fn` on an argument's text. An arrow that only passes its parameter on, `(a) => ok(a)`, gives `ok(…)`. */
function applied(fn: { readonly name: string }, argument: string): string {
  const source = sourceOf(fn);
  const [, , callee] = /^\(?([\w$]+)\)? => ((?:new )?[\w$.]+)\(\1\)$/.exec(source) ?? [];
  return callLiteral(fn.name || callee || `(${abridged(source)})`, [argument]);
}
