// What two functions are asked, to tell whether they are equal.
import { Build, unlessDiscarded } from '../build.js';
import { firstListed } from '../listing.js';
import { partsOf } from '../recipe.js';
import type { TupleKind } from './product.js';

/** The arguments of one call. */
export type Question = readonly unknown[];

/** Neighbours are what code confuses: they are all falsy, or have one text or one JSON. */
const ARGUMENTS = [
  0,
  1,
  2,
  -1,
  10,
  2 ** 31,
  0.5,
  '',
  false,
  null,
  undefined,
  Number.NaN,
  true,
  '1',
  [1],
  'a',
  [],
  {},
  { a: 0 },
];
const MOST_LISTED = 40;

const mixed: Question[][] = [[[]]];

/** `(0, 1, …)` and its reverse, and then the former with a value of each type in each place. */
export function mixedQuestions(arity: number): readonly Question[] {
  if (mixed[arity]) return mixed[arity];
  const counting: unknown[] = Array.from({ length: arity }, (_, place) => place);
  const varied = ARGUMENTS.flatMap((value) =>
    counting.flatMap((own, place) => (own === value ? [] : [counting.with(place, value)])),
  );
  mixed[arity] = [counting, ...(arity > 1 ? [counting.toReversed()] : []), ...varied];
  return mixed[arity];
}

export function simplestQuestions(args: TupleKind): readonly Question[] {
  const build = new Build();
  return firstListed(args.listing, MOST_LISTED)
    .map(({ recipe }) => unlessDiscarded(() => args.buildParts(partsOf(recipe), build)))
    .filter((question) => question !== undefined);
}
