// fp-ts instances are records of data-first functions, so they are passed as they are.
import { alternativeLaws, monadLaws, type Shape, t, traversableLaws } from 'adtlaws';
import { array, either, option, state } from 'fp-ts';

const eitherOf = <A>(element: Shape<A>): Shape<either.Either<string, A>> =>
  t.union(element.map(either.right), t.string().map(either.left));

export const eithers = monadLaws('Either', {
  shape: eitherOf,
  of: either.Monad.of,
  flatMap: either.Monad.chain,
  map: either.Monad.map,
  ap: either.Monad.ap,
});

export const options = alternativeLaws('Option', {
  shape: (element) => t.union(t.literal(option.none), element.map(option.some)),
  of: option.of,
  ap: option.Applicative.ap,
  alt: (first, second) => option.Alt.alt(first, () => second),
  zero: option.none,
  distributive: true,
});

export const arrays = traversableLaws('Array', {
  shape: (element) => t.array(element),
  traverse: (fa, f, applicative) => array.Traversable.traverse({ URI: 'effect', ...applicative })(fa, f),
  reduce: (fa, f, start) => array.Foldable.reduce(fa, start, f),
});

const stateOf = <A>(element: Shape<A>): Shape<state.State<number, A>> => t.fn(t.tuple(element, t.int()));

export const states = monadLaws('State', {
  shape: stateOf,
  of: state.of,
  flatMap: state.Monad.chain,
  observe: (fa, start) => fa(start),
  input: t.int(),
});
