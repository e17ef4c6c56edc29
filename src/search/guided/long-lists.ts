// Lists that must be long to reach some bound. They are tried last, by the stage that watches what cases cost.
import type { Probe } from '../../instrument/runtime.js';
import { type Recipe, recipeKey, sameRecipe } from '../../shape/recipe.js';
import { type Edit, rewrite, sitesOf } from '../../shape/sites.js';
import { STRETCH } from '../generate/axes.js';
import { isText } from '../generate/places.js';
import { placesIn } from '../generate/roles.js';
import { growTo, type Target } from '../generate/stages/growth.js';
import type { Context, Stage } from '../generate/stages/stage.js';
import type { Quantity } from './quantities.js';
import { firstOf, recipeOf } from './values.js';

const MOST = { compared: 4, items: 2 ** 17, charactersOfJson: 2 ** 21 };
/** It takes three bytes in UTF-8, and one unit in a string. */
const WIDE = 0x4e2d;
const PIECE = String.fromCodePoint(WIDE).repeat(100);

export class LongLists {
  private readonly compared = new Map<Probe, Target & { length: number }>();

  /** Notes that a comparison would come out equal at about this length. */
  note(probe: Probe, { site, cycle }: Quantity, estimate: number): void {
    const length = Math.round(estimate);
    const size = cycle ? (length * recipeKey(cycle).length) / cycle.length : 0;
    const isPossible = length <= Math.min(site.kind.span?.max ?? 0, MOST.items) && size <= MOST.charactersOfJson;
    if (isPossible && !this.compared.has(probe)) this.compared.set(probe, { site, length, cycle });
  }

  *grow(context: Context): Stage {
    // The usual large cases cross the lower bounds, if only in their own way, so the highest are kept.
    const highest = [...this.compared.values()].sort((a, b) => b.length - a.length).slice(0, MOST.compared);
    for (const target of highest) {
      yield* growTo(context, [target]);
      // A bound on characters is often meant as one on bytes.
      const cycle = widened(target);
      if (cycle) yield* growTo(context, [{ site: target.site, length: target.length + 2, cycle }]);
    }
    const lengths = highest.filter(({ site }) => isText(site.kind)).map(({ length }) => length);
    const bounds = [...lengths, ...context.sampler.dictionary.numbers].filter((bound) => bound <= MOST.items);
    const total = Math.max(...bounds);
    if (total > STRETCH) yield* growTo(context, inPieces(context, total));
  }
}

/** A bound may be on the total over many strings. This is that much text as a list, if the law takes one. */
function inPieces({ kind, corpus }: Context, characters: number): Target[] {
  return firstOf(placesIn(kind, corpus.accepted, 1), 1, ({ site }) => {
    const { span } = site.kind;
    const piece = span && !span.of ? recipeOf(span.item, PIECE) : undefined;
    const length = Math.ceil(characters / PIECE.length) + 4;
    return piece === undefined ? undefined : { site, length, cycle: [piece] };
  });
}

/** The items of the cycle with only wide characters in their text, if they have any text. */
function widened({ site, cycle }: Target): Recipe[] | undefined {
  const { span } = site.kind;
  if (!span || !cycle) return undefined;
  const wide = cycle.map((item) => {
    const sites = sitesOf(span.item, item);
    const edits = sites.filter(({ kind }) => kind.family === 'character').map((one): Edit => [one, WIDE]);
    return span.item.fit(rewrite(sites[0], edits));
  });
  return sameRecipe(wide, cycle) ? undefined : wide;
}
