// A list with no empty case, and why it is the same thing as a head and an array.
import { adt, isomorphism, t } from 'adtlaws';

const NonEmpty = adt('NonEmpty', { Last: [t.int()], Cons: [t.int(), t.self] });

type Tagged = { kind: 'last'; head: number } | { kind: 'cons'; head: number; tail: Tagged };

export const tagged = NonEmpty.encoding<Tagged>('tagged union', {
  constructors: { Last: (head) => ({ kind: 'last', head }), Cons: (head, tail) => ({ kind: 'cons', head, tail }) },
  match: (xs, on) => (xs.kind === 'last' ? on.Last(xs.head) : on.Cons(xs.head, xs.tail)),
});

// An encoding need not mirror the constructors: this class keeps its items flat.
class Items {
  constructor(
    readonly first: number,
    readonly rest: readonly number[],
  ) {}
}

export const classes = NonEmpty.encoding<Items>('class', {
  constructors: { Last: (x) => new Items(x, []), Cons: (x, { first, rest }) => new Items(x, [first, ...rest]) },
  match: ({ first, rest }, on) =>
    rest.length > 0 ? on.Cons(first, new Items(rest[0], rest.slice(1))) : on.Last(first),
});

type Church = <R>(last: (head: number) => R, cons: (head: number, rest: R) => R) => R;

export const church = NonEmpty.encoding<Church>('Church', {
  constructors: {
    Last: (head) => (last) => last(head),
    Cons: (head, tail) => (last, cons) => cons(head, tail(last, cons)),
  },
  fold: (xs, on) => xs(on.Last, on.Cons),
});

type Scott = <R>(last: (head: number) => R, cons: (head: number, tail: Scott) => R) => R;

export const scott = NonEmpty.encoding<Scott>('Scott', {
  constructors: { Last: (head) => (last) => last(head), Cons: (head, tail) => (_last, cons) => cons(head, tail) },
  match: (xs, on) => xs(on.Last, on.Cons),
});

export const isomorphisms = [
  isomorphism('tagged ≅ class', { left: tagged, right: classes }),
  isomorphism('tagged ≅ Church', { left: tagged, right: church }),
  isomorphism('Church ≅ Scott', { left: church, right: scott }),
  // A side can be any shape. Without minLength this fails on [], which has no counterpart.
  isomorphism('class ≅ array with an item', {
    left: classes,
    right: t.array(t.int(), { minLength: 1 }),
    to: ({ first, rest }) => [first, ...rest],
    from: ([first, ...rest]) => new Items(first, rest),
  }),
];
