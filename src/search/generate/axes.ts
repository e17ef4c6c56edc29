// The lines along which one part of a case can move: its other values, or its other lengths.
import type { Axis, Kind, Source, Span } from '../../shape/kind.js';
import { AnyKind } from '../../shape/kinds/anything.js';
import { CharacterKind, LAST_CODE_POINT } from '../../shape/kinds/character.js';
import { DoubleKind } from '../../shape/kinds/double.js';
import { LiteralKind } from '../../shape/kinds/literal.js';
import { firstListed } from '../../shape/listing.js';
import { partsOf, type Recipe } from '../../shape/recipe.js';
import type { Site } from '../../shape/sites.js';
import { baseOf, isText, replaced } from './places.js';

/** How much longer an axis makes a list. Greater lengths are left to the stage that watches their cost. */
export const STRETCH = 300;

export function axesOf(kind: Kind, recipe: Recipe): Axis[] {
  const base = baseOf(kind);
  if (kind.span) return kind.span.of === 'answers' ? [] : lengthAxes(kind, kind.span, partsOf(recipe));
  if (base instanceof DoubleKind) return base.axes(recipe);
  if (base instanceof CharacterKind && base.isUnicode) {
    const at = (code: bigint): Recipe => base.fit(Number(code));
    return [{ position: BigInt(recipe as number), min: 0n, max: BigInt(LAST_CODE_POINT), at }];
  }
  const scale = base instanceof LiteralKind ? undefined : kind.scale(recipe);
  return scale ? [scale] : [];
}

/** A list grows by repeating its last item, by adding items that all differ, or by repeating its first. */
function lengthAxes(kind: Kind, { item, min, max }: Span, items: readonly Recipe[]): Axis[] {
  const copies = (part = item.simplest.recipe, count = 0): Recipe[] => Array(count).fill(part);
  const ways = [
    (extra: number) => items.concat(copies(items.at(-1), extra)),
    (extra: number) => items.concat(firstListed(item.listing, extra).map(({ recipe }) => recipe)),
    (extra: number) => copies(items[0], extra).concat(items),
  ];
  return ways.map((grow) => ({
    position: BigInt(items.length),
    min: BigInt(min),
    max: BigInt(Math.min(max, items.length + STRETCH)),
    at: (to) => fitText(kind, to <= items.length ? items.slice(0, Number(to)) : grow(Number(to) - items.length)),
  }));
}

/** Any valid items make a valid list, except that a string must have room for its astral characters, or match a pattern. */
export function fitText(kind: Kind, items: Recipe): Recipe {
  return isText(kind) ? kind.fit(items) : items;
}

/** A list cut short, or made longer with new items, as far as its bounds allow. */
export function resized(kind: Kind, recipe: Recipe, wanted: number, source: Source): Recipe {
  const { span } = kind;
  if (!span) return recipe;
  const items = partsOf(recipe);
  const length = Math.max(span.min, Math.min(span.max, wanted));
  const extra = length - items.length;
  if (extra <= 0) return fitText(kind, items.slice(0, length));
  return fitText(kind, items.concat(source.list({ ...span, min: 0 }, 2, extra)));
}

/** The whole case, with the list or string at a site of another length. */
export function withLength(site: Site, length: number, source: Source): Recipe {
  return replaced(site, resized(site.kind, site.recipe, length, source));
}

/** Code that takes anything at all has no bounds on what is inside it. */
export function isInTypeParameter({ kind, parent }: Site): boolean {
  return baseOf(kind) instanceof AnyKind || (parent !== undefined && isInTypeParameter(parent));
}
