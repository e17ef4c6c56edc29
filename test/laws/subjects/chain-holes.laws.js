// Ways in which a bug could pass although every stated law holds, each beside the line that settles it.
import { adt, smartConstructor, t } from 'adtlaws';

const suite = (name, options) => smartConstructor(name, { cases: 99, ...options });

function positive(n) {
  if (n <= 0) throw new RangeError('not positive');
  return n;
}

const list = { args: [], make: () => [], view: (xs) => xs };
const append = { args: [t.int()], run: (xs, x) => [...xs, x], model: (xs, x) => [...xs, x] };
const appendPositive = { ...append, run: (xs, x) => [...xs, positive(x)] };
const last = {
  run: (xs) => xs[positive(xs.length) - 1] && positive(xs.at(-1)),
  model: (xs) => xs[positive(xs.length) - 1],
};

const inPlace = { ...list, view: (xs) => [...xs], mutable: true };
const push = { ...append, run: (xs, x) => xs.push(x) && xs };
const pushing = { args: [t.int()], mutate: (xs, x) => xs.push(x), model: append.model };
const pushThenCheck = { args: [t.int()], run: (xs, x) => xs.push(x) && positive(x) && xs };
const least = { run: (xs) => xs.sort((a, b) => a - b)[0], model: (xs) => xs.sort((a, b) => a - b)[0] };
const drain = { args: [t.array(t.int())], run: (xs, ys) => xs.push(...ys.splice(0)) >= 0 && xs };

const boxed = { args: [], make: () => ({ xs: [] }), view: ({ xs }) => [...xs] };
const add = { args: [t.int()], mutate: ({ xs }, x) => xs.push(x) };
const shallow = { run: ({ xs }) => ({ xs }) };
const addToBox = { args: [t.int()], run: (box, x) => box.xs.push(x) && box };

function removeAll(xs, ys) {
  for (const y of ys) if (xs.includes(y)) xs.splice(xs.indexOf(y), 1);
  return xs;
}
const removing = { args: [t.self], run: removeAll, model: (xs, ys) => removeAll(xs, ys) };

// The ids are strings, so no number is ever one.
const Action = adt('Action', { add: {}, remove: { id: t.int() }, ignored: {} }, { tag: 'type' });
const reduce = (ids, action) =>
  action.type === 'add' ? [...ids, `id-${ids.length}-made`] : ids.filter((id) => id !== action.id);
const removeById = { args: [t.int()], run: (ids, id) => reduce(ids, { type: 'remove', id }) };
const addId = { run: (ids) => reduce(ids, { type: 'add' }) };
const ids = { ...list, cases: 250 };

const parse = (text) => ({ success: false, error: text });

/** Versions share one index, which only ever grows. */
const indexed = {
  args: [],
  make: () => ({ items: [], index: new Set() }),
  view: ({ items }) => items,
  operations: {
    add: { args: [t.int()], run: ({ items, index }, x) => ({ items: [...items, x], index: index.add(x) }) },
  },
};

/** Versions share one buffer, and each reads the start of it. */
const sliced = {
  args: [],
  make: () => ({ buffer: [], length: 0 }),
  view: ({ buffer, length }) => buffer.slice(0, length),
};
const overwrite = ({ buffer, length }, x) => ({ buffer: Object.assign(buffer, { [length]: x }), length: length + 1 });

export const settled = [
  suite('a rejection that when rules out', {
    ...list,
    throws: RangeError,
    operations: { append: { ...appendPositive, when: (_, x) => x > 0 } },
  }),
  suite('a rejection that the model shares', {
    ...list,
    throws: RangeError,
    operations: { append: { ...appendPositive, model: appendPositive.run } },
    queries: { last },
  }),
  suite('a change by a rejected call that is allowed', {
    ...inPlace,
    throws: RangeError,
    operations: { push: { ...pushThenCheck, allow: ['changedReceiver'] } },
  }),
  suite('a sorting query declared as an operation', {
    ...inPlace,
    operations: { push, least: { mutate: least.run, returns: least.model } },
  }),
  suite('changed arguments that are allowed', { ...inPlace, operations: { drain }, allow: ['changedArguments'] }),
  suite('a clone that copies', { ...boxed, operations: { add, clone: { run: ({ xs }) => ({ xs: [...xs] }) } } }),
  suite('sharing that is allowed', { ...boxed, operations: { add, alias: { ...shallow, allow: ['sharing'] } } }),
  suite('a receiver that is never its own argument', {
    ...inPlace,
    operations: { push, removeAll: { ...removing, when: (a, b) => a !== b } },
  }),
  suite('an idle operation that is allowed', {
    ...ids,
    operations: { add: addId, remove: { ...removeById, allow: ['noChange'] } },
  }),
  suite('an operation that changes only what the view leaves out', {
    ...boxed,
    cases: 400,
    operations: { reserve: { args: [t.int()], mutate: (box, room) => Object.assign(box, { room }) } },
  }),
  suite('failures that are the values', { args: [t.string()], make: parse, outcome: (value) => ({ value }) }),
];

export const warned = [
  suite('an operation that rejects where its model answers', {
    ...list,
    throws: RangeError,
    operations: { append: appendPositive },
  }),
  suite('a query that throws where its model answers', {
    ...list,
    throws: RangeError,
    operations: { append },
    queries: { last },
  }),
  suite('a rejected call that changes a mutable value', {
    ...inPlace,
    throws: RangeError,
    operations: { push: pushThenCheck },
  }),
  suite('a query that changes a mutable value', { ...inPlace, operations: { push }, queries: { least } }),
  suite('an operation on a mutable value that empties its argument', { ...inPlace, operations: { drain } }),
  suite('a make that sorts its argument', { args: [t.array(t.int())], make: (xs) => [...xs.sort((a, b) => a - b)] }),
  suite('a make that keeps its argument', {
    ...inPlace,
    args: [t.array(t.int())],
    make: (xs) => xs,
    operations: { push },
  }),
  suite('a clone of a mutable value that shares', {
    ...boxed,
    mutable: true,
    operations: { add: addToBox, clone: shallow },
  }),
  suite('a mutable value that cannot take itself', { ...inPlace, operations: { push, removeAll: removing } }),
  suite('an id that never matches', { ...ids, operations: { add: addId, remove: removeById } }),
  suite('an action that never matches', { ...ids, operations: { dispatch: { args: [Action], run: reduce } } }),
  suite('a call that can never be made', {
    ...ids,
    operations: { add: addId, pick: { args: () => [t.literal()], run: (xs) => xs } },
  }),
  suite('a clone that is its receiver', {
    ...boxed,
    operations: { add, clone: { run: (box) => box, model: (xs) => xs } },
  }),
  suite('a make that only gives failures', { args: [t.string()], make: parse }),
];

export const broken = [
  suite('a rejected mutate that changes its receiver', {
    ...list,
    throws: RangeError,
    operations: { push: { args: [t.int()], mutate: pushThenCheck.run } },
  }),
  suite('a query that changes a value which mutate may change', {
    ...list,
    operations: { push: pushing },
    queries: { least },
  }),
  suite('a clone that shares', { ...boxed, operations: { add, clone: shallow } }),
  suite('a mutate that cannot take its receiver', {
    ...list,
    operations: { push: pushing, removeAll: { ...removing, run: undefined, mutate: removeAll } },
  }),
  suite('an old version that answers wrongly', {
    ...indexed,
    queries: { has: { args: [t.int()], run: ({ index }, x) => index.has(x), model: (xs, x) => xs.includes(x) } },
  }),
  suite('an old version that breaks an invariant', {
    ...indexed,
    invariants: { indexed: ({ items, index }) => index.size <= items.length },
  }),
  suite('two successors that share a buffer', { ...sliced, operations: { push: { args: [t.int()], run: overwrite } } }),
  suite("a mutator's boolean taken for the next value", {
    args: [],
    make: () => new Set([0]),
    mutable: true,
    operations: { delete: { args: [t.int()], run: (set, x) => set.delete(x) } },
  }),
  suite('a Result taken for the next value', {
    ...list,
    operations: { append: { args: [t.int()], run: (xs, x) => ({ ok: true, value: [...xs, x] }) } },
  }),
];
