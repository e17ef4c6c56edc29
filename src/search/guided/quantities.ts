// The numbers that a case is made of: its numbers and dates, its lengths, its characters, the numerals in its
// text, and the words of several bytes in its binary data.
import type { Span } from '../../shape/kind.js';
import { adjacentDouble, DoubleKind } from '../../shape/kinds/double.js';
import { partsOf, type Recipe, recipeKey } from '../../shape/recipe.js';
import { type Edit, rewrite, type Site, upFrom } from '../../shape/sites.js';
import { axesOf, fitText, STRETCH } from '../generate/axes.js';
import { baseOf, fitNumber, isText, numberAt, replaced, textAt, withText } from '../generate/places.js';
import { firstOf } from './values.js';

export interface Quantity {
  readonly sort: 'number' | 'length' | 'numeral' | 'character' | 'word';
  readonly site: Site;
  readonly value: number;
  readonly isWhole: boolean;
  /** The nearest value that it can have. */
  fit(value: number): number;
  /** The whole case, with a value that `fit` gave. */
  at(value: number): Recipe;
  /** For a length: the items that are added in turn, unless all that are added differ. */
  readonly cycle?: readonly Recipe[];
}

/** Told of a list that would have to be longer than is safe without watching its cost. */
export type OnLong = (quantity: Quantity, length: number) => void;

/** Decimal numerals, hexadecimal ones, and the bytes in those, each with its radix. */
const NUMERALS = [
  [/\d{1,15}/g, 10],
  [/[\da-f]{1,12}/gi, 16],
  [/[\da-f]{2}/gi, 16],
] as const;
const MOST_NUMERALS = 4;
const HEADER = 32;
/** Characters of JSON that a list may gain. Lists within lists would otherwise multiply. */
const MOST_GROWTH = 12_000;

export function quantitiesOf(sites: readonly Site[]): Quantity[] {
  const all: Quantity[] = [];
  for (const site of sites) {
    const { span } = site.kind;
    const number = span ? undefined : numberIn(site);
    if (number) all.push(number);
    if (span && span.of !== 'answers') all.push(...lengthsAt(site, span), ...numeralsAt(site), ...wordsAt(site));
  }
  return all;
}

function numberIn(site: Site): Quantity | undefined {
  const { kind, parent } = site;
  const isCharacter = parent !== undefined && isText(parent.kind);
  const value = isCharacter ? Number(site.recipe) : numberAt(site);
  if (value === undefined || !Number.isFinite(value)) return undefined;
  return {
    sort: isCharacter ? 'character' : 'number',
    site,
    value,
    isWhole: !(baseOf(kind) instanceof DoubleKind),
    fit: (wanted) => Number(fitNumber(kind, wanted)),
    at: (wanted) => replaced(site, fitNumber(kind, wanted)),
  };
}

/** A number that takes another along, `ratio` times as far, which keeps their difference or their sum. */
export function inStep(leader: Quantity, follower: Quantity, ratio: number): Quantity {
  const [whole] = upFrom(leader.site).slice(-1);
  const at = (wanted: number): Recipe => {
    const edit = ({ site, value }: Quantity, by: number): Edit => [site, fitNumber(site.kind, value + by)];
    const step = wanted - leader.value;
    return whole.kind.fit(rewrite(whole, [edit(leader, step), edit(follower, ratio * step)]));
  };
  return { ...leader, at };
}

/** The cases on either side of a value. Arithmetic may round a double's nearest neighbours back, so it has two more. */
export function besideOf({ isWhole, fit, at }: Quantity, value: number): Recipe[] {
  const near = [adjacentDouble(value, 1), adjacentDouble(value, -1), value * (1 + 1e-9), value * (1 - 1e-9)];
  return (isWhole ? [value + 1, value - 1] : near).filter((one) => one !== value && fit(one) === one).map(at);
}

/** A list grows by repeating its last item, by adding items that all differ, or by repeating itself. */
function lengthsAt(site: Site, { item, min, max }: Span): Quantity[] {
  const { kind, recipe } = site;
  const items = partsOf(recipe);
  const cycles = [[items.at(-1) ?? item.simplest.recipe], undefined, ...(items.length > 1 ? [items] : [])];
  return cycles.map((cycle) => ({
    sort: 'length',
    site,
    cycle,
    value: items.length,
    isWhole: true,
    fit(wanted) {
      const room = Math.floor(MOST_GROWTH / (cycle ? recipeKey(cycle).length / cycle.length : 1));
      const longest = Math.max(items.length, Math.min(STRETCH, items.length + room));
      return Math.max(min, Math.min(Math.round(wanted), max, longest));
    },
    at(length) {
      if (!cycle) return replaced(site, axesOf(kind, recipe)[1].at(BigInt(length)));
      const grown = Array.from({ length }, (_, index) => items[index] ?? cycle[index % cycle.length]);
      return replaced(site, fitText(kind, grown));
    },
  }));
}

function numeralsAt(site: Site): Quantity[] {
  const text = textAt(site);
  if (!text || !/[\da-f]/i.test(text)) return [];
  return NUMERALS.flatMap(([pattern, radix]) =>
    firstOf(text.matchAll(pattern), MOST_NUMERALS, ({ 0: digits, index }) => ({
      sort: 'numeral',
      site,
      value: Number.parseInt(digits, radix),
      isWhole: true,
      fit: (wanted) => Math.max(0, Math.min(Math.round(wanted), Number.MAX_SAFE_INTEGER)),
      at(wanted) {
        // Hexadecimal numerals mostly have a fixed width, and others do if they start with a zero.
        const padded = wanted.toString(radix).padStart(radix === 16 || digits[0] === '0' ? digits.length : 0, '0');
        const numeral = /[A-F]/.test(text) ? padded.toUpperCase() : padded;
        return withText(site, text.slice(0, index) + numeral + text.slice(index + digits.length));
      },
    })),
  );
}

/** The words of two and four bytes near the start, where headers are, in both byte orders. */
function wordsAt(site: Site): Quantity[] {
  if (site.kind.span?.of !== 'bytes') return [];
  const bytes = partsOf(site.recipe).map(Number);
  const wordAt = (start: number, size: number, order: 'BE' | 'LE'): Quantity => ({
    sort: 'word',
    site,
    value: Buffer.from(bytes.slice(start, start + size))[`readUInt${order}`](0, size),
    isWhole: true,
    fit: (wanted) => Math.max(0, Math.min(Math.round(wanted), 256 ** size - 1)),
    at(wanted) {
      const word = Buffer.alloc(size);
      word[`writeUInt${order}`](wanted, 0, size);
      return replaced(site, bytes.toSpliced(start, size, ...word));
    },
  });
  return [4, 2].flatMap((size) =>
    bytes.slice(size - 1, HEADER).flatMap((_, start) => [wordAt(start, size, 'BE'), wordAt(start, size, 'LE')]),
  );
}
