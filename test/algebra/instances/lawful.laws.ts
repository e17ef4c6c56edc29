// A lawful instance of every class, with every option on. The type tests compile this file too.
import * as A from 'adtlaws';
import { t } from 'adtlaws';
import { Arrow, Pair, Sum, sumFrom } from './fantasy-land.js';
import {
  arrays,
  bits,
  fantasy,
  flatMapMaybe,
  fractions,
  loopArray,
  maybeOf,
  mod7,
  none,
  sameFraction,
  some,
} from './types.js';

const fold = (text: string) => text.toLowerCase();

export const values = [
  A.eqLaws('case-insensitive', { shape: t.string(), equals: (a, b) => fold(a) === fold(b), hash: fold }),
  A.eqLaws('fractions', { shape: fractions, equals: sameFraction, hash: ([a, b]) => a / b }),
  A.eqLaws('anything', { shape: t.any().filter((a) => Object(a) !== a), equals: Object.is }),
  A.eqLaws('integers', { shape: t.int(), equals: (a, b) => a === b, hash: (a) => a }),
  A.eqLaws('one value', { shape: t.literal(0), equals: (a, b) => a === b, hash: (a) => a }),
  A.eqLaws('eleven values', { shape: t.int({ min: 0, max: 10 }), equals: (a, b) => a === b }),
  A.ordLaws('by length', { shape: t.string(), compare: (a, b) => a.length - b.length }),
  A.boundedLaws('bytes', {
    shape: t.int({ min: 0, max: 255 }),
    compare: (a, b) => a - b,
    equals: (a, b) => a === b,
    min: 0,
    max: 255,
  }),
  A.semigroupLaws('max', { shape: t.int(), concat: Math.max, commutative: true, idempotent: true }),
  A.monoidLaws('arrays of anything', { shape: t.array(t.any()), concat: (a, b) => [...a, ...b], empty: [] }),
  A.groupLaws('sum', { shape: t.int(), concat: (a, b) => a + b, empty: 0, invert: (a) => -a }),
  A.semilatticeLaws('latest', { shape: t.int({ min: 0 }), join: Math.max, bottom: 0 }),
  A.latticeLaws('bits', bits),
  A.semiringLaws('logic', {
    shape: t.boolean(),
    add: (a, b) => a || b,
    zero: false,
    multiply: (a, b) => a && b,
    one: true,
    commutative: true,
  }),
  A.ringLaws('big integers', {
    shape: t.bigint(),
    add: (a, b) => a + b,
    zero: 0n,
    multiply: (a, b) => a * b,
    one: 1n,
    negate: (a) => -a,
  }),
  A.fieldLaws('modulo 7', { ...mod7, reciprocal: (a) => a ** 5 % 7 }),
];

export const containers = [
  A.functorLaws('Set', { shape: (element) => t.set(element), map: (fa, f) => new Set([...fa].map(f)) }),
  A.contravariantLaws('predicate', {
    shape: () => t.fn(t.boolean()),
    contramap: (p, f) => (x) => p(f(x)),
    observe: (p, input) => p(input),
  }),
  A.invariantLaws('update', {
    shape: (element) => t.fn(element),
    imap: (u, to, from) => (x) => to(u(from(x))),
    observe: (u, input) => u(input),
  }),
  A.bifunctorLaws('pair', {
    shape: (a, b) => t.tuple(a, b),
    bimap: ([a, b], f, g) => [f(a), g(b)],
    map: ([a, b], f) => [a, f(b)],
  }),
  A.profunctorLaws('function', {
    shape: (element) => t.fn(element),
    promap: (p, f, g) => (x) => g(p(f(x))),
    map: (p, f) => (x) => f(p(x)),
    observe: (p, input) => p(input),
  }),
  A.applicativeLaws('Maybe', {
    shape: (element) => maybeOf(element),
    of: some,
    ap: (ff, fa) => flatMapMaybe(ff, (f) => flatMapMaybe(fa, (a) => some(f(a)))),
  }),
  A.alternativeLaws('Array with choice', { ...arrays, alt: (a, b) => [...a, ...b], zero: [], distributive: true }),
  A.monadLaws('Array', { ...arrays, flatMap: (fa, f) => fa.flatMap(f), loop: loopArray }),
  A.comonadLaws('non-empty array', {
    shape: (element) => t.array(element, { minLength: 1 }),
    extract: (wa) => wa[0],
    extend: (wa, f) => wa.map((_, index) => f(wa.slice(index))),
    map: (wa, f) => wa.map(f),
  }),
  A.foldableLaws('Array folds', {
    shape: t.array,
    reduce: (fa, f, start) => fa.reduce(f, start),
    reduceRight: (fa, f, start) => fa.reduceRight(f, start),
    toArray: (fa) => fa,
  }),
  A.traversableLaws('Array traversals', {
    shape: (element) => t.array(element),
    traverse: (fa, f, { of, map, ap }) =>
      fa.reduce(
        (done, a) =>
          ap(
            map(done, (bs) => (b: unknown) => [...bs, b]),
            f(a),
          ),
        of([]),
      ),
    map: (fa, f) => fa.map(f),
    reduce: (fa, f, start) => fa.reduce(f, start),
  }),
  A.filterableLaws('Maybe filters', {
    shape: maybeOf,
    filter: (fa, p) => flatMapMaybe(fa, (a) => (p(a) ? fa : none)),
    map: (fa, f) => flatMapMaybe(fa, (a) => some(f(a))),
  }),
  A.categoryLaws('functions', {
    shape: (element) => t.fn(element),
    compose: (f, g) => (x) => g(f(x)),
    identity: (x) => x,
    observe: (f, input) => f(input),
  }),
];

const user = t.object({ name: t.string(), age: t.int() });

export const optics = [
  A.lensLaws('age', { shape: user, focus: t.int(), get: (u) => u.age, set: (u, age) => ({ ...u, age }) }),
  A.prismLaws('two words', {
    shape: t.string(),
    focus: t.boolean(),
    preview: (text) => (text === 'yes, please' ? true : text === 'no, thanks' ? false : undefined),
    review: (yes) => (yes ? 'yes, please' : 'no, thanks'),
  }),
  A.optionalLaws('tenth', {
    shape: t.array(t.int()),
    focus: t.int(),
    preview: (xs) => xs.at(9),
    set: (xs, x) => (xs.length > 9 ? xs.with(9, x) : xs),
  }),
];

export const fantasyLand = [
  A.fantasyLandLaws('Boxed', { shape: fantasy({ equals: (a, b) => a === b, lte: (a, b) => a <= b }) }),
  A.fantasyLandLaws('Arrow', {
    shape: (element) => t.fn(element).map((f) => new Arrow(f)),
    observe: (f, x) => f.run(x),
  }),
  A.fantasyLandLaws('Pair', { shape: t.tuple(t.string(), t.int()).map(([a, b]) => new Pair(a, b)) }),
  A.fantasyLandLaws('Sum', { shape: t.int().map((n) => new Sum(n)), type: sumFrom(0) }),
];
