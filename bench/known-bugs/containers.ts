import { isDeepStrictEqual } from 'node:util';
import { adt, equal, functorLaws, law, t } from 'adtlaws';
import fc from 'fast-check';
import { contest } from '../support/contest.js';
import type { Bug } from './bug.js';

type Unary = (value: unknown) => unknown;

const anyFunction = fc.func<[unknown], unknown>(fc.anything());

interface PurifyMaybe {
  caseOf<R>(on: { Just(value: unknown): R; Nothing(): R }): R;
}

export const purifyCaseOf: Bug<{ Just(value: unknown): PurifyMaybe; Nothing: PurifyMaybe }> = {
  name: 'purify-ts: caseOf picks the constructor',
  broken: 'purify-ts-0.11.0/adts/Maybe',
  fixed: 'purify-ts-0.12.0/Maybe',
  reported: null,
  contest: ({ Just, Nothing }, name) =>
    contest({
      suite: adt('Maybe', { Nothing: [], Just: [t.any()] }).encoding<PurifyMaybe>(name, {
        constructors: { Nothing: () => Nothing, Just },
        match: (maybe, on) => maybe.caseOf(on),
      }),
      arbitrary: fc.anything(),
      holds: (x) => Just(x).caseOf({ Just: (value) => Object.is(value, x), Nothing: () => false }),
    }),
};

interface MonetList {
  map(change: Unary): MonetList;
  toArray(): unknown[];
}

interface MonetMaybe<T> {
  cata<R>(none: () => R, some: (value: T) => R): R;
  equals(other: MonetMaybe<T>): boolean;
  map<U>(change: (value: T) => U): MonetMaybe<U>;
}

interface Monet {
  readonly List: { fromArray(items: unknown[]): MonetList };
  readonly Maybe: {
    None<T>(): MonetMaybe<T>;
    Some<T>(value: T): MonetMaybe<T>;
    fromNull<T>(value: T | null): MonetMaybe<T>;
  };
}

export const monetListMap: Bug<Monet> = {
  name: "monet: List's map agrees with Array's",
  broken: 'monet-0.8.10',
  fixed: 'monet-0.9.0',
  reported: [[0], () => null],
  contest({ List }, name) {
    const sides = (xs: unknown[], f: Unary): [unknown[], unknown[]] => [
      List.fromArray(xs).map(f).toArray(),
      xs.map((x) => f(x)),
    ];
    return contest({
      suite: law(name, { xs: t.array(t.any()), f: t.fn(t.any()) }, ({ xs, f }) => equal(...sides(xs, f))),
      arbitrary: fc.tuple(fc.array(fc.anything()), anyFunction),
      holds: ([xs, f]) => isDeepStrictEqual(...sides(xs, f)),
    });
  },
};

export const monetEquals: Bug<Monet> = {
  name: "monet: Maybe's equals",
  broken: 'monet-0.9.0-alpha.2',
  fixed: 'monet-0.9.0-alpha.4',
  reported: [0, 1],
  contest: ({ Maybe }, name) =>
    contest({
      suite: adt('Maybe', { None: [], Some: [t.int()] }).encoding<MonetMaybe<number>>(name, {
        constructors: { None: () => Maybe.None(), Some: (value) => Maybe.Some(value) },
        match: (maybe, on) => maybe.cata(on.None, on.Some),
        equals: (a, b) => a.equals(b),
      }),
      arbitrary: fc.tuple(fc.option(fc.integer()), fc.option(fc.integer())),
      holds: ([a, b]) => Maybe.fromNull(a).equals(Maybe.fromNull(b)) === (a === b),
    }),
};

export const monetComposition: Bug<Monet> = {
  name: 'monet: Maybe is a functor',
  broken: 'monet-0.9.3',
  reported: [0, () => null, () => 0],
  contest: ({ Maybe }, name) =>
    contest({
      suite: functorLaws(name, {
        shape: (element) => t.nullable(element).map((value) => Maybe.fromNull(value)),
        map: (maybe, f) => maybe.map(f),
      }),
      arbitrary: fc.tuple(fc.anything(), anyFunction, anyFunction),
      holds([x, f, g]) {
        const maybe = Maybe.fromNull(x);
        return isDeepStrictEqual(
          maybe.map(f).map(g),
          maybe.map((value) => g(f(value))),
        );
      },
    }),
};
