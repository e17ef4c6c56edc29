// Arguments whose shapes come from the state. The shapes are not known until the chain runs, so the recipe is a list of
// integers, the picks, which any shape can be filled from. Lower picks give simpler values, so they shrink as usual.
import type { Axis, Kind } from '../../kind.js';
import { firstListed } from '../../listing.js';
import { partsOf, type Recipe } from '../../recipe.js';
import { ChoiceKind } from '../choice.js';
import { IntegerKind } from '../integer.js';
import { TupleKind } from '../product.js';
import { SequenceKind } from '../sequence.js';

const PICK = new IntegerKind(-(2 ** 31), 2 ** 31 - 1);
const MOST_EXTRA = 24;
/** Among how many of its first values a pick chooses, for a kind that is no number, list, row or choice. */
const LISTED = 32;

/** The picks for a call that takes about `arity` arguments: one for each, and more for any list or record among them. */
export function picksKind(arity: number): Kind {
  return new SequenceKind({ item: PICK, min: arity, max: arity + MOST_EXTRA });
}

/** Recipes for a row of kinds. Each begins with the pick at its own index, and goes on with those after the row's. */
export function pour({ parts }: TupleKind, picks: readonly Recipe[]): Recipe[] {
  const rest = picks.slice(parts.length).map(Number);
  return parts.map((kind, index) => {
    if (index < picks.length) rest.unshift(Number(picks[index]));
    return kind.fit(fill(kind, rest));
  });
}

/** A recipe made from the first of `picks`, which are taken off the list. With none left it is the simplest. */
function fill(given: Kind, picks: number[]): Recipe {
  const kind = given.resolve();
  const simplest = kind.simplest.recipe;
  if (picks.length === 0) return simplest;
  const take = (count: number): number => modulo(picks.shift() ?? 0, count);

  const axis = kind.scale(simplest);
  if (axis) return axis.at(wrap(BigInt(picks.shift() ?? 0), axis));
  if (kind.span) {
    const { item, min, max } = kind.span;
    const length = min + take(Math.min(max - min, picks.length) + 1);
    return Array.from({ length }, () => fill(item, picks));
  }
  if (kind instanceof TupleKind) return kind.parts.map((part) => fill(part, picks));
  if (kind instanceof ChoiceKind) {
    const option = kind.options[take(kind.options.length)];
    return [option.label, fill(option.kind, picks)];
  }
  const listed = firstListed(kind.listing, LISTED);
  const { recipe } = listed[take(listed.length)];
  if (typeof recipe !== 'object') return recipe;
  return partsOf(recipe).map((part, index) => {
    const partKind = kind.partAt(recipe, index);
    return partKind ? fill(partKind, picks) : part;
  });
}

const modulo = (n: number, count: number): number => ((n % count) + count) % count;

/** A pick counts from the simplest value and wraps round at the bounds, so -1 is the last of some literals. */
function wrap(pick: bigint, { position: simplest, min, max }: Axis): bigint {
  const count = max - min + 1n;
  return min + ((((simplest + pick - min) % count) + count) % count);
}
