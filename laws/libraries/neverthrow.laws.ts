import { bifunctorLaws, monadLaws, type Shape, t } from 'adtlaws';
import { err, errAsync, ok, okAsync, type Result, type ResultAsync } from 'neverthrow';

const resultOf = <E, A>(error: Shape<E>, value: Shape<A>): Shape<Result<A, E>> =>
  t.union(
    value.map((a) => ok(a)),
    error.map((e) => err(e)),
  );

export const result = monadLaws('Result', {
  shape: (element) => resultOf(t.string(), element),
  of: ok,
  flatMap: (fa, f) => fa.andThen(f),
  map: (fa, f) => fa.map(f),
});

export const bothSides = bifunctorLaws('Result, both sides', {
  shape: resultOf,
  bimap: (fa, f, g) => fa.mapErr(f).map(g),
});

const asyncOf = <A>(value: Shape<A>): Shape<ResultAsync<A, string>> =>
  t.union(
    value.map((a) => okAsync(a)),
    t.string().map((e) => errAsync(e)),
  );

const awaits = 'map awaits what its function returns, and a ResultAsync is a thenable';

export const resultAsync = monadLaws('ResultAsync', {
  shape: asyncOf,
  of: okAsync,
  flatMap: (fa, f) => fa.andThen(f),
  map: (fa, f) => fa.map(f),
  observe: async (fa) => await fa,
  knownFailures: { 'map identity': awaits, 'map composition': awaits, 'map agrees with flatMap': awaits },
});
