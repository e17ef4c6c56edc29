// The laws of every Fantasy Land algebra whose methods a type has.
import type { Suite, SuiteOptions } from '../../law/suite.js';
import { Mistake } from '../../mistake.js';
import { kindOf, Shape, type ShapeLike } from '../../shape/shape.js';
import { t } from '../../shape/t.js';
import { alternative, choice } from '../containers/alternative.js';
import { applicative, apply } from '../containers/applicative.js';
import { bifunctor } from '../containers/bifunctor.js';
import { category } from '../containers/category.js';
import { comonad, extension } from '../containers/comonad.js';
import {
  CONTAINER,
  type Container,
  containerOf,
  type Holder,
  holderOf,
  type TwoElements,
} from '../containers/container.js';
import { contravariant } from '../containers/contravariant.js';
import { filterable } from '../containers/filterable.js';
import { foldable } from '../containers/foldable.js';
import { functor } from '../containers/functor.js';
import { chain, monad } from '../containers/monad.js';
import { profunctor } from '../containers/profunctor.js';
import { traversable } from '../containers/traversable.js';
import { algebraSuite, flatten, type Laws, type Operations } from '../options.js';
import type { Observed, Subject } from '../reading.js';
import { eq } from '../values/eq.js';
import { group } from '../values/group.js';
import { lteOrder } from '../values/lte.js';
import { monoid } from '../values/monoid.js';
import { semigroup } from '../values/semigroup.js';
import { asAp, asLoop, asTraverse, Methods } from './methods.js';

export interface FantasyLandOptions<F> extends SuiteOptions, Observed<F> {
  /** The shape of the values or, for a container, a function from the shape of its elements to that. */
  readonly shape: ShapeLike<F> | Holder<F, TwoElements>;
  /** What containers hold. By default anything, but strings for `equals`, `lte` and `concat`, which ask the elements. */
  readonly element?: ShapeLike;
  /** The type representative, which has `fantasy-land/of` and the like. By default the values' `constructor`. */
  readonly type?: object;
  /** How many steps must fit on the stack: of `chainRec` if there is one, where it is 100,000 by default, or else of `chain`. */
  readonly stackSafe?: number;
}

const FANTASY_LAND = { ...CONTAINER, type: 'other', stackSafe: 'depth?' } as const;

type Given = Operations<typeof FANTASY_LAND>;

/**
 * Sees which `fantasy-land/*` methods a type has, and checks the laws of those.
 * @example
 * export const maybe = fantasyLandLaws('Maybe', { shape: (element) => t.union(t.literal(Nothing), element.map(Just)) });
 */
export function fantasyLandLaws<F>(name: string, options: FantasyLandOptions<F>): Suite {
  return algebraSuite('fantasyLandLaws', name, options, FANTASY_LAND, (given, where) => {
    const laws = typeof given.shape === 'function' ? generic(where, given) : plain(where, given);
    if (flatten(laws).length > 0) return laws;
    throw new Mistake(`${where}: the shape's values have no fantasy-land/* methods, so there is nothing to check.`);
  });
}

function generic(where: string, given: Given): Laws {
  const holding = holderOf(where, given.shape);
  const F = containerOf(where, holding, given);
  const S = given.element ? F : containerOf(where, holding, { ...given, element: t.string() });
  return [
    // A container may have these methods only while its elements do.
    valueAlgebras(S, new Methods(S.shape.kind, given.type), 'every'),
    containerAlgebras(F, new Methods(F.shape.kind, given.type), given),
  ];
}

/** A shape with fixed elements. Its containers of functions can only come from its own `map`. */
function plain(where: string, given: Given): Laws {
  const shape = new Shape(kindOf(given.shape, `${where}: shape`));
  const methods = new Methods(shape.kind, given.type);
  const map = methods.method('map');
  const F = containerOf(where, () => shape.kind, given);
  const functions = (): Shape<unknown> => t.tuple(F.small, F.fn(F.fn())).map(([fa, f]) => map?.(fa, f));
  return [valueAlgebras(F, methods, 'some'), containerAlgebras({ ...F, functions }, methods, given)];
}

function valueAlgebras(S: Subject, methods: Methods, among: 'some' | 'every'): Laws {
  const [equals, lte, concat, invert] = ['equals', 'lte', 'concat', 'invert'].map((name) =>
    methods.method(name, among),
  );
  const empty = methods.static('empty');
  return [
    equals && eq({ shape: S.shape, equals }),
    lte && lteOrder(S.shape, { lte, equals }),
    concat && semigroup(S, { concat }),
    concat && empty && monoid(S, { concat, empty }),
    concat && empty && invert && group(S, { concat, empty, invert }),
  ];
}

function containerAlgebras(F: Container, methods: Methods, { stackSafe }: Given): Laws {
  const [map, flatMap, alt, filter] = ['map', 'chain', 'alt', 'filter'].map((name) => methods.method(name));
  const [reduce, extend, extract, compose] = ['reduce', 'extend', 'extract', 'compose'].map((name) =>
    methods.method(name),
  );
  const [contramap, bimap, promap] = ['contramap', 'bimap', 'promap'].map((name) => methods.method(name));
  const [of, zero, identity, chainRec] = ['of', 'zero', 'id', 'chainRec'].map((name) => methods.static(name));
  const [flippedAp, traverse] = [methods.method('ap'), methods.method('traverse')];
  const ap = map && flippedAp && asAp(flippedAp);
  const loop = map && chainRec && asLoop(chainRec, map);
  return [
    map && functor(F, { map }),
    contramap && contravariant(F, { contramap }),
    bimap && bifunctor(F, { bimap, map }),
    promap && profunctor(F, { promap, map }),
    ap && of && applicative(F, { of, ap, map }),
    map && ap && apply(F, { ap, map }),
    map && alt && choice(F, { map, alt, zero }),
    ap && of && alt && zero && alternative(F, { of, ap, map, alt, zero, distributive: true }),
    flatMap && of && monad(F, { of, flatMap, map, ap, loop, stackSafe }),
    flatMap && chain(F, { flatMap, ap, map }),
    extend && extract && comonad(F, { extend, extract, map }),
    extend && extension(F, { extend }),
    reduce && foldable(F, { reduce }),
    traverse && traversable(F, { traverse: asTraverse(traverse), map, reduce }),
    filter && filterable(F, { filter, map }),
    compose && category(F, { compose, identity }),
  ];
}
