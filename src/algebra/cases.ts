// The variables of an algebraic law, and what can be told of a case from its recipe.
import type { Values } from '../law/law.js';
import { type Recipe, sameRecipe } from '../shape/recipe.js';
import type { Shape } from '../shape/shape.js';
import { isObject } from '../value/inspect.js';
import { caseOf, TracedVariables } from './kinds/traced.js';
import type { Reading } from './reading.js';

export type Given = Readonly<Record<string, Shape<unknown>>>;

/** The most entries, at any depth, in the recipe of a small case. */
const SMALL = 64;

export function variablesOf({ input }: Reading, given: Given): TracedVariables {
  const kinds = Object.fromEntries(Object.entries(given).map(([key, shape]) => [key, shape.kind]));
  return new TracedVariables(input ? { ...kinds, input } : kinds);
}

/** Whether a case is quick to build again, for the checks that need several copies of it. */
export function isSmall(values: Values): boolean {
  return roomAfter(caseOf(values).recipe, SMALL) >= 0;
}

function roomAfter(recipe: Recipe, room: number): number {
  let left = room - 1;
  if (typeof recipe !== 'object') return left;
  if (recipe.length > left) return -1;
  for (let index = 0; index < recipe.length && left >= 0; index++) left = roomAfter(recipe[index], left);
  return left;
}

interface Alias {
  readonly note: string;
  apply(values: Values): Values;
}

/** Where two variables of a small case are equal objects, a way to make them one, as they are in `concat(xs, xs)`. */
export function aliased(given: Given, values: Values): Alias | undefined {
  const { recipe } = caseOf(values);
  const names = Object.keys(given);
  for (let at = 1; at < names.length; at++) {
    const name = names[at];
    const first = names.findIndex((one, index) => given[one] === given[name] && sameRecipe(recipe[index], recipe[at]));
    if (first === at || !isObject(values[name]) || !isSmall(values)) continue;
    const note = `This only fails where ${names[first]} and ${name} are the very same object.`;
    return { note, apply: (fresh) => ({ ...fresh, [name]: fresh[names[first]] }) };
  }
  return undefined;
}
