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
import { type Site, sitesOf } from '../../shape/sites.js';

/** What a recipe is, as far as changing it goes. A `record` has fixed parts, and a `leaf` has none. */
export type Sort = 'number' | 'date' | 'text' | 'list' | 'calls' | 'choice' | 'record' | 'leaf';

/** The kind whose recipes a derived one has. */
export function baseOf(kind: Kind): Kind {
  return kind instanceof DerivedKind ? baseOf(kind.inner) : kind;
}

/** Whether the user's code may turn down a recipe of this kind whose parts it accepts. */
export function isGated(kind: Kind): boolean {
  return kind instanceof GatedKind || (kind instanceof DerivedKind && isGated(kind.inner));
}

export function sortOf(kind: Kind, recipe: Recipe): Sort {
  const base = baseOf(kind);
  if (base.span) return base.span.of === 'characters' ? 'text' : base.span.of === 'calls' ? 'calls' : 'list';
  if (base instanceof IntegerKind) return base instanceof DateKind ? 'date' : 'number';
  if (base instanceof DoubleKind || base instanceof BigIntKind) return 'number';
  if (base instanceof ChoiceKind) return base.optionOf(recipe).kind.recursive ? 'record' : 'choice';
  return partsOf(recipe).length > 0 && base.partAt(recipe, partsOf(recipe).length - 1) ? 'record' : 'leaf';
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

/** A site in a usable case, at which other recipes can be tried. */
export interface Place {
  readonly site: Site;
  readonly role: string;
  /** How many places with the same role came before it. */
  readonly nth: number;
}

const MOST_SITES = 20_000;

/** The first `each` sites with each role, such as "the second argument of insert", among the given cases. */
export function placesIn(kind: Kind, cases: readonly Recipe[], each: number): Place[] {
  const seen = new Map<string, number>();
  const places: Place[] = [];
  let looked = 0;
  for (const recipe of cases) {
    const sites = sitesOf(kind, recipe);
    const roles = new Set<string>();
    for (const site of sites.slice(1, MOST_SITES - looked)) {
      if (site.index > 1 && site.parent?.kind.span && site.end === site.order + 1) continue;
      const role = roleOf(site);
      const nth = seen.get(role) ?? 0;
      if (nth >= each || roles.has(role)) continue;
      seen.set(role, nth + 1);
      roles.add(role);
      places.push({ site, role, nth });
    }
    looked += sites.length;
    if (looked >= MOST_SITES) break;
  }
  return places.sort((a, b) => a.nth - b.nth);
}

/** The last few steps of the way to a site. The items of a list are all alike, but for the first. */
function roleOf(site: Site): string {
  let role = site.kind.family;
  for (let at = site, steps = 0; at.parent && steps < 3; at = at.parent, steps++) {
    const { kind, recipe } = at.parent;
    const [label] = partsOf(recipe);
    role += kind.span ? `/${Math.min(at.index, 1)}` : `/${at.index} ${kind.partAt(recipe, 0) ? kind.family : label}`;
  }
  return role;
}
