// Home-made types, and lawful operations on them, that the lawful and the broken instances share.
import { type Shape, t } from 'adtlaws';

export type Maybe<A> = { kind: 'none' } | { kind: 'some'; value: A };
export const none: Maybe<never> = { kind: 'none' };
export const some = <A>(value: A): Maybe<A> => ({ kind: 'some', value });
export const maybeOf = <A>(element: Shape<A>): Shape<Maybe<A>> => t.union(t.literal(none), element.map(some));
export const flatMapMaybe = <A, B>(fa: Maybe<A>, f: (a: A) => Maybe<B>): Maybe<B> =>
  fa.kind === 'some' ? f(fa.value) : none;

export const arrays = {
  // biome-ignore lint/suspicious/noExplicitAny: what a builder passes to a `shape` written in place
  shape: (element: Shape<any>) => t.array(element),
  of: <A>(a: A) => [a],
  map: <A, B>(fa: A[], f: (a: A) => B) => fa.map(f),
  ap: <A, B>(ff: ((a: A) => B)[], fa: A[]) => ff.flatMap((f) => fa.map((a) => f(a))),
};

export function loopArray<A>(start: A, step: (a: A) => { done: boolean; value: A }[]): A[] {
  const results: A[] = [];
  const todo = [{ done: false, value: start }];
  for (let next = todo.pop(); next; next = todo.pop()) {
    if (next.done) results.push(next.value);
    else todo.push(...step(next.value).toReversed());
  }
  return results;
}

export const mod7 = {
  shape: t.int({ min: 0, max: 6 }),
  add: (a: number, b: number) => (a + b) % 7,
  zero: 0,
  multiply: (a: number, b: number) => (a * b) % 7,
  one: 1,
  negate: (a: number) => (7 - a) % 7,
};

export const bits = {
  shape: t.int({ min: 0, max: 7 }),
  join: (a: number, b: number) => a | b,
  meet: (a: number, b: number) => a & b,
  bottom: 0,
  top: 7,
  distributive: true,
};

export const fractions = t.tuple(t.int({ min: -1000, max: 1000 }), t.int({ min: 1, max: 1000 }));
export const sameFraction = ([a, b]: [number, number], [c, d]: [number, number]) => a * d === c * b;

/** A value with the given `fantasy-land/*` methods, which get the number that it holds and that of their argument. */
export function fantasy(methods: Record<string, (a: number, b: number) => unknown>) {
  class Boxed {
    constructor(readonly value: number) {}
  }
  for (const [name, method] of Object.entries(methods)) {
    Reflect.set(Boxed.prototype, `fantasy-land/${name}`, function (this: Boxed, other: Boxed) {
      return method(this.value, other.value);
    });
  }
  return t.int().map((value) => new Boxed(value));
}
