// Puts a value that the code asked for into a case.
import type { Kind } from '../../shape/kind.js';
import { codePoints } from '../../shape/kinds/character.js';
import { LiteralKind } from '../../shape/kinds/literal.js';
import { UnionKind } from '../../shape/kinds/union.js';
import { partsOf, type Recipe, sameRecipe } from '../../shape/recipe.js';
import type { Site } from '../../shape/sites.js';
import { print } from '../../value/print.js';
import { baseOf, isText, replaced, sortOf } from '../generate/places.js';

/** `[]` stands for any list. */
export type Wanted = string | number | bigint | boolean | readonly [];

/** Where a value may go in several places, as where 0 or "" stands, this many are tried. */
export const PLACES = 3;

/** The recipe of just this value, if the kind has one. */
export function recipeOf(given: Kind, value: Wanted): Recipe | undefined {
  const kind = given.resolve();
  const base = baseOf(kind);
  if (base instanceof UnionKind) return inSomeMember(base, (member) => recipeOf(member, value));
  if (base instanceof LiteralKind) return ifValid(kind, print(value));
  if (typeof value === 'object')
    return kind.span && !kind.span.of ? kind.fit([kind.span.item.simplest.recipe]) : undefined;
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
export function withValue(site: Site, value: Wanted): Recipe | undefined {
  return changed(site, recipeOf(site.kind, value));
}

/** The whole case with this key in the dictionary at a site, which is made one if it can be. */
export function withKey(site: Site, key: string, value?: Wanted): Recipe | undefined {
  const added = (kind: Kind, entries: readonly Recipe[]): Recipe | undefined => {
    const { span } = kind;
    if (span?.of !== 'entries' || entries.length >= span.max) return undefined;
    const { recipe } = span.item.simplest;
    const entry = partsOf(recipe).map((simplest, index) => {
      const part = span.item.partAt(recipe, index);
      const wanted = index === 0 ? key : value;
      return part && (wanted === undefined ? (recipeOf(part, 1) ?? simplest) : recipeOf(part, wanted));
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

/** The first few results that are not `undefined`, working out no more than that. */
export function firstOf<T, R>(items: Iterable<T>, count: number, make: (item: T) => R | undefined): R[] {
  const made: R[] = [];
  for (const item of items) {
    const one = make(item);
    if (one !== undefined && made.push(one) === count) break;
  }
  return made;
}
