import { type Build, DISCARD } from '../../shape/build.js';
import type { Kind } from '../../shape/kind.js';
import { ANY, anyOr } from '../../shape/kinds/anything.js';
import type { Family } from '../../shape/kinds/data.js';
import { Link, substitute } from '../../shape/kinds/lazy.js';
import { LiteralKind } from '../../shape/kinds/literal.js';
import { MappedKind } from '../../shape/kinds/mapped.js';
import { UnionKind } from '../../shape/kinds/union.js';
import type { Recipe } from '../../shape/recipe.js';
import { isThenable } from '../../value/inspect.js';

const ERROR = new MappedKind(new LiteralKind(['']), (message) => new Error(String(message)));

/** Values of the encoding that are no promises. Nothing built on promises can hold one, and `t.any()` gives none. */
class OwnKind extends Link {
  override build(recipe: Recipe, build: Build): unknown {
    const value = super.build(recipe, build);
    if (!isThenable(value)) return value;
    void Promise.allSettled([value]);
    throw DISCARD;
  }
}

/**
 * What a type parameter holds in the eliminator laws: besides the usual values of `t.any()`, those that an encoding is
 * most likely to take for its own markers. They are an Error, and values of the encoding itself, nested to any depth.
 */
export function parameterOf(family: Family, encode: (types: Family['types']) => Family): Kind {
  let nested: Family | undefined;
  const own = family.members.map((_, index) => new OwnKind(() => nest().members[index]));
  const nest = (): Family => {
    const bind = substitute([[ANY, new UnionKind([ANY, ...own])]]);
    nested ??= encode(
      family.types.map((type) => ({
        ...type,
        constructors: type.constructors.map((one) => ({ ...one, fields: one.fields.rebuild(bind) })),
      })),
    );
    return nested;
  };
  return anyOr(...own, ERROR);
}
