import type { Kind } from '../kind.js';
import type { Recipe } from '../recipe.js';
import { type Pass, Shrinking, type Tries } from './attempt.js';
import { deleteRuns, deleteWithOthers, flattenRuns, moveItems, reorderItems, repeatOneItem } from './lists.js';
import {
  lowerAtAnothersCost,
  lowerByStrides,
  lowerNumber,
  lowerTogether,
  lowerTwins,
  renumber,
  tradeNumbers,
} from './numbers.js';
import {
  rewrap,
  simplifyPairs,
  simplifyTwins,
  swapTerms,
  toFittingSubterm,
  toSimplest,
  toSubterm,
  toSubtermsTogether,
  toSuggested,
  toSuggestedList,
} from './terms.js';

/** Cheap passes that remove much come first. A later group only runs when the earlier ones can do no more. */
const GROUPS: readonly (readonly Pass[])[] = [
  [toSimplest, toSubterm, deleteRuns],
  [
    toSuggestedList,
    repeatOneItem,
    flattenRuns,
    renumber,
    lowerTwins,
    lowerNumber,
    lowerTogether,
    simplifyTwins,
    toSuggested,
  ],
  [toFittingSubterm, moveItems, reorderItems, tradeNumbers, swapTerms, rewrap],
  [deleteWithOthers, toSubtermsTogether, simplifyPairs, lowerByStrides, lowerAtAnothersCost],
];

/**
 * Yields ever simpler candidates for a failing recipe, and must be told of each whether it fails too. The last that
 * did is the result. Returns whether it came to an end by itself, rather than by running out of work.
 * A quick one only removes things.
 */
export function* shrink(kind: Kind, recipe: Recipe, isQuick = false): Tries {
  const state = new Shrinking(kind, recipe);
  for (let group = 0; group < (isQuick ? 1 : GROUPS.length) && !state.isSpent; ) {
    let improved = false;
    for (const pass of GROUPS[group]) improved = (yield* sweep(state, pass)) || improved;
    group = improved ? 0 : group + 1;
  }
  return !state.isSpent;
}

/**
 * Applies a pass at each site, again at the same place for as long as that removes something. Numbers that hold each
 * other back get one turn a sweep, or they would creep down by ones.
 */
function* sweep(state: Shrinking, pass: Pass): Tries {
  let improved = false;
  for (let order = 0; order < state.sites.length && !state.isSpent; ) {
    const before = state.sites.length;
    const site = state.sites[order];
    if (site.recipe !== site.kind.simplest.recipe && (yield* pass(state, site))) improved = true;
    if (state.sites.length >= before) order++;
  }
  return improved;
}
