import { eqLaws, monadLaws, ordLaws, type Shape, t } from 'adtlaws';
import { BigDecimal, Effect, Equal, Hash, Option } from 'effect';

const optionOf = <A>(element: Shape<A>) => t.union(t.literal(Option.none()), element.map(Option.some));

export const option = monadLaws('Option', {
  shape: optionOf,
  of: Option.some,
  flatMap: (fa, f) => Option.flatMap(fa, f),
  map: (fa, f) => Option.map(fa, f),
});

const effectOf = <A>(element: Shape<A>): Shape<Effect.Effect<A, string>> =>
  t.union(element.map(Effect.succeed), t.string().map(Effect.fail));

export const effect = monadLaws('Effect', {
  shape: effectOf,
  of: Effect.succeed,
  flatMap: (fa, f) => Effect.flatMap(fa, f),
  map: (fa, f) => Effect.map(fa, f),
  observe: (fa) => Effect.runSync(Effect.match(fa, { onFailure: (error) => ({ error }), onSuccess: (ok) => ({ ok }) })),
  stackSafe: 100_000,
});

// 1.0 and 1.00 are built differently, and equal.
const decimal = t
  .tuple(t.bigint(), t.int({ min: -9, max: 9 }))
  .map(([digits, scale]) => BigDecimal.make(digits, scale));

export const equality = eqLaws('BigDecimal equality', { shape: decimal, equals: Equal.equals, hash: Hash.hash });
export const order = ordLaws('BigDecimal order', { shape: decimal, compare: BigDecimal.Order, equals: Equal.equals });
