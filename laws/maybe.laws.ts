// Start here: one type, three ways to store it, and the laws that say they are all the same type.
import { adt, isomorphism, t } from 'adtlaws';

// t.any() stands for a type parameter, so Just must also hold undefined, null, 0 and functions.
const Maybe = adt('Maybe', { Nothing: [], Just: [t.any()] });

// An encoding says how to build each case, and how to take a value apart. Its laws follow from that.
type Tagged<A> = { kind: 'nothing' } | { kind: 'just'; value: A };

export const tagged = Maybe.encoding<Tagged<unknown>>('tagged union', {
  constructors: { Nothing: () => ({ kind: 'nothing' }), Just: (value) => ({ kind: 'just', value }) },
  match: (m, on) => (m.kind === 'nothing' ? on.Nothing() : on.Just(m.value)),
});

// A class for each case.
interface Option<A> {
  match<R>(none: () => R, some: (value: A) => R): R;
}

class None implements Option<never> {
  match<R>(none: () => R): R {
    return none();
  }
}

class Some<A> implements Option<A> {
  constructor(private readonly value: A) {}

  match<R>(_none: () => R, some: (value: A) => R): R {
    return some(this.value);
  }
}

export const classes = Maybe.encoding<Option<unknown>>('classes', {
  constructors: { Nothing: () => new None(), Just: (value) => new Some(value) },
  match: (m, on) => m.match(on.Nothing, on.Just),
});

// A function that picks one of its arguments. Without recursion, the Church and Scott encodings are the same.
type Church<A> = <R>(nothing: R, just: (value: A) => R) => R;

export const church = Maybe.encoding<Church<unknown>>('Church and Scott', {
  constructors: { Nothing: () => (nothing) => nothing, Just: (value) => (_nothing, just) => just(value) },
  match: (m, on) => m(on.Nothing(), on.Just),
});

export const isomorphisms = [
  // Converters of your own are checked both ways.
  isomorphism('tagged ≅ Church', {
    left: tagged,
    right: church,
    to: (m) => (nothing, just) => (m.kind === 'nothing' ? nothing : just(m.value)),
    from: (m) => m<Tagged<unknown>>({ kind: 'nothing' }, (value) => ({ kind: 'just', value })),
  }),
  // Between two encodings of one type, they can be left out.
  isomorphism('tagged ≅ classes', { left: tagged, right: classes }),
];
