// Finding, reading and replacing the parts of a case.
import type { Kind } from '../../shape/kind.js';
import { BigIntKind } from '../../shape/kinds/bigint.js';
import { codePoints } from '../../shape/kinds/character.js';
import { ChoiceKind } from '../../shape/kinds/choice.js';
import { DateKind } from '../../shape/kinds/date.js';
import { DerivedKind } from '../../shape/kinds/derived.js';
import { DoubleKind } from '../../shape/kinds/double.js';
import { GatedKind } from '../../shape/kinds/gated.js';
import { IntegerKind } from '../../shape/kinds/integer.js';
import { textOf } from '../../shape/kinds/string.js';
import { partsOf, type Recipe } from '../../shape/recipe.js';
import type { Site } from '../../shape/sites.js';

/** What a recipe is, as far as changing it goes. A `record` has fixed parts, and a `leaf` has none. */
export type Sort = 'number' | 'date' | 'text' | 'list' | 'calls' | 'choice' | 'record' | 'leaf';

/** What a kind is underneath. Mutation asks at every step, so it is worked out once. */
interface Nature {
  readonly base: Kind;
  readonly isGated: boolean;
  /** Unless that depends on the recipe. */
  readonly sort: Sort | undefined;
}

const natures = new WeakMap<Kind, Nature>();

function natureOf(kind: Kind): Nature {
  let nature = natures.get(kind);
  if (nature) return nature;
  nature =
    kind instanceof DerivedKind
      ? { ...natureOf(kind.inner), isGated: kind instanceof GatedKind || isGated(kind.inner) }
      : { base: kind, isGated: false, sort: fixedSort(kind) };
  natures.set(kind, nature);
  return nature;
}

function fixedSort(base: Kind): Sort | undefined {
  if (base.span) return base.span.of === 'characters' ? 'text' : base.span.of === 'calls' ? 'calls' : 'list';
  if (base instanceof IntegerKind) return base instanceof DateKind ? 'date' : 'number';
  return base instanceof DoubleKind || base instanceof BigIntKind ? 'number' : undefined;
}

/** The kind whose recipes a derived one has. */
export function baseOf(kind: Kind): Kind {
  return natureOf(kind).base;
}

/** Whether the user's code may turn down a recipe of this kind whose parts it accepts. */
export function isGated(kind: Kind): boolean {
  return natureOf(kind).isGated;
}

export function sortOf(kind: Kind, recipe: Recipe): Sort {
  const { base, sort } = natureOf(kind);
  if (sort) return sort;
  if (base instanceof ChoiceKind) return base.optionOf(recipe).kind.recursive ? 'record' : 'choice';
  const { length } = partsOf(recipe);
  return length > 0 && base.partAt(recipe, length - 1) ? 'record' : 'leaf';
}

/** The sort that all the recipes of a kind have, if they are numbers, dates or lists. */
export function sortOfAll(kind: Kind): Sort | undefined {
  return natureOf(kind).sort;
}

/** A recipe with one part replaced. It is fitted where other parts depend on that one, as in a string or a `flatMap`. */
export function withPart(kind: Kind, recipe: Recipe, index: number, part: Recipe): Recipe {
  const next = partsOf(recipe).with(index, part);
  const movesOthers = kind.span
    ? kind.span.of === 'characters'
    : index + 1 < next.length && kind.partAt(next, index + 1) !== kind.partAt(recipe, index + 1);
  return movesOthers ? kind.fit(next) : next;
}

/** The whole case with another recipe at a site. The recipe must be valid for the site's kind. */
export function replaced({ parent, index }: Site, recipe: Recipe): Recipe {
  return parent ? replaced(parent, withPart(parent.kind, parent.recipe, index, recipe)) : recipe;
}

export function isText({ span }: Kind): boolean {
  return span?.of === 'characters';
}

export function textAt({ kind, recipe }: Site): string | undefined {
  return isText(kind) ? textOf(recipe as readonly number[]) : undefined;
}

/** The whole case, with the nearest to this text that the site can hold. */
export function withText(site: Site, text: string): Recipe {
  return replaced(site, site.kind.fit(codePoints(text)));
}

/** The integer, double, bigint or time at a site. */
export function numberAt({ kind, recipe }: Site): number | undefined {
  const sort = sortOf(kind, recipe);
  return sort === 'number' || sort === 'date' ? Number(recipe) : undefined;
}

/** The nearest to this number that a kind can hold. */
export function fitNumber(kind: Kind, value: number): Recipe {
  const isBig = baseOf(kind) instanceof BigIntKind && Number.isFinite(value);
  return kind.fit(isBig ? String(BigInt(Math.trunc(value))) : value);
}
