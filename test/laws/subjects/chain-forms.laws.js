// For each form that a smartConstructor takes, a lawful subject and a broken one.
import { randomInt, randomUUID } from 'node:crypto';
import { law, smartConstructor, t } from 'adtlaws';
import { err, ok, okAsync } from 'neverthrow';

const suite = (name, options) => smartConstructor(name, { cases: 99, ...options });

class Stack {
  #items = [];
  push(x) {
    this.#items.push(x);
  }
  pop() {
    return this.#items.pop();
  }
  toArray() {
    return [...this.#items];
  }
}

class NewTopStack extends Stack {
  pop() {
    super.pop();
    return this.toArray().at(-1);
  }
}

const push = { args: [t.int()], mutate: (s, x) => s.push(x), model: (xs, x) => [...xs, x] };
const pop = { mutate: (s) => s.pop(), model: (xs) => xs.slice(0, -1), returns: (xs) => xs.at(-1) };
const stackOf = (Class) => ({ args: [], make: () => new Class(), view: (s) => s.toArray(), operations: { push, pop } });

const append = { args: [t.int()], run: (xs, x) => [...xs, x], model: (xs, x) => [...xs, x] };
const list = { args: [], make: () => [], view: (xs) => xs };
const shiftFrom = (least) => ({
  ...list,
  operations: {
    append,
    shift: { when: (xs) => xs.length > 0, run: (xs) => (xs.length < least ? null : xs.slice(1)) },
  },
});

const todos = (count) => ({
  args: [],
  make: () => ({ count: 0, ids: [] }),
  invariants: { counted: (s) => s.count === s.ids.length },
  operations: {
    add: { run: (s) => ({ count: s.count + 1, ids: [...s.ids, `todo-${s.count}-${s.ids.at(-1)?.length ?? 0}`] }) },
    remove: {
      args: (s) => [t.literal(...s.ids)],
      run: (s, id) => ({ count: count(s), ids: s.ids.toSpliced(s.ids.indexOf(id), 1) }),
    },
  },
});

const editing = (edit) => ({
  ...list,
  operations: {
    append,
    edit: {
      when: (xs) => xs.length > 0,
      args: (xs) => [t.object({ at: t.int({ min: 0, max: xs.length - 1 }), to: t.array(t.int()) })],
      run: edit,
      model: (xs, { at, to }) => xs.toSpliced(at, 1, ...to),
    },
  },
});

const exactMean = (xs) => (xs.length > 0 ? xs.reduce((a, b) => a + b) / xs.length : 0);
const statistics = (weight) => ({
  args: [],
  make: () => ({ xs: [], mean: 0 }),
  view: (s) => s.xs,
  operations: {
    add: {
      args: [t.int({ min: 0, max: 1000 })],
      run: ({ xs, mean }, x) => ({ xs: [...xs, x], mean: mean + (x - mean) / (xs.length + weight) }),
    },
  },
  queries: {
    mean: { run: (s) => s.mean, model: exactMean, result: t.number().withEquals((a, b) => Math.abs(a - b) < 1e-6) },
    middling: { run: (s) => s.mean, ensures: (xs, mean) => xs.length === 0 || mean > Math.min(...xs) - 1e-6 },
  },
});

const versioned = (next) => ({
  args: [],
  make: () => 0,
  view: (n) => n,
  operations: { save: { run: next, ensures: (before, after) => after > before } },
});

const percents = (wrap, below = 'negative') => {
  const percent = (n) => (n < 0 ? wrap.bad(below) : n > 100 ? wrap.bad('too large') : wrap.good({ n }));
  return {
    args: [t.int()],
    make: percent,
    outcome: wrap.outcome ?? true,
    accepts: (n) => n >= 0 && n <= 100,
    error: (n) => (n < 0 ? 'negative' : 'too large'),
    invariants: { 'in range': ({ n }) => n >= 0 && n <= 100 },
    operations: { plus: { args: [t.int({ min: -9, max: 9 })], run: (p, n) => percent(p.n + n) } },
    cases: 60,
  };
};
const NEVERTHROW = { good: ok, bad: err };
const RESULTS = {
  neverthrow: NEVERTHROW,
  ResultAsync: { good: okAsync, bad: err },
  ok: { good: (value) => ({ ok: true, value }), bad: (error) => ({ ok: false, error }) },
  success: { good: (data) => ({ success: true, data }), bad: (error) => ({ success: false, error }) },
  Either: { good: (right) => ({ _tag: 'Right', right }), bad: (left) => ({ _tag: 'Left', left }) },
  pairs: {
    good: (value) => [null, value],
    bad: (error) => [error],
    outcome: ([error, value]) => (error ? { error } : { value }),
  },
};

function checked(n) {
  if (n < 0) throw new RangeError('negative');
  return { n };
}

const durations = (pattern) => ({
  constructors: {
    fromMs: { args: [t.int()], run: (ms) => (ms >= 0 ? { ms } : undefined), accepts: (ms) => ms >= 0 },
    parse: {
      args: [t.int({ min: 0, max: 999 }).map((n) => `${n}s`)],
      run: (text) => (pattern.test(text) ? { ms: Number.parseInt(text, 10) * 1000 } : undefined),
      accepts: () => true,
      model: (text) => Number(text.slice(0, -1)) * 1000,
    },
  },
  view: ({ ms }) => ms,
});

class Store {
  rows = new Map();
  cache = new Map();
  async put(key, value) {
    this.rows.set(key, value);
    this.cache.delete(key);
  }
  async get(key) {
    if (!this.cache.has(key)) this.cache.set(key, this.rows.get(key));
    return this.cache.get(key);
  }
}

class StaleStore extends Store {
  async put(key, value) {
    this.rows.set(key, value);
  }
}

const storeOf = (Class) => ({
  args: [],
  make: async () => new Class(),
  view: async (store) => new Map(store.rows),
  invariants: { 'has a cache': async (store) => store.cache instanceof Map },
  operations: {
    put: { args: [t.int(), t.int()], mutate: (s, k, v) => s.put(k, v), model: async (m, k, v) => m.set(k, v) },
    putAll: {
      args: [t.self],
      mutate: (s, other) => Promise.all([...other.rows].map(([k, v]) => s.put(k, v))),
      model: (m, other) => new Map([...m, ...other]),
    },
  },
  queries: { get: { args: [t.int()], run: (s, k) => s.get(k), model: (m, k) => m.get(k) } },
  cases: 60,
});
const store = suite('an async store', storeOf(Store));

let clock = 0;
const documents = (rename) => ({
  args: [t.string()],
  make: (title) => ({ id: randomUUID(), made: clock++ >> 3, title }),
  view: (doc) => doc,
  operations: { rename: { args: [t.string()], run: rename, model: (doc, title) => ({ ...doc, title }) } },
});

/** Items wait in a buffer until the list is read, or until the buffer is full. */
const buffered = (flush) => ({
  args: [],
  make: () => ({ items: [], waiting: [] }),
  view(list) {
    list.items.push(...list.waiting.splice(0));
    return [...list.items];
  },
  model: () => [],
  operations: {
    push: { ...push, mutate: (list, x) => list.waiting.push(x) === 8 && list.items.push(...flush(list.waiting)) },
    same: { mutate: () => {}, model: (xs) => xs },
  },
});

export const lawful = [
  suite('methods that give answers', stackOf(Stack)),
  suite('an operation with a precondition', shiftFrom(1)),
  suite(
    'ids from the state',
    todos(({ count }) => count - 1),
  ),
  suite(
    'a record from the state',
    editing((xs, { at, to }) => xs.toSpliced(at, 1, ...to)),
  ),
  suite('answers within a tolerance', statistics(1)),
  suite(
    'a version that grows',
    versioned((n) => n + 1 + (n % 3)),
  ),
  ...Object.entries(RESULTS).map(([name, wrap]) => suite(`results of ${name}`, percents(wrap))),
  suite('an Option', {
    args: [t.int()],
    make: (n) => (n > 0 ? { _tag: 'Some', value: n } : { _tag: 'None' }),
    outcome: true,
    accepts: (n) => n > 0,
    invariants: { positive: (n) => n > 0 },
  }),
  suite('an error stated by its message', {
    args: [t.int()],
    make: checked,
    throws: RangeError,
    error: () => 'negative',
  }),
  suite('null as a value', {
    args: [],
    make: () => null,
    outcome: (value) => ({ value }),
    view: function items(xs) {
      return xs ? [xs.head, ...items(xs.tail)] : [];
    },
    operations: {
      cons: { args: [t.int()], run: (tail, head) => ({ head, tail }), model: (xs, x) => [x, ...xs] },
      replace: { args: [t.self], run: (_, ys) => ys, model: (_, ys) => [...ys] },
      tail: { run: (xs) => xs?.tail ?? null, model: (xs) => xs.slice(1) },
    },
  }),
  suite('two constructors', durations(/^\d+s$/)),
  store,
  law('an async value as a variable', { store }, async ({ store }) => (await store.get(0)) === store.rows.get(0), {
    cases: 30,
  }),
  suite(
    'fresh ids and a clock',
    documents((doc, title) => ({ ...doc, title })),
  ),
  suite(
    'a buffer',
    buffered((waiting) => waiting.splice(0)),
  ),
  suite('an operation that tosses a coin', {
    ...list,
    operations: {
      toss: { run: (xs) => [randomInt(2), ...xs.slice(1)], ensures: (_, [side]) => side < 2 },
      same: { run: (xs) => xs, model: (xs) => xs },
    },
  }),
  suite('private state with no view', {
    args: [],
    make: () => new Stack(),
    throws: TypeError,
    operations: { push: { args: push.args, mutate: push.mutate }, pop: { mutate: (s) => s.pop().valueOf() } },
  }),
  suite('a model whose keys come in another order', {
    args: [],
    make: () => [],
    view: (keys) => new Set(keys),
    model: () => new Set(),
    operations: {
      add: { args: [t.int()], run: (keys, k) => [...keys, k].sort((a, b) => a - b), model: (set, k) => set.add(k) },
    },
    queries: { least: { run: (keys) => keys[0], model: (set) => [...set][0] } },
  }),
  suite('an invariant that drains its value', {
    ...stackOf(Stack),
    invariants: { 'ends up empty': (s) => s.toArray().map(() => s.pop()) && s.pop() === undefined },
    operations: { push },
  }),
];

export const broken = [
  suite('a pop that throws', {
    ...stackOf(Stack),
    operations: { push, pop: { ...pop, mutate: (s) => s.pop().valueOf() } },
  }),
  suite('a pop that gives the new top', stackOf(NewTopStack)),
  suite('an operation that rejects within its precondition', shiftFrom(2)),
  suite('a precondition that never holds', {
    ...list,
    operations: { clear: { when: (xs) => xs.length > 0, run: () => [] } },
  }),
  suite(
    'a remove that keeps the count',
    todos(({ count }) => count),
  ),
  suite(
    'an edit that keeps two items at most',
    editing((xs, { at, to }) => xs.toSpliced(at, 1, ...to.slice(0, 2))),
  ),
  suite('a mean that is off', statistics(2)),
  suite(
    'a version that wraps round',
    versioned((n) => (n + 1) % 3),
  ),
  suite('the wrong error', percents(NEVERTHROW, 'too large')),
  suite('an error of the wrong class', { args: [t.int()], make: checked, throws: true, error: () => TypeError }),
  suite('an operation with the wrong error', {
    ...list,
    outcome: true,
    operations: {
      append,
      shift: { run: (xs) => (xs.length > 0 ? ok(xs.slice(1)) : err('full')), error: () => 'empty' },
    },
  }),
  suite('a constructor that accepts nothing', durations(/^\d+$/)),
  suite('a stale cache', storeOf(StaleStore)),
  suite(
    'a rename that takes a new id',
    documents((doc, title) => ({ ...doc, id: '', title })),
  ),
  suite(
    'a buffer that loses an item when it is full',
    buffered((waiting) => waiting.splice(0).slice(1)),
  ),
  suite('a query that forgets to sort first', {
    args: [],
    make: () => [],
    view: (xs) => [...xs.sort((a, b) => a - b)],
    operations: { add: { args: [t.int()], mutate: (xs, x) => xs.push(x) } },
    queries: { least: { run: (xs) => xs[0], model: (xs) => xs[0] } },
  }),
  suite('a known failure for some calls', {
    ...list,
    operations: { append: { ...append, run: (xs, x) => (x === 0 ? xs : [...xs, x]) } },
    knownFailures: { 'model/append': { reason: 'drops zeros', when: ({ calls }) => calls.some(([, x]) => x === 0) } },
  }),
];
