// Which passes run, and in what order. `npm run bench -- passes` counts what each of them gains.
import { gatherItems, refillLists, sortItems } from './arrange.js';
import { deleteRuns, deleteWithOthers, keepOneItem } from './delete.js';
import { repeatOneItem, simplifyColumns, trimList } from './long.js';
import { lowerByStrides, lowerNumber, lowerTogether, mergeNumbers, renumber, tradeNumbers } from './numbers.js';
import type { Pass } from './pass.js';
import { editJson, rewrap, shrinkInStep, swapTerms, toSimplest, toSubterm, toSuggested } from './terms.js';

/** Stages of passes. A later stage mostly waits until those before it can do no more. */
export type Plan = readonly (readonly Pass[])[];

/** Only removes things, which is enough to tell how small a case is going to be. */
export const REMOVING: Plan = [[toSimplest, toSubterm, deleteRuns]];

export const FULL: Plan = [
  [repeatOneItem, trimList, simplifyColumns],
  [toSimplest, toSubterm, deleteRuns],
  [gatherItems, refillLists, mergeNumbers, renumber, lowerNumber, toSuggested, editJson],
  [sortItems, tradeNumbers, lowerTogether, swapTerms, rewrap, shrinkInStep],
  [deleteWithOthers, lowerByStrides],
];

/** For a hang or a crash, where each candidate that fails is slow and one that holds costs next to nothing. */
export const BOLD: Plan = [[keepOneItem, toSubterm], ...FULL];
