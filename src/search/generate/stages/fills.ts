// What a list, string or chain is filled with as it grows.
import { unlessDiscarded } from '../../../shape/build.js';
import type { Kind, Span } from '../../../shape/kind.js';
import { type CharacterKind, codePoints } from '../../../shape/kinds/character.js';
import type { ChoiceKind } from '../../../shape/kinds/choice.js';
import { IntegerKind } from '../../../shape/kinds/integer.js';
import { partsOf, type Recipe, recipeKey } from '../../../shape/recipe.js';
import type { Site } from '../../../shape/sites.js';
import { drawCall } from '../lists.js';
import { firstDistinct, type Numbering, numbering } from '../numbering.js';
import { replaced } from '../places.js';
import type { Sampler } from '../sampler.js';
import { type Context, probe } from './stage.js';

/** Gives a new array of so many items. */
export type Fill = (count: number, sampler: Sampler) => Recipe[];

/** Drawing is slow, so items come round again after this many. It is prime, so that no two chunks are alike. */
const PERIOD = 509;
const VARIED = 8 * PERIOD + 32;
const ITEM_SIZE = 6;
const CANDIDATES = 64;
const MOST_OPERATIONS = 6;
/** Characters of one to four bytes in UTF-8. */
const MIXED_TEXT = codePoints('aaé中中 \n😀');

/** The ways to fill the list at a site, the most telling first. */
export function fillsFor(context: Context, site: Site): Fill[] {
  const span = site.kind.span as Span;
  const { item, of } = span;
  const items = partsOf(site.recipe);
  const last = items.at(-1) ?? item.simplest.recipe;
  const drawn: Fill = (count, sampler) => sampler.list({ ...span, min: 0 }, of === 'calls' ? 1 : ITEM_SIZE, count);
  const someDrawn = cycled((sampler) => drawn(PERIOD, sampler));
  if (of === 'calls') {
    // A structure only gets large if one operation is called over and over.
    const calls = item as ChoiceKind;
    const operations = calls.options.length > 1 ? [...calls.options.keys()].slice(0, MOST_OPERATIONS) : [];
    const only =
      (option: number): Fill =>
      (count, sampler) =>
        Array.from({ length: count }, () => drawCall(sampler, calls, option, 0));
    return [drawn, ...operations.map(only)];
  }
  if (of === 'characters' || of === 'bytes') {
    const mixed = cycled((sampler) => Array.from({ length: PERIOD }, () => sampler.pick(MIXED_TEXT)));
    return [of === 'characters' && (item as CharacterKind).isUnicode ? mixed : someDrawn, cycled(() => [last])];
  }
  // A filter would turn down one or another of hundreds of items, so these are a few that it accepts.
  const accepted = cycled((sampler) => {
    const some = Array.from(
      { length: CANDIDATES },
      () => unlessDiscarded(() => sampler.drawCase(item, ITEM_SIZE)) ?? last,
    );
    const kept = some.filter((one) => probe(context, replaced(site, [...items, one]), 'grow') === 'accepted');
    return kept.length > 0 ? kept : [last];
  });
  if (of === 'entries') return [withKeysApart(span, drawn, someDrawn), accepted];
  const varied = item instanceof IntegerKind ? integers(item) : numbered(item, someDrawn);
  // A format may keep a table of the different items, with an index of fixed width.
  return [context.law.worthOfSize ? varied : thenRuns(varied), accepted];
}

/** Goes round and round a block of items. */
export function cycled(draw: (sampler: Sampler) => readonly Recipe[]): Fill {
  let block: readonly Recipe[] | undefined;
  return (count, sampler) => {
    block ??= draw(sampler);
    const items: Recipe[] = new Array(count);
    for (let index = 0, at = 0; index < count; index++, at = at + 1 < block.length ? at + 1 : 0)
      items[index] = block[at];
    return items;
  };
}

/**
 * Entries with one key count once, so a repeated key gives way to one of the simplest. Many entries get only those,
 * which is quicker. So do those at a stated maximum, lest the user's code drop an awkward key.
 */
function withKeysApart({ item, max }: Span, drawn: Fill, someDrawn: Fill): Fill {
  const keys = item.partAt(item.simplest.recipe, 0) ?? item;
  return (count, sampler) => {
    const { length, nth } = firstDistinct(keys, count, count < max);
    const ends = Array.from({ length: Math.min(length, CANDIDATES) }, (_, at) => [nth(at), nth(length - 1 - at)]);
    if (!ends.flat().every((key) => sampler.accepts(keys, key))) return drawn(count, sampler);
    if (length === count && (count > VARIED || count === max))
      return someDrawn(count, sampler).map((entry, at) => withKey(entry, nth(at)));
    const used = new Set<string>();
    const isNew = (key: Recipe): boolean => used.size < used.add(recipeKey(key)).size;
    let spare = length;
    return drawn(count, sampler).map((entry) => {
      let key: Recipe | undefined = partsOf(entry)[0];
      while (key !== undefined && !isNew(key)) key = spare > 0 ? nth(--spare) : undefined;
      return key === undefined ? entry : withKey(entry, key);
    });
  };
}

function withKey(entry: Recipe, key: Recipe): Recipe {
  const parts = partsOf(entry);
  return parts.length > 1 ? [key, parts[1]] : [key];
}

/** Past its first few thousand items an array only has to be long. Runs of one item are quick to sort, hash and compare. */
function thenRuns(fill: Fill): Fill {
  return (count, sampler) => {
    const varied = fill(Math.min(count, VARIED), sampler);
    const items: Recipe[] = new Array(count);
    for (let index = 0; index < count; index++)
      items[index] = varied[index < VARIED ? index : (((index - VARIED) / PERIOD) | 0) % VARIED];
    return items;
  };
}

/** Items that have come round again are told apart by their index, for code that counts or interns the different ones. */
function numbered(item: Kind, fill: Fill): Fill {
  const numberings: Numbering[] = [];
  return (count, sampler) =>
    fill(count, sampler).map((recipe, index) => {
      if (index < PERIOD) return recipe;
      numberings[index % PERIOD] ??= numbering(item, recipe);
      return numberings[index % PERIOD](index);
    });
}

/** Integers are cheap enough to be nearly all different. They stay small enough for the engine to store unboxed. */
function integers({ min, max, origin }: IntegerKind): Fill {
  const [low, high] = [Math.max(min, origin - 2 ** 24), Math.min(max, origin + 2 ** 24)];
  return (count, sampler) => {
    const items: number[] = new Array(count);
    for (let index = 0; index < count; index++) items[index] = low + sampler.below(high - low + 1);
    return items;
  };
}
