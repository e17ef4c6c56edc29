// The numbers that a case is made of: its numbers and dates, its lengths, its characters, and the numerals in its text.
import type { Span } from '../../shape/kind.js';
import { DoubleKind } from '../../shape/kinds/double.js';
import { partsOf, type Recipe } from '../../shape/recipe.js';
import type { Site } from '../../shape/sites.js';
import { axesOf, fitText, STRETCH } from '../generate/axes.js';
import { baseOf, fitNumber, isText, numberAt, replaced, textAt, withText } from '../generate/places.js';

export interface Quantity {
  readonly sort: 'number' | 'length' | 'numeral' | 'character';
  readonly site: Site;
  readonly value: number;
  readonly isWhole: boolean;
  /** The nearest value that it can have. */
  fit(value: number): number;
  /** The whole case, with a value that `fit` gave. */
  at(value: number): Recipe;
}

/** A list that would have to be longer than is safe without watching its cost. */
export interface LongList {
  readonly site: Site;
  readonly length: number;
}

export function quantitiesOf(sites: readonly Site[]): Quantity[] {
  return sites.flatMap((site): Quantity[] => {
    const { kind, parent } = site;
    if (kind.span) return kind.span.of === 'answers' ? [] : [...lengthsAt(site, kind.span), ...numeralsAt(site)];
    const isCharacter = parent !== undefined && isText(parent.kind);
    const value = isCharacter ? Number(site.recipe) : numberAt(site);
    if (value === undefined || !Number.isFinite(value)) return [];
    return [
      {
        sort: isCharacter ? 'character' : 'number',
        site,
        value,
        isWhole: !(baseOf(kind) instanceof DoubleKind),
        fit: (wanted) => Number(fitNumber(kind, wanted)),
        at: (wanted) => replaced(site, fitNumber(kind, wanted)),
      },
    ];
  });
}

/** A list grows by repeating its last item, by adding items that all differ, or by repeating itself. */
function lengthsAt(site: Site, { min, max }: Span): Quantity[] {
  const { kind, recipe } = site;
  const items = partsOf(recipe);
  const cycled = (length: number): Recipe => Array.from({ length }, (_, index) => items[index % items.length]);
  const ways = [0, 1].map((nth) => (length: number) => axesOf(kind, recipe)[nth].at(BigInt(length)));
  if (items.length > 1) ways.push((length) => fitText(kind, cycled(length)));
  return ways.map((way) => ({
    sort: 'length',
    site,
    value: items.length,
    isWhole: true,
    fit: (wanted) => Math.max(min, Math.min(Math.round(wanted), max, Math.max(STRETCH, items.length))),
    at: (length) => replaced(site, way(length)),
  }));
}

function numeralsAt(site: Site): Quantity[] {
  const text = textAt(site) ?? '';
  return [...text.matchAll(/\d{1,15}/g)].slice(0, 4).map(({ 0: digits, index }) => ({
    sort: 'numeral',
    site,
    value: Number(digits),
    isWhole: true,
    fit: (wanted) => Math.max(0, Math.min(Math.round(wanted), Number.MAX_SAFE_INTEGER)),
    at: (wanted) => withText(site, text.slice(0, index) + wanted + text.slice(index + digits.length)),
  }));
}
