import { equal, law, smartConstructor, t } from 'adtlaws';

const natural = { args: [t.int()], make: (n) => (n >= 0 ? { n } : undefined) };
const isNatural = { 'is natural': ({ n }) => n >= 0 };

function orThrow(n) {
  if (n < 0) throw new RangeError('negative');
  return { n };
}

const push = { args: [t.int()], run: (xs, x) => [...xs, x], model: (xs, x) => [...xs, x] };
const pop = { run: (xs) => (xs.length > 0 ? xs.slice(0, -1) : null), model: (xs) => xs.slice(0, -1) };
const concat = { args: [t.self], run: (xs, ys) => xs.concat(ys), model: (xs, ys) => [...xs, ...ys] };
const top = { run: (xs) => xs.at(-1), model: (xs) => xs[xs.length - 1] };
const stack = { args: [], make: () => [], view: (xs) => xs, cases: 99 };

class Counter {
  #count = 0;
  label = 'clicks';

  increment() {
    this.#count++;
    return this;
  }

  read() {
    return this.#count;
  }
}
const counter = {
  args: [],
  make: () => new Counter(),
  operations: { increment: { run: (c) => c.increment() } },
  cases: 99,
};

/** A mutable list with room for a cache, and a `push` that does nothing about it. */
const cached = { args: [], make: () => ({ items: [] }), mutable: true, view: ({ items }) => items, cases: 99 };
const pushInPlace = { ...push, run: (list, x) => list.items.push(x) && list };
const fillCache = (list) => {
  list.size ??= list.items.length;
  return list.size;
};

let serial = 0;
const stamped = smartConstructor('values that differ only outside their view', {
  args: [t.int()],
  make: (n) => ({ n, serial: serial++ }),
  view: ({ n }) => n,
  unwrap: ({ n }) => [n],
});

export const lawful = [
  smartConstructor('a stack with every option', {
    ...stack,
    args: [t.array(t.int())],
    make: (xs) => (xs.includes(7) ? null : [...xs]),
    accepts: (xs) => !xs.includes(7),
    invariants: { 'holds no seven': (xs) => !xs.includes(7) },
    unwrap: (xs) => [xs],
    model: (xs) => xs,
    operations: {
      push: {
        ...push,
        run: (xs, x) => (x === 7 ? undefined : [...xs, x]),
        model: (xs, x) => (x === 7 ? undefined : [...xs, x]),
      },
      pop: { ...pop, model: (xs) => (xs.length > 0 ? xs.slice(0, -1) : undefined) },
      concat,
    },
    queries: { top },
  }),
  smartConstructor('rejecting with an error class', { ...natural, make: orThrow, throws: RangeError }),
  smartConstructor('rejecting with any throw', { ...natural, make: orThrow, throws: true, invariants: isNatural }),
  smartConstructor('falsy values', {
    args: [t.literal(0, '', false, Number.NaN)],
    make: (x) => x,
    accepts: () => true,
  }),
  smartConstructor('a mutable counter', {
    ...counter,
    mutable: true,
    view: (c) => c.read(),
    operations: { increment: { run: (c) => c.increment(), model: (n) => n + 1 } },
  }),
  smartConstructor('a query that fills a cache', {
    ...cached,
    mutable: false,
    queries: { size: { run: fillCache, model: (xs) => xs.length } },
  }),
  smartConstructor('an operation that doubles, with maxSteps', {
    ...stack,
    maxSteps: 6,
    invariants: { 'is no longer than six calls can make it': (xs) => xs.length <= 2 ** 5 },
    operations: { push, twice: { run: (xs) => [...xs, ...xs] } },
  }),
  smartConstructor('private state with an unwrap', {
    args: [t.int({ min: 0, max: 3 })],
    make: (clicks) => Array.from({ length: clicks }).reduce((c) => c.increment(), new Counter()),
    unwrap: (c) => [c.read()],
  }),
  smartConstructor('a query that rejects by throwing', {
    ...stack,
    throws: RangeError,
    operations: { push },
    queries: { top: { ...top, run: (xs) => xs[orThrow(xs.length - 1).n] } },
  }),
  stamped,
  law('compared through the view', { a: stamped }, ({ a }) => equal({ ...a, serial: -1 }, a, stamped)),
];

export const broken = [
  smartConstructor('a make that lets too much in', {
    ...natural,
    make: (n) => (n >= -1 ? { n } : undefined),
    invariants: isNatural,
  }),
  smartConstructor('an operation that breaks an invariant', {
    ...stack,
    invariants: { 'is short': (xs) => xs.length < 3 },
    operations: { push },
  }),
  smartConstructor('a make that lets too little in', { ...natural, accepts: (n) => n >= -1 }),
  smartConstructor('a bound that accepts does not share', { ...natural, accepts: (n) => n >= 0 && n < 12_345 }),
  smartConstructor('an unwrap that loses something', { ...natural, unwrap: ({ n }) => [n % 100] }),
  smartConstructor('an unwrap that make rejects', { ...natural, unwrap: ({ n }) => [n - 1] }),
  smartConstructor('a make that sorts as text', {
    args: [t.array(t.int({ min: 0 }))],
    make: (xs) => xs.toSorted(),
    view: (xs) => xs,
    model: (xs) => xs.toSorted((a, b) => a - b),
  }),
  smartConstructor('a pop from the wrong end', {
    ...stack,
    operations: { push, pop: { ...pop, run: (xs) => xs.slice(1) } },
  }),
  smartConstructor('a concat in the wrong order', {
    ...stack,
    operations: { push, concat: { ...concat, run: (xs, ys) => ys.concat(xs) } },
  }),
  smartConstructor('a pop that rejects too soon', {
    ...stack,
    operations: {
      push,
      pop: {
        run: (xs) => (xs.length > 1 ? xs.slice(0, -1) : undefined),
        model: (xs) => (xs.length > 0 ? xs.slice(0, -1) : undefined),
      },
    },
  }),
  smartConstructor('a pop that throws sooner than its model', {
    ...stack,
    throws: RangeError,
    operations: {
      push,
      pop: {
        run: (xs) => xs.slice(0, orThrow(xs.length - 2).n + 1),
        model: (xs) => xs.slice(0, orThrow(xs.length - 1).n),
      },
    },
  }),
  smartConstructor('a query that is wrong', {
    ...stack,
    operations: { push },
    queries: { top: { ...top, run: (xs) => xs[0] } },
  }),
  smartConstructor('a bug that reading hides', {
    ...cached,
    view: (list) => Object.assign(list, { isDirty: false }).items,
    operations: {
      push: {
        ...push,
        run: (list, x) => Object.assign(list.isDirty ? list : pushInPlace.run(list, x), { isDirty: true }),
      },
    },
  }),
  smartConstructor('a bug that only reading shows', {
    ...cached,
    operations: { push: pushInPlace },
    queries: { size: { run: fillCache, model: (xs) => xs.length } },
  }),
  smartConstructor('a cache that one query fills and another trusts', {
    ...cached,
    operations: { push: pushInPlace },
    queries: {
      warm: { run: (list) => fillCache(list) >= 0, model: () => true },
      size: { run: (list) => list.size ?? list.items.length, model: (xs) => xs.length },
    },
  }),
  smartConstructor('an operation that changes its argument', {
    ...stack,
    operations: { pushAll: { args: [t.array(t.int())], run: (xs, ys) => [...xs, ...ys.splice(0)] } },
  }),
  smartConstructor('a query that changes its receiver', {
    ...stack,
    operations: { push: { ...push, model: undefined } },
    queries: { isArray: { run: (xs) => Array.isArray(xs.splice(0)), model: () => true } },
  }),
  smartConstructor('private state that changes', { ...counter, view: (c) => c.read() }),
  smartConstructor('private state with no view', counter),
  smartConstructor('damage done by a call that rejects', {
    args: [],
    make: () => ({ n: 1 }),
    mutable: true,
    invariants: isNatural,
    operations: { take: { run: (account) => (--account.n >= 0 ? account : undefined) } },
  }),
  smartConstructor('a throw that is not declared', { ...natural, make: orThrow }),
  smartConstructor('a throw of another class', { ...natural, make: orThrow, throws: SyntaxError }),
];
