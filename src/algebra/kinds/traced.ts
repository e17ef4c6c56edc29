import { type Values, Variables } from '../../law/law.js';
import type { Build } from '../../shape/build.js';
import type { Recipe } from '../../shape/recipe.js';

const CASE = Symbol('case');

/** What a law's values were built from. */
interface Origin {
  readonly recipe: readonly Recipe[];
  readonly build: Build;
}

/** Variables whose values lead back to their case, through `caseOf`. */
export class TracedVariables extends Variables {
  override build(recipe: readonly Recipe[], build: Build): Values {
    const values = super.build(recipe, build);
    values[CASE] = { recipe, build } satisfies Origin;
    return values;
  }
}

export function caseOf(values: Values): Origin {
  return Reflect.get(values, CASE);
}
