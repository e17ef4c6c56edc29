// It leaves out the laws of Nil and persistence, as someone writing by hand would.
import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import {
  type Church,
  churchCons,
  churchNil,
  cons,
  fold,
  fromChurch,
  match,
  nil,
  type Tagged,
  toChurch,
} from './list.js';
import { listOf, type Properties } from './peer.js';

const items = listOf(fc.integer());
const asTagged = (xs: number[]): Tagged => xs.reduceRight((tail, head) => cons(head, tail), nil);
const asChurch = (xs: number[]): Church => xs.reduceRight((tail, head) => churchCons(head, tail), churchNil);
const [tagged, church] = [items.map(asTagged), items.map(asChurch)];

const pair = (head: number, rest: unknown): unknown => [head, rest];
const byMatch = (xs: Tagged): unknown =>
  match(
    xs,
    (head, tail) => pair(head, byMatch(tail)),
    () => null,
  );
const byFold = (xs: Tagged): unknown => fold(xs, pair, null);
const read = (xs: Church): unknown => xs(pair, null);

export const properties: Properties = {
  'match/Cons': fc.property(fc.integer(), tagged, (x, xs) =>
    deepStrictEqual(
      match(cons(x, xs), pair, () => null),
      pair(x, xs),
    ),
  ),
  'fold/Cons': fc.property(fc.integer(), tagged, (x, xs) => deepStrictEqual(byFold(cons(x, xs)), pair(x, byFold(xs)))),
  reflection: fc.property(tagged, (xs) => deepStrictEqual(fold(xs, cons, nil), xs)),
  'match agrees with fold': fc.property(tagged, (xs) => deepStrictEqual(byMatch(xs), byFold(xs))),
  'Church fold/Cons': fc.property(fc.integer(), church, (x, xs) =>
    deepStrictEqual(read(churchCons(x, xs)), pair(x, read(xs))),
  ),
  'Church reflection': fc.property(church, (xs) => deepStrictEqual(read(xs(churchCons, churchNil)), read(xs))),
  'round trip from left': fc.property(tagged, (xs) => deepStrictEqual(fromChurch(toChurch(xs)), xs)),
  'round trip from right': fc.property(church, (xs) => deepStrictEqual(read(toChurch(fromChurch(xs))), read(xs))),
  'to preserves constructors': fc.property(tagged, (xs) => deepStrictEqual(read(toChurch(xs)), byFold(xs))),
  'from preserves constructors': fc.property(church, (xs) => deepStrictEqual(byFold(fromChurch(xs)), read(xs))),
};
