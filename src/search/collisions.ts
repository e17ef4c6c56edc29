// Tries what an encoder writes as its input. Text that already looks encoded is where escapes and sentinels go wrong.
import type { Law } from '../law/law.js';
import { codePoints, SPECIAL } from '../shape/kinds/character.js';
import type { Recipe } from '../shape/recipe.js';
import { isPlain } from '../value/inspect.js';
import { isString, type Place } from './places.js';

const MOST_SEEDS = 10;
const MOST_PLACES = 6;
const MOST_TEXTS = 8;
const LONGEST_TEXT = 257;
/** Special characters in one seed: few enough that their escapes do not make too long a text. */
const HANDFUL = 20;

/** Each seed must have been run by the time that the next case is asked for, since its output is read then. */
export function* collisionCases(
  { lastOutput }: Law,
  smallCases: readonly Recipe[],
  placesInThem: readonly Place[],
): Generator<Recipe> {
  const places = placesInThem.filter(({ site }) => isString(site.kind)).slice(0, MOST_PLACES);
  if (!lastOutput || places.length === 0) return;
  const handfuls = SPECIAL.flatMap((_, at) => (at % HANDFUL === 0 ? [SPECIAL.slice(at, at + HANDFUL)] : []));
  const seeds = [...smallCases.slice(0, MOST_SEEDS), ...handfuls.map((codes) => places[0].with(codes))];
  const tried = new Set(['']);
  for (const seed of seeds) {
    yield seed;
    for (const text of textsIn(lastOutput())) {
      if (tried.size < tried.add(text).size) yield* places.map((place) => place.with(codePoints(text)));
    }
  }
}

/** The first few strings in plain data, its keys included. Getters are left alone, as they are the user's code. */
function textsIn(output: unknown): string[] {
  const values = new Set([output]);
  const texts: string[] = [];
  for (const value of values) {
    if (texts.length === MOST_TEXTS) break;
    if (typeof value === 'string' && value.length <= LONGEST_TEXT) texts.push(value);
    if (!Array.isArray(value) && !isPlain(value)) continue;
    for (const key of Object.keys(value)) {
      if (!Array.isArray(value)) values.add(key);
      values.add(Object.getOwnPropertyDescriptor(value, key)?.value);
    }
  }
  return texts;
}
