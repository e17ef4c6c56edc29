// Tries what an encoder writes as its input. Text that already looks encoded is where escapes and sentinels go wrong.
import type { Law } from '../../../law/law.js';
import type { Recipe } from '../../../shape/recipe.js';
import { isPlain } from '../../../value/inspect.js';
import { isText, replaced, withText } from '../places.js';
import type { Place } from '../roles.js';
import { SPECIAL } from '../text.js';
import type { Stage } from './stage.js';

const MOST_SEEDS = 10;
const MOST_PLACES = 6;
const MOST_TEXTS = 8;
const LONGEST_TEXT = 257;
/** Special characters in one seed: few enough that their escapes do not make too long a text. */
const HANDFUL = 20;

/** Runs a few seeds, and puts each string in their output at each place that takes a string. */
export function* encodedText(
  { lastOutput }: Law,
  smallCases: readonly Recipe[],
  placesInThem: readonly Place[],
): Stage {
  const places = placesInThem.filter(({ site }) => isText(site.kind)).slice(0, MOST_PLACES);
  if (!lastOutput || places.length === 0) return;
  const handfuls = SPECIAL.flatMap((_, at) => (at % HANDFUL === 0 ? [SPECIAL.slice(at, at + HANDFUL)] : []));
  const seeds = [
    ...smallCases.slice(0, MOST_SEEDS),
    ...handfuls.map((codes) => replaced(places[0].site, places[0].site.kind.fit(codes))),
  ];
  const tried = new Set(['']);
  for (const seed of seeds) {
    yield seed;
    for (const text of textsIn(lastOutput())) {
      if (tried.size < tried.add(text).size) yield* places.map(({ site }) => withText(site, text));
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
