// Lawful types that are hard to compare: functions, promises, sealed classes, and parts that only equal themselves.
import { isDeepStrictEqual } from 'node:util';
import * as A from 'adtlaws';
import { type Shape, t } from 'adtlaws';
import fc from 'fast-check';
import { List } from 'immutable';

type Reader<A> = (env: number) => A;
const readerOf = <A>(element: Shape<A>): Shape<Reader<A>> => t.fn(element).map((f) => (env) => f(env));

export const reader = A.monadLaws('Reader by withEquals', {
  shape: (element) => readerOf(element).withEquals((a, b) => [0, 1, 2].every((env) => Object.is(a(env), b(env)))),
  of: (a) => () => a,
  flatMap: (fa, f) => (env) => f(fa(env))(env),
  map: (fa, f) => (env) => f(fa(env)),
  ap: (ff, fa) => (env) => ff(env)(fa(env)),
});

export const state = A.monadLaws('State by observe', {
  shape: (element) => t.fn(t.tuple(element, t.int())),
  of: (a) => (s) => [a, Number(s)],
  flatMap: (fa, f) => (s) => {
    const [a, next] = fa(s);
    return f(a)(next);
  },
  observe: (fa, s) => fa(s),
  input: t.int(),
});

type Task<A> = () => Promise<A>;
const task =
  <A>(a: A): Task<A> =>
  async () =>
    a;
const flatMapTask =
  <A, B>(fa: Task<A>, f: (a: A) => Task<B>): Task<B> =>
  async () => {
    await undefined;
    return f(await fa())();
  };

export const tasks = [
  A.monadLaws('Task by withEquals', {
    shape: (element) => element.map(task).withEquals(async (a, b) => isDeepStrictEqual(await a(), await b())),
    of: task,
    flatMap: flatMapTask,
    stackSafe: 20_000,
  }),
  A.monadLaws('Task by observe', {
    shape: (element) => element.map(task),
    of: task,
    flatMap: flatMapTask,
    observe: (fa) => fa(),
  }),
  A.traversableLaws('async pair', {
    shape: (element) => t.tuple(t.int().map(task), element),
    traverse: ([first, a], f, { map }) => map(f(a), (b) => [first, b]),
    observe: async ([first, a]) => [await first(), a],
  }),
];

const settled = (promise: Promise<unknown>) => Promise.allSettled([promise]);

export const promise = A.monadLaws('Promise of plain values', {
  shape: (element) =>
    t.union(
      element.map((a) => Promise.resolve(a)),
      t.int().map((code) => Promise.reject(code)),
    ),
  element: t.json(),
  of: (a) => Promise.resolve(a),
  flatMap: (fa, f) => fa.then(f),
  map: (fa, f) => fa.then(f),
  observe: settled,
});

class Store<A> {
  readonly #position: number;
  readonly #peek: (position: number) => A;

  constructor(position: number, peek: (position: number) => A) {
    this.#position = position;
    this.#peek = peek;
  }

  near(offset: number): A {
    return this.#peek(this.#position + offset);
  }

  extend<B>(f: (w: Store<A>) => B): Store<B> {
    return new Store(this.#position, (position) => f(new Store(position, this.#peek)));
  }
}

const storeOf = <A>(element: Shape<A>) => t.tuple(t.int(), t.fn(element)).map(([at, peek]) => new Store(at, peek));

export const stores = [
  A.comonadLaws('Store by withEquals', {
    shape: (element) => storeOf(element).withEquals((a, b) => [0, 1].every((by) => Object.is(a.near(by), b.near(by)))),
    extract: (wa) => wa.near(0),
    extend: (wa, f) => wa.extend(f),
  }),
  A.comonadLaws('Store by observe', {
    shape: storeOf,
    extract: (wa) => wa.near(0),
    extend: (wa, f) => wa.extend(f),
    observe: (wa, by) => wa.near(by),
    input: t.int(),
  }),
];

let built = 0;

export const withEqualityOfTheirOwn = [
  A.comonadLaws('an equality that does not know NaN', {
    shape: (element) => t.object({ a: element }).withEquals((v, w) => v.a === w.a),
    element: t.literal(0, Number.NaN),
    extract: (wa) => wa.a,
    extend: (wa, f) => ({ a: f({ ...wa }) }),
  }),
  A.comonadLaws('a counter that equality ignores', {
    shape: (element) => t.object({ a: element, hops: t.int() }).withEquals((v, w) => Object.is(v.a, w.a)),
    extract: (wa) => wa.a,
    extend: (wa, f) => ({ a: f({ ...wa, hops: built++ }), hops: wa.hops + 1 }),
  }),
  A.monadLaws('errors with fresh ids', {
    shape: (element) =>
      t.union(
        t.object({ ok: element }),
        t.int().map(() => ({ error: built++ })),
      ),
    of: (ok) => ({ ok }),
    flatMap: (fa, f) => ('ok' in fa ? f(fa.ok) : fa),
  }),
  A.monoidLaws('members compared by identity', {
    shape: t.array(t.object({ id: t.int() })).map((items) => List(items)),
    concat: (a, b) => a.concat(b),
    empty: List<{ id: number }>(),
  }),
  A.monoidLaws('functions in a row', {
    shape: t.fn(t.int()),
    concat: (f, g) => (x) => g(f(x)),
    empty: (x) => Number(x),
    observe: (f, input) => f(input),
    input: t.int(),
  }),
  A.functorLaws('elements from fast-check', {
    shape: t.array,
    element: fc.anything(),
    map: (fa, f) => fa.map(f),
    cases: 100,
  }),
];

type Church<A> = <R>(nothing: R, just: (a: A) => R) => R;
const nothing: Church<never> = (otherwise) => otherwise;
const just =
  <A>(a: A): Church<A> =>
  (_, found) =>
    found(a);

export const church = A.monadLaws('an encoding', {
  shape: (element) =>
    A.adt('Maybe', { Nothing: [], Just: [element] }).encoding<Church<unknown>>('Church', {
      constructors: { Nothing: () => nothing, Just: just },
      match: (fa, on) => fa(on.Nothing(), on.Just),
    }),
  of: just,
  flatMap: (fa, f) => fa<Church<unknown>>(nothing, f),
});
