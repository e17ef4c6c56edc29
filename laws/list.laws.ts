// A recursive type. `match` opens one level; `fold` hands each handler the rest of the list already folded.
import { adt, equal, isomorphism, law, t } from 'adtlaws';

const List = adt('List', { Nil: [], Cons: [t.int(), t.self] });

type Tagged = { kind: 'nil' } | { kind: 'cons'; head: number; tail: Tagged };

const nil: Tagged = { kind: 'nil' };
const cons = (head: number, tail: Tagged): Tagged => ({ kind: 'cons', head, tail });

function foldRight<R>(xs: Tagged, step: (head: number, rest: R) => R, end: R): R {
  const heads = [];
  for (let rest = xs; rest.kind === 'cons'; rest = rest.tail) heads.push(rest.head);
  return heads.reduceRight((rest, head) => step(head, rest), end);
}

export const tagged = List.encoding<Tagged>('tagged union', {
  constructors: { Nil: () => nil, Cons: cons },
  match: (xs, on) => (xs.kind === 'nil' ? on.Nil() : on.Cons(xs.head, xs.tail)),
  fold: (xs, on) => foldRight(xs, on.Cons, on.Nil()),
  stackSafe: 100_000,
});

// A class, with null for the end.
class Link {
  constructor(
    readonly head: number,
    readonly tail: Link | null,
  ) {}
}

export const classes = List.encoding<Link | null>('class', {
  constructors: { Nil: () => null, Cons: (head, tail) => new Link(head, tail) },
  match: (xs, on) => (xs ? on.Cons(xs.head, xs.tail) : on.Nil()),
});

// Church: a list is its own fold.
type Church = <R>(cons: (head: number, rest: R) => R, nil: R) => R;

const churchNil: Church = (_cons, nil) => nil;

function churchCons(head: number, tail: Church): Church {
  return (cons, nil) => cons(head, tail(cons, nil));
}

export const church = List.encoding<Church>('Church', {
  constructors: { Nil: () => churchNil, Cons: churchCons },
  fold: (xs, on) => xs(on.Cons, on.Nil()),
});

// Scott: a list is its own match.
type Scott = <R>(nil: () => R, cons: (head: number, tail: Scott) => R) => R;

export const scott = List.encoding<Scott>('Scott', {
  constructors: { Nil: () => (nil) => nil(), Cons: (head, tail) => (_nil, cons) => cons(head, tail) },
  match: (xs, on) => xs(on.Nil, on.Cons),
});

export const isomorphisms = [
  isomorphism('tagged ≅ Church', {
    left: tagged,
    right: church,
    to: (xs) => foldRight(xs, churchCons, churchNil),
    from: (xs) => xs<Tagged>(cons, nil),
  }),
  isomorphism('tagged ≅ class', { left: tagged, right: classes }),
  isomorphism('Church ≅ Scott', { left: church, right: scott }),
];

// An encoding is a shape too. Given to equal(), it compares two closures by what they hold.
const append = (xs: Church, last: number): Church => xs(churchCons, churchCons(last, churchNil));
const reverse = (xs: Church): Church => xs((head, rest) => append(rest, head), churchNil);

export const twice = law('reverse twice', { xs: church }, ({ xs }) => equal(reverse(reverse(xs)), xs, church));
