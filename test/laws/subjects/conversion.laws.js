// Isomorphisms with operations, bounds, promises, functions and converters that change their argument.
import { randomUUID } from 'node:crypto';
import { adt, equal, isomorphism, law, roundTrip, t } from 'adtlaws';

const cases = 99;
const same = (x) => x;
const identical = (shape, more) => ({ left: shape, right: shape, to: same, from: same, cases, ...more });
const ints = t.array(t.int());

// A bag as a sorted array, and as counts that are never zero.
const ascending = (xs) => xs.toSorted((a, b) => a - b);
const bags = {
  left: t.array(t.int(), { maxLength: 12 }).map(ascending),
  right: t.map(t.int(), t.int({ min: 1, max: 3 })),
  to: (xs) => xs.reduce((counts, x) => counts.set(x, (counts.get(x) ?? 0) + 1), new Map()),
  from: (counts) => ascending([...counts].flatMap(([x, count]) => Array(count).fill(x))),
  allow: ['outsideShape'],
  cases,
};
const decrement = (counts, x) => (counts.has(x) ? new Map(counts).set(x, counts.get(x) - 1) : counts);
const withoutZeros = (counts) => new Map([...counts].filter(([, count]) => count > 0));
const removeOne = (xs, x) => (xs.includes(x) ? xs.toSpliced(xs.indexOf(x), 1) : xs);
const remove = { args: [t.int()], result: t.self };
const least = (xs) => {
  if (xs.length === 0) throw new RangeError('empty');
  return Math.min(...xs);
};

const binary = t.fn(t.int(), { arity: 2 });
const curried = t.fn(t.fn(t.int(), { arity: 1 }), { arity: 1 });
const currying = { left: binary, right: curried, to: (f) => (a) => (b) => f(a, b), cases };
const table = {
  right: t.tuple(t.int(), t.int()),
  to: (f) => [f(false), f(true)],
  from: (pair) => (flag) => pair[flag ? 1 : 0],
  cases,
};

let clock = 0;
const record = t.int().map((n) => ({ n, id: randomUUID(), at: clock++ >> 2 }));
const stamped = t.int().map((n) => ({ n, at: clock++ >> 2 }));
const bytes = t.bytes({ maxLength: 20 });
const digits = { shape: t.int(), encode: String, decode: Number, throws: RangeError, cases };
const reverse = (xs) => xs.reverse();

class Queue {
  #items;

  constructor(items) {
    this.#items = items;
  }

  drain() {
    return this.#items.splice(0);
  }

  equals(other) {
    return String(this.#items) === String(other.#items);
  }
}
const draining = {
  shape: ints.map((xs) => new Queue(xs)),
  encode: (q) => q.drain(),
  decode: (xs) => new Queue(xs),
  cases,
};

export const lawful = [
  isomorphism('operations that give and take the type', {
    ...bags,
    throws: RangeError,
    operations: {
      remove: { ...remove, left: removeOne, right: (counts, x) => withoutZeros(decrement(counts, x)) },
      addAll: {
        args: [t.array(t.self, { maxLength: 2 })],
        result: t.self,
        left: (xs, more) => ascending(xs.concat(...more)),
        right: async (counts, more) => bags.to([counts, ...more].flatMap(bags.from)),
      },
      pop: {
        result: t.optional(t.tuple(t.int(), t.self)),
        left: ([x, ...rest]) => (x === undefined ? undefined : [x, rest]),
        right: (counts) =>
          counts.size === 0
            ? undefined
            : [least([...counts.keys()]), withoutZeros(decrement(counts, least([...counts.keys()])))],
      },
      least: { left: least, right: async (counts) => least([...counts.keys()]) },
    },
  }),
  isomorphism('async converters', {
    ...bags,
    to: async (xs) => bags.to(xs),
    from: async (counts) => bags.from(counts),
  }),
  isomorphism('a side whose values are promises', {
    left: t
      .int()
      .map((n) => () => n)
      .withEquals((a, b) => a() === b()),
    right: t
      .int()
      .map((n) => Promise.resolve(n))
      .withEquals(async (a, b) => (await a) === (await b)),
    to: (thunk) => Object.assign(Promise.resolve(thunk()), { thunk }),
    from: (promise) => promise.thunk ?? promise.then((n) => () => n),
    cases,
  }),
  isomorphism('a result past the default range', {
    left: t.int(),
    right: t.int(),
    to: (n) => n + 1,
    from: (n) => n - 1,
    cases,
  }),
  isomorphism(
    'converters that say they work in place',
    identical(ints, { to: reverse, from: reverse, allow: ['changedArguments'] }),
  ),
  isomorphism('currying', { ...currying, from: (g) => (a, b) => g(a)(b) }),
  isomorphism('uncurrying by length', {
    ...currying,
    from:
      (g) =>
      (...args) =>
        g(...args.slice(0, g.length))(args[g.length]),
  }),
  isomorphism('a function that says what it takes', { ...table, left: t.fn(t.int(), { args: [t.boolean()] }) }),
  ...Object.entries({ 'fresh ids': record, 'a clock': stamped }).map(([name, shape]) =>
    isomorphism(name, {
      ...identical(shape, { to: structuredClone, from: structuredClone }),
      operations: {
        bump: { result: t.self, left: (r) => Object.assign(r, { n: r.n + 1 }), right: (r) => ({ ...r, n: r.n + 1 }) },
      },
    }),
  ),
  roundTrip('a Buffer for a Uint8Array', { shape: bytes, encode: (b) => [...b], decode: Buffer.from, cases }),
  roundTrip('no prototype', {
    shape: t.dict(t.int()),
    encode: Object.entries,
    decode: (entries) => Object.assign(Object.create(null), Object.fromEntries(entries)),
    cases,
  }),
  roundTrip('an encoder that refuses some values', { ...digits, encode: (n) => String(least(n < 0 ? [] : [n])) }),
  roundTrip('an encoder that says it drains', { ...draining, allow: ['changedArguments'] }),
];

const Light = adt('Light', { off: {}, on: { level: t.int({ min: 1, max: 3 }) } });

export const broken = [
  isomorphism('a zero count on the right', {
    ...bags,
    operations: { remove: { ...remove, left: removeOne, right: decrement } },
  }),
  isomorphism('a zero count on the left', {
    ...bags,
    left: bags.right,
    right: bags.left,
    to: bags.from,
    from: bags.to,
    operations: { remove: { ...remove, left: decrement, right: removeOne } },
  }),
  isomorphism(
    'only one side refuses',
    identical(ints, {
      operations: { least: { left: least, right: (xs) => Math.min(...xs), throws: RangeError } },
    }),
  ),
  isomorphism(
    'a throw that is not declared',
    identical(ints, {
      throws: TypeError,
      operations: { least: { left: least, right: least } },
    }),
  ),
  isomorphism(
    'both sides always refuse',
    identical(ints, {
      operations: { least: { left: () => least([]), right: () => least([]), throws: true } },
    }),
  ),
  isomorphism('an async converter that is wrong', identical(t.int(), { to: async (n) => Math.abs(n) })),
  isomorphism('months from 0 and from 1', {
    ...identical(t.int({ min: 0, max: 11 })),
    right: t.int({ min: 1, max: 12 }),
  }),
  isomorphism('a result that a filter refuses', { ...identical(t.int()), right: t.int().filter((n) => n !== 2) }),
  isomorphism('a field outside its bounds', {
    left: t.int({ min: 0, max: 4 }),
    right: Light,
    to: (level) => (level === 0 ? { _tag: 'off' } : { _tag: 'on', level }),
    from: ({ level = 0 }) => level,
  }),
  isomorphism('converters that work in place', identical(ints, { to: reverse, from: reverse })),
  roundTrip('an encoder that refuses all values', { ...digits, encode: () => least([]) }),
  roundTrip('a decoder that refuses', { ...digits, decode: () => least([]) }),
  roundTrip('an encoder that drains', draining),
  roundTrip('a decoder that uses its input up', {
    shape: ints,
    encode: (xs) => [...xs],
    decode: (xs) => xs.splice(0).slice(1),
    cases,
  }),
  roundTrip('a Uint8Array for a Buffer', {
    shape: bytes.map(Buffer.from),
    encode: same,
    decode: (b) => new Uint8Array(b),
    cases,
  }),
  roundTrip('a fresh id that is not kept', {
    shape: record,
    encode: same,
    decode: (r) => ({ ...r, id: randomUUID() }),
    cases,
  }),
  isomorphism('currying that flips', { ...currying, from: (g) => (a, b) => g(b)(a) }),
  isomorphism('currying with a default', { ...currying, from: (g) => (a, b) => g(a)(b ?? 0) }),
  isomorphism('a function that takes more than booleans', { ...table, left: t.fn(t.int(), { arity: 1 }) }),
  law('functions that never answer', {}, () =>
    equal(
      () => least([]),
      () => least([]),
      binary,
    ),
  ),
  law('a check that does not always answer', { n: t.int() }, ({ n }) => [true, true][n], { cases }),
];
