// Puts a value that the code asked for into a case.
import type { Kind } from '../../shape/kind.js';
import { codePoints } from '../../shape/kinds/character.js';
import { LiteralKind } from '../../shape/kinds/literal.js';
import { UnionKind } from '../../shape/kinds/union.js';
import { partsOf, type Recipe, sameRecipe } from '../../shape/recipe.js';
import type { Site } from '../../shape/sites.js';
import { print } from '../../value/print.js';
import { baseOf, isText, replaced, sortOf } from '../generate/places.js';

export type Scalar = string | number | bigint | boolean;

/** Where a value may go in several places, as where 0 or "" stands, this many are tried. */
export const PLACES = 3;

/** The recipe of just this value, if the kind has one. */
export function recipeOf(given: Kind, value: Scalar): Recipe | undefined {
  const kind = given.resolve();
  const base = baseOf(kind);
  if (base instanceof UnionKind) return inSomeMember(base, (member) => recipeOf(member, value));
  if (base instanceof LiteralKind) return ifValid(kind, print(value));
  if (typeof value === 'string') return isText(kind) && value !== 'then' ? ifValid(kind, codePoints(value)) : undefined;
  const sort = base.recursive ? undefined : sortOf(kind, kind.simplest.recipe);
  if (typeof value === 'boolean' || (sort !== 'number' && sort !== 'date')) return undefined;
  return ifValid(kind, Number(value)) ?? ifValid(kind, String(value));
}

function ifValid(kind: Kind, recipe: Recipe): Recipe | undefined {
  return sameRecipe(kind.fit(recipe), recipe) ? recipe : undefined;
}

function inSomeMember({ options }: UnionKind, recipeIn: (member: Kind) => Recipe | undefined): Recipe | undefined {
  for (const { label, kind } of options) {
    const recipe = recipeIn(kind.resolve());
    if (recipe !== undefined) return [label, recipe];
  }
  return undefined;
}

/** The whole case with this value at a site, if it can be there and is not already. */
export function withValue(site: Site, value: Scalar): Recipe | undefined {
  return changed(site, recipeOf(site.kind, value));
}

/** The whole case with this key in the dictionary at a site, which is made one if it can be. */
export function withKey(site: Site, key: string, value: Scalar = 1): Recipe | undefined {
  const added = (kind: Kind, entries: readonly Recipe[]): Recipe | undefined => {
    const { span } = kind;
    if (span?.of !== 'entries' || entries.length >= span.max) return undefined;
    const entry = partsOf(span.item.simplest.recipe).map((simplest, index) => {
      const part = span.item.partAt(span.item.simplest.recipe, index);
      return part && (index === 0 ? recipeOf(part, key) : (recipeOf(part, value) ?? simplest));
    });
    return entry.every((part) => part !== undefined) ? [entry, ...entries] : undefined;
  };
  const base = baseOf(site.kind);
  const isUnion = base instanceof UnionKind;
  return changed(
    site,
    isUnion ? inSomeMember(base, (member) => added(member, [])) : added(site.kind, partsOf(site.recipe)),
  );
}

function changed(site: Site, recipe: Recipe | undefined): Recipe | undefined {
  return recipe === undefined || sameRecipe(recipe, site.recipe) ? undefined : replaced(site, recipe);
}

/** The union that a site is a member of, which may hold values of other types too, or else the site. */
export function widened(site: Site): Site {
  return site.parent && baseOf(site.parent.kind) instanceof UnionKind ? site.parent : site;
}

/** The first few results that are not `undefined`, working out no more than that. */
export function firstOf<T, R>(items: Iterable<T>, count: number, make: (item: T) => R | undefined): R[] {
  const made: R[] = [];
  for (const item of items) {
    const one = make(item);
    if (one !== undefined && made.push(one) === count) break;
  }
  return made;
}
