// Each suite is named `what is wrong: law, law`, after the laws that it must fail. It may fail others too.
import * as A from 'adtlaws';
import { t } from 'adtlaws';
import { Sum, sumFrom } from './fantasy-land.js';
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

const ints = t.int();
const few = t.array(t.int({ min: 0, max: 1 }), { maxLength: 1 });
const pushAll = <T>(a: T[], b: T[]) => {
  a.push(...b);
  return a;
};
const reverseInPlace = <T>(a: T[]) => a.reverse();

/** A sum that also counts its terms, where no report can see it. */
const tally = (terms: number[]) =>
  Object.defineProperty({ sum: terms.reduce((sum, term) => sum + term, 0), count: terms.length }, 'count', {
    enumerable: false,
  });

export const equalities = [
  A.eqLaws('a hidden count: equal values hash alike', {
    shape: t.array(ints).map(tally),
    equals: (a, b) => a.sum === b.sum,
    hash: (a) => a.count,
  }),
  A.eqLaws('NaN: equals reflexivity', { shape: t.number(), equals: (a, b) => a === b }),
  A.eqLaws('prefix: equals symmetry', { shape: t.string(), equals: (a, b) => a.startsWith(b) }),
  A.eqLaws('tolerance: equals transitivity', {
    shape: t.number({ finite: true }),
    equals: (a, b) => Math.abs(a - b) < 1e-9,
  }),
  A.eqLaws('within an hour: equals transitivity', { shape: t.date(), equals: (a, b) => Math.abs(+a - +b) < 3_600_000 }),
  A.eqLaws('case: equal values hash alike', {
    shape: t.string(),
    equals: (a, b) => a.toLowerCase() === b.toLowerCase(),
    hash: (a) => a,
  }),
  A.eqLaws('padding: equal values hash alike', {
    shape: t.string({ minLength: 6 }),
    equals: (a, b) => a.trim() === b.trim(),
    hash: (a) => a.length,
  }),
  A.eqLaws('unreduced: equal values hash alike', {
    shape: t.tuple(t.int({ min: 1, max: 1e6 }), t.int({ min: 1, max: 1e6 })),
    equals: sameFraction,
    hash: ([a, b]) => (a === b ? 0 : 31 * a + b),
  }),
  A.eqLaws('order in large sets: equal values hash alike', {
    shape: t.set(ints),
    equals: (a, b) => a.size === b.size && [...a].every((x) => b.has(x)),
    hash: (a) => String(a.size > 8 ? [...a] : [...a].sort()),
  }),
  A.eqLaws('a removal leaves a hole: equal values hash alike', {
    shape: A.smartConstructor('Slots', {
      args: [t.array(ints)],
      make: (items): (number | undefined)[] => [...new Set(items)],
      operations: { remove: { args: [ints], run: (slots, x) => slots.map((y) => (x === y ? undefined : y)) } },
    }),
    equals: (a, b) => `${a.filter((x) => x !== undefined)}` === `${b.filter((x) => x !== undefined)}`,
    hash: (slots) => (slots.some((x) => x !== undefined) ? slots.findIndex((x) => x !== undefined) : 0),
  }),
  A.eqLaws('a truthy object: equals reflexivity', { shape: ints, equals: (a, b) => Object(a === b) }),
];

const isNumeral = (text: string) => /^\d{1,9}$/.test(text);

export const orders = [
  A.ordLaws('numerals by value, and the rest as text: compare transitivity', {
    shape: t.string(),
    compare: (a, b) => (isNumeral(a) && isNumeral(b) ? Number(a) - Number(b) : Number(a > b) - Number(a < b)),
  }),
  A.ordLaws('never 0: compare reflexivity, compare antisymmetry', { shape: ints, compare: (a, b) => (a < b ? -1 : 1) }),
  A.ordLaws('NaN of infinities: compare reflexivity', { shape: t.literal(0, Infinity), compare: (a, b) => a - b }),
  A.ordLaws('overflow: compare antisymmetry, compare transitivity', { shape: ints, compare: (a, b) => (a - b) | 0 }),
  A.ordLaws('near ties: compare transitivity', {
    shape: ints,
    compare: (a, b) => (Math.abs(a - b) < 5000 ? 0 : a - b),
  }),
  A.ordLaws('stricter equals: compare agrees with equals', {
    shape: fractions,
    compare: ([a, b], [c, d]) => a * d - c * b,
    equals: (x, y) => `${x}` === `${y}`,
  }),
  A.boundedLaws('off by one: min is least, max is greatest', {
    shape: ints,
    compare: (a, b) => a - b,
    min: 1 - 2 ** 31,
    max: 2 ** 31 - 2,
  }),
  A.fantasyLandLaws('strict: lte totality', { shape: fantasy({ lte: (a, b) => a < b }) }),
  A.fantasyLandLaws('slack: lte antisymmetry, lte transitivity', {
    shape: fantasy({ equals: (a, b) => a === b, lte: (a, b) => a <= b + 1 }),
  }),
];

const minus = (a: number, b: number) => (a - b + 8) % 7;

export const operations = [
  A.fantasyLandLaws('empty is 1: concat left identity, concat right inverse', {
    shape: ints.map((n) => new Sum(n)),
    type: sumFrom(1),
  }),
  A.semigroupLaws('average: concat associativity', { shape: ints, concat: (a, b) => (a + b) / 2 }),
  A.semigroupLaws('text: concat commutativity, concat idempotence', {
    shape: t.string(),
    concat: (a, b) => a + b,
    commutative: true,
    idempotent: true,
  }),
  A.monoidLaws('max from 0: concat left identity, concat right identity', { shape: ints, concat: Math.max, empty: 0 }),
  A.monoidLaws('push: concat persistence, concat commutativity, concat idempotence', {
    shape: t.array(ints),
    concat: pushAll,
    empty: [],
    commutative: true,
    idempotent: true,
  }),
  A.groupLaws('complement: concat left inverse, concat right inverse', {
    shape: ints,
    concat: (a, b) => a + b,
    empty: 0,
    invert: (a) => ~a,
  }),
  A.groupLaws('reverse in place: invert persistence', {
    shape: t.array(ints),
    concat: (a, b) => [...a, ...b],
    empty: [],
    invert: reverseInPlace,
  }),
  A.latticeLaws(
    'subtraction: join associativity, join commutativity, join idempotence, join left identity, join right identity, join absorption',
    { ...bits, join: minus },
  ),
  A.latticeLaws(
    'subtraction: meet associativity, meet commutativity, meet idempotence, meet left identity, meet right identity, meet absorption',
    { ...bits, meet: minus },
  ),
  A.latticeLaws('a diamond: meet left distributivity, meet right distributivity', {
    ...bits,
    shape: t.literal(0, 1, 2, 4, 7).map(Number),
    join: (a, b) => (a && b && a !== b ? 7 : a | b),
  }),
  A.latticeLaws('push: join persistence, meet persistence', { shape: few, join: pushAll, meet: pushAll }),
  A.ringLaws('subtraction: add associativity, add commutativity, add left identity, add right identity', {
    ...mod7,
    add: minus,
  }),
  A.ringLaws(
    'subtraction: multiply associativity, multiply commutativity, multiply left identity, multiply left annihilation, multiply right annihilation',
    { ...mod7, multiply: minus, commutative: true },
  ),
  A.ringLaws('one is 2: multiply right identity', { ...mod7, one: 2 }),
  A.ringLaws('max: multiply left distributivity, multiply right distributivity', { ...mod7, add: Math.max }),
  A.ringLaws('off by one: add left inverse, add right inverse', { ...mod7, negate: (a) => 6 - a }),
  A.fieldLaws('no reciprocal: multiply inverse', { ...mod7, reciprocal: (a) => a }),
  A.fieldLaws('push: add persistence, multiply persistence, negate persistence, reciprocal persistence', {
    shape: few,
    add: pushAll,
    zero: [],
    multiply: pushAll,
    one: [1],
    negate: (a) => a.splice(0),
    reciprocal: (a) => a.splice(0),
  }),
];

const drain = <T>(fa: T[]) => fa.splice(0);
const flatMap = <T>(fa: T[], f: (a: T) => T[]) => fa.flatMap(f);
const observe = (f: (input: unknown) => unknown, input: unknown) => f(input);
const functions = { shape: (element: A.Shape<unknown>) => t.fn(element), observe };
const pairs = (a: A.Shape<unknown>, b: A.Shape<unknown>) => t.tuple(a, b);
const list = { shape: arrays.shape };

export const functors = [
  A.functorLaws('one chunk: map identity', { ...list, map: (fa, f) => fa.slice(0, 128).map(f) }),
  A.functorLaws('reverses: map identity', { ...list, map: (fa, f) => fa.map(f).reverse() }),
  A.functorLaws('drops undefined: map composition', {
    ...list,
    map: (fa, f) => fa.map(f).filter((b) => b !== undefined),
  }),
  A.functorLaws('flattens: map composition', {
    shape: maybeOf,
    map: (fa, f) => flatMapMaybe(fa, (a) => (f(a)?.kind === 'some' ? f(a) : some(f(a)))),
  }),
  A.functorLaws('calls thunks: map composition', {
    ...list,
    map: (fa, f) => fa.map(f).map((b) => (typeof b === 'function' ? b() : b)),
  }),
  A.functorLaws('reverses in place: map identity, map persistence', {
    ...list,
    map: (fa, f) => Object.assign(fa, fa.map(f).reverse()),
  }),
  A.contravariantLaws('defaults: contramap identity, contramap composition', {
    ...functions,
    contramap: (p, f) => (x) => p(f(x) ?? 0),
  }),
  A.invariantLaws('swapped: imap composition', { ...functions, imap: (u, to, from) => (x) => to(from(u(x))) }),
  A.invariantLaws('twice: imap identity', { ...functions, imap: (u, to, from) => (x) => to(u(u(from(x)))) }),
  A.bifunctorLaws('swaps: bimap identity, bimap composition', { shape: pairs, bimap: ([a, b], f, g) => [g(b), f(a)] }),
  A.bifunctorLaws('other side: map agrees with bimap', {
    shape: pairs,
    bimap: ([a, b], f, g) => [f(a), g(b)],
    map: ([a, b], f) => [f(a), b],
  }),
  A.profunctorLaws('defaults: promap identity, promap composition, map agrees with promap', {
    ...functions,
    promap: (p, f, g) => (x) => g(p(f(x))) ?? 0,
    map: (p, f) => (x) => f(p(x)),
  }),
  A.contravariantLaws('drains: contramap persistence', { ...list, contramap: drain }),
  A.invariantLaws('drains: imap persistence', { ...list, imap: drain }),
  A.bifunctorLaws('drains: bimap persistence', { ...list, bimap: drain }),
  A.profunctorLaws('drains: promap persistence', { ...list, promap: drain }),
  A.categoryLaws('defaults: compose left identity, compose right identity', {
    ...functions,
    compose: (f, g) => (x) => g(f(x)),
    identity: (x) => x ?? 0,
  }),
  A.categoryLaws('twice: compose associativity', {
    ...functions,
    compose: (f, g) => (x) => g(g(f(x))),
    identity: (x) => x,
  }),
  A.categoryLaws('push: compose persistence', { ...list, compose: pushAll, identity: [] }),
];

const { map: _, ...applying } = arrays;
const choosing = { ...applying, alt: <T>(a: T[], b: T[]) => [...a, ...b], zero: [] };

export const applicatives = [
  A.applicativeLaws('zips: ap identity, map agrees with ap', {
    ...arrays,
    ap: (ff, fa) => ff.slice(0, fa.length).map((f, at) => f(fa[at])),
  }),
  A.applicativeLaws('of logs: ap homomorphism', {
    shape: (element) => t.tuple(t.string(), element),
    of: (a) => ['of', a],
    ap: ([v, f], [w, a]) => [v + w, f(a)],
  }),
  A.applicativeLaws('subtracts: ap composition, ap interchange', {
    shape: (element) => t.tuple(ints, element),
    of: (a) => [0, a],
    ap: ([v, f], [w, a]) => [w - v, f(a)],
  }),
  A.applicativeLaws('drains: ap persistence', { ...applying, ap: (ff, fa) => arrays.ap(drain(ff), fa) }),
  A.alternativeLaws('reverses: alt associativity, alt left identity, alt right identity', {
    ...choosing,
    alt: (a, b) => [...a, ...b].reverse(),
  }),
  A.alternativeLaws('drops repeats: map distributivity', {
    ...choosing,
    alt: (a, b) => [...a, ...b.filter((x) => !a.includes(x))],
  }),
  A.alternativeLaws('zero holds something: map annihilation, ap annihilation', { ...choosing, zero: [() => 0] }),
  A.alternativeLaws('elements first: ap distributivity', {
    ...choosing,
    ap: (ff, fa) => fa.flatMap((a) => ff.map((f) => f(a))),
    distributive: true,
  }),
  A.alternativeLaws('push: alt persistence', { ...choosing, alt: pushAll }),
];

const binding = { ...list, of: arrays.of, flatMap };
const recur = (a: unknown, step: (a: unknown) => { done: boolean; value: unknown }[]): unknown[] =>
  step(a).flatMap(({ done, value }) => (done ? [value] : recur(value, step)));
const task = (a: unknown) => async () => a;

export const monads = [
  A.monadLaws('of drops null: flatMap left identity, flatMap right identity', {
    shape: maybeOf,
    of: (a) => (a === null ? none : some(a)),
    flatMap: flatMapMaybe,
  }),
  A.monadLaws('flattens all the way: flatMap left identity', { ...binding, flatMap: (fa, f) => fa.map(f).flat(2) }),
  A.monadLaws('keeps three: flatMap associativity', { ...binding, flatMap: (fa, f) => fa.flatMap(f).slice(0, 3) }),
  A.monadLaws('map skips null: map agrees with flatMap', {
    ...binding,
    map: (fa, f) => fa.map((a) => (a === null ? a : f(a))),
  }),
  A.monadLaws('elements first: ap agrees with flatMap', {
    ...binding,
    ap: (ff, fa) => fa.flatMap((a) => ff.map((f) => f(a))),
  }),
  A.monadLaws('drains: flatMap persistence, flatMap right identity', {
    ...binding,
    flatMap: (fa, f) => Object.assign(fa, drain(fa).flatMap(f).reverse()),
  }),
  A.monadLaws('backwards: loop agrees with flatMap', { ...binding, loop: (a, step) => loopArray(a, step).reverse() }),
  A.monadLaws('recursive loop: stack safety', { ...binding, loop: recur }),
  A.monadLaws('recursive flatMap: stack safety', { ...binding, stackSafe: 100_000 }),
  A.monadLaws('async defaults: flatMap right identity', {
    shape: (element) => element.map(task).withEquals(async (a, b) => Object.is(await a(), await b())),
    of: task,
    flatMap: (fa, f) => async () => f((await fa()) ?? 0)(),
  }),
];

const tails = {
  shape: (element: A.Shape<unknown>) => t.array(element, { minLength: 1 }),
  extract: (wa: unknown[]) => wa[0],
  extend: (wa: unknown[], f: (w: unknown[]) => unknown) => wa.map((_, at) => f(wa.slice(at))),
};

export const comonads = [
  A.comonadLaws('extracts the last: extend left identity, extend right identity', {
    ...tails,
    extract: (wa) => wa.at(-1),
  }),
  A.comonadLaws('a window: extend associativity', {
    ...tails,
    shape: (element) =>
      tails.shape(element).withEquals((a, b) => a.length === b.length && a.every((x, at) => Object.is(x, b[at]))),
    extend: (wa, f) => wa.map((_, at) => f(wa.slice(at, at + 2))),
  }),
  A.comonadLaws('maps only the focus: map agrees with extend', { ...tails, map: (wa, f) => wa.with(0, f(wa[0])) }),
  A.comonadLaws('in place: extend persistence', {
    ...tails,
    extend: (wa, f) => Object.assign(wa, tails.extend(wa, f)),
  }),
];

type Traverse = Parameters<typeof A.traversableLaws<unknown[]>>[1]['traverse'];
const traverse: Traverse = (fa, f, { of, map, ap }) =>
  fa.reduce(
    (done, a) =>
      ap(
        map(done, (bs) => (b: unknown) => [...bs, b]),
        f(a),
      ),
    of([]),
  );
const reduce = <T>(fa: T[], f: (total: T, a: T) => T, start: T) => fa.reduce(f, start);

export const folds = [
  A.foldableLaws('undefined is no start: reduce agrees with its elements', {
    ...list,
    reduce: (fa, f, start) => (start === undefined && fa.length > 0 ? fa.reduce(f) : fa.reduce(f, start)),
  }),
  A.foldableLaws('wrong ends: reduceRight agrees with its elements, toArray agrees with reduce', {
    ...list,
    reduce,
    reduceRight: reduce,
    toArray: (fa) => fa.toReversed(),
  }),
  A.foldableLaws('drains: reduce persistence', { ...list, reduce: (fa, f, start) => drain(fa).reduce(f, start) }),
  A.traversableLaws('reverses: traverse identity, map agrees with traverse, traverse agrees with reduce', {
    ...list,
    traverse: (fa, f, G) => traverse(fa.toReversed(), f, G),
    map: arrays.map,
    reduce,
  }),
  A.traversableLaws('runs effects twice: traverse composition', {
    ...list,
    traverse: (fa, f, G) =>
      traverse(
        fa,
        (a) =>
          G.ap(
            G.map(f(a), () => (b: unknown) => b),
            f(a),
          ),
        G,
      ),
  }),
  A.traversableLaws('looks inside: traverse naturality', {
    ...list,
    traverse: (fa, f, G) =>
      traverse(
        fa.filter((a) => f(a).log.length === 0),
        f,
        G,
      ),
  }),
  A.traversableLaws('drains: traverse persistence', { ...list, traverse: (fa, f, G) => traverse(drain(fa), f, G) }),
  A.filterableLaws('drops falsy: filter identity, filter agrees with map', {
    ...list,
    filter: (fa, p) => fa.filter((a) => p(a) && a),
    map: arrays.map,
  }),
  A.filterableLaws('removes one: filter annihilation, filter composition', {
    ...list,
    filter: (fa, p) => fa.filter((_, at) => at !== fa.findIndex((a) => !p(a))),
  }),
  A.filterableLaws('drains: filter persistence', { ...list, filter: (fa, p) => drain(fa).filter(p) }),
];

const field = { shape: t.object({ n: ints, edits: ints }), focus: ints, get: ({ n }: { n: number }) => n };
const head = { shape: t.array(ints), focus: ints, preview: (xs: number[]) => xs.at(0) };

export const optics = [
  A.lensLaws('clamps: set then get', { ...field, set: (s, n) => ({ ...s, n: Math.min(n, 100) }) }),
  A.lensLaws('counts edits: get then set, set twice', { ...field, set: (s, n) => ({ n, edits: s.edits + 1 }) }),
  A.lensLaws('in place: set persistence, get then set', { ...field, set: (s, n) => Object.assign(s, { n, edits: 0 }) }),
  A.prismLaws('no zero: review then preview', {
    shape: t.string(),
    focus: ints,
    preview: (s) => Number(s) || undefined,
    review: String,
  }),
  A.prismLaws('leading zeros: preview then review', {
    shape: t.string(),
    focus: ints,
    preview: (s) => (/^-?\d{1,10}$/.test(s) ? Number(s) : undefined),
    review: String,
  }),
  A.optionalLaws('sets the last: set then preview, preview then set', {
    ...head,
    set: (xs, x) => (xs.length > 0 ? xs.with(-1, x) : xs),
  }),
  A.optionalLaws('inserts: set on a miss', { ...head, set: (xs, x) => [x, ...xs.slice(1)] }),
];
