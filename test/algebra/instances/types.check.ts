// Only compiled: what must, and must not, get past the type checker.
import {
  eqLaws,
  functorLaws,
  lensLaws,
  mapLaws,
  monadLaws,
  monoidLaws,
  ordLaws,
  queueLaws,
  type Shape,
  t,
} from 'adtlaws';
import { err, ok } from 'neverthrow';
import { flatMapMaybe, type Maybe, maybeOf, none, some } from './types.js';

const just = (value: unknown) => ({ kind: 'some' as const, value });
const mapMaybe = (fa: Maybe<unknown>, f: (a: unknown) => unknown) => flatMapMaybe(fa, (a) => some(f(a)));

// A shape that is a lambda or a generic function, with operations that are lambdas, generic or neither.
monadLaws('a', { shape: (e) => maybeOf(e), of: just, flatMap: (fa, f) => (fa.kind === 'some' ? f(fa.value) : none) });
monadLaws('b', { shape: maybeOf, of: just, flatMap: (fa, f) => (fa.kind === 'some' ? f(fa.value) : fa) });
monadLaws('c', { shape: maybeOf, of: some, flatMap: flatMapMaybe, map: mapMaybe });
monadLaws('d', { shape: (e) => maybeOf(e), of: (value) => ({ kind: 'some', value }), flatMap: flatMapMaybe });
functorLaws('e', { shape: (e) => maybeOf(e), map: mapMaybe, element: t.int() });
functorLaws('f', { shape: t.array, map: (fa, f) => fa.map(f) });
monoidLaws('g', {
  shape: t.tuple(t.int(), t.literal('a', 'b')),
  concat: ([m], [n]) => [m + n, 'a'],
  empty: [0, 'a'],
});

// The members of a union leave each other's type parameters `never`.
class Outcome<T, E> {
  constructor(private readonly held: { value: T } | { error: E }) {}
  andThen<U>(f: (value: T) => Outcome<U, E>): Outcome<U, E> {
    return 'value' in this.held ? f(this.held.value) : new Outcome<U, E>(this.held);
  }
}
const good = <T, E = never>(value: T) => new Outcome<T, E>({ value });
const bad = <E, T = never>(error: E) => new Outcome<T, E>({ error });
const outcomes = (e: Shape<unknown>) =>
  t.union(
    e.map((x) => good(x)),
    t.string().map((x) => bad(x)),
  );
monadLaws('one class', { shape: outcomes, of: (a) => good(a), flatMap: (fa, f) => fa.andThen(f) });
monadLaws('two classes', {
  shape: (e) =>
    t.union(
      e.map((x) => ok(x)),
      t.string().map((x) => err(x)),
    ),
  of: ok,
  flatMap: (fa, f) => fa.andThen(f),
  map: (fa, f) => fa.map(f),
});
// @ts-expect-error flatMap must give a container
monadLaws('no class', { shape: outcomes, of: good, flatMap: () => 0 });

mapLaws('from', { key: t.string(), from: (all) => new Map(all), mutable: true, get: (m, k) => m.get(k.trim()) });
// @ts-expect-error a persistent operation gives the next collection
queueLaws('forgot mutable', { empty: (): number[] => [], enqueue: (q, x) => q.push(x) });
// @ts-expect-error the items are numbers unless a shape says otherwise
queueLaws('forgot item', { empty: (): string[] => [], mutable: true, enqueue: (q, x) => q.push(x) });

// @ts-expect-error arrays have no such method
functorLaws('h', { shape: (e) => t.array(e), map: (fa, f) => fa.mop(f) });
// @ts-expect-error map must give the same sort of container
functorLaws('i', { shape: (e) => t.array(e), map: (fa, f) => new Set(fa.map(f)) });
// @ts-expect-error the map of another type
functorLaws('j', { shape: (e) => t.array(e), map: mapMaybe });
// @ts-expect-error the of of another type
monadLaws('k', { shape: (e) => t.array(e), of: some, flatMap: (fa, f) => fa.flatMap(f) });
// @ts-expect-error a container's shape is a function
functorLaws('l', { shape: t.array(t.int()), map: (fa) => fa });
// @ts-expect-error empty is of another type
monoidLaws('m', { shape: t.int(), concat: (a, b) => a + b, empty: '' });
// @ts-expect-error compare gives a number
ordLaws('n', { shape: t.int(), compare: (a, b) => a < b });
// @ts-expect-error equals gives a boolean
eqLaws('o', { shape: t.int(), equals: (a, b) => a - b });
// @ts-expect-error get gives the focus
lensLaws('p', { shape: t.object({ n: t.int() }), focus: t.string(), get: (s) => s.n, set: (s) => s });
