// What TypeScript infers for each form of smartConstructor. It is compiled, and never run.
import { adt, type Infer, smartConstructor, t } from 'adtlaws';
import * as E from 'fp-ts/lib/Either.js';
import * as O from 'fp-ts/lib/Option.js';
import { err, ok, okAsync } from 'neverthrow';
import { expectTypeOf as typeOf } from 'vitest';

declare class Store {
  size: number;
  static open(): Promise<Store>;
  static parse(text: string): { ok: true; value: Store } | { ok: false; error: string };
  add(n: number): Promise<void>;
  pop(): number | undefined;
  drop(id: string): boolean;
  ids(): string[];
  rows(): Promise<number[]>;
  mean(): number;
}

const store = smartConstructor('Store', {
  constructors: {
    open: { args: [], run: () => Store.open(), model: () => [] },
    parse: { args: [t.string()], run: Store.parse, accepts: (text) => text.length > 0, error: () => 'syntax' },
    quoted: { args: [t.string(), t.int()], run: (text, times) => Store.parse(text.repeat(times)) },
  },
  outcome: true,
  invariants: { 'is typed': async (store) => typeOf(store).toEqualTypeOf<Store>() },
  view: (store) => store.rows(),
  operations: {
    add: { args: [t.int()], mutate: (store, n) => store.add(n), model: (rows, n) => [...rows, n] },
    pop: {
      when: (store) => store.size > 0,
      mutate: (store) => store.pop(),
      model: (rows) => rows.slice(0, -1),
      returns: (rows) => rows.at(-1),
    },
    drop: {
      args: (store: Store) => [t.literal(...store.ids()), t.int()],
      when: (...given) => typeOf(given).toEqualTypeOf<[Store, string, number]>(),
      mutate: (...given) => typeOf(given).toEqualTypeOf<[Store, string, number]>(),
      ensures: (...given) => typeOf(given).toEqualTypeOf<[number[], number[], string, number]>(),
    },
    dropAny: {
      args: (store) => [t.literal(...store.ids())],
      mutate: (store, id) => store.drop(id),
      ensures: (before, after) => after.length < before.length,
    },
    merge: {
      args: [t.self],
      mutate: (...given) => typeOf(given).toEqualTypeOf<[Store, Store]>(),
      returns: (...given) => typeOf(given).toEqualTypeOf<[number[], number[]]>(),
    },
  },
  queries: {
    mean: {
      run: (store) => store.mean(),
      model: (rows) => rows.length,
      result: t.number().withEquals((a, b) => a === b),
    },
    near: {
      args: [t.int()],
      run: (store, n) => store.mean() + n,
      ensures: (rows, answer, n) => rows.includes(answer - n),
    },
  },
});
typeOf<Infer<typeof store>>().toEqualTypeOf<Store>();

type Percent = { n: number };
const percent = (n: number) => (n < 0 ? err('negative') : ok({ n }));

const neverthrow = smartConstructor('Percent', {
  args: [t.int()],
  make: percent,
  outcome: true,
  error: (n) => (n < 0 ? 'negative' : 'too large'),
  operations: { plus: { args: [t.int()], run: (p, n) => percent(p.n + n) }, zero: { run: () => ({ n: 0 }) } },
});
typeOf<Infer<typeof neverthrow>>().toEqualTypeOf<Percent>();

const wrapped = {
  async: smartConstructor('x', { args: [t.int()], make: (n) => okAsync({ n }), outcome: true }),
  option: smartConstructor('x', { args: [t.int()], make: (n) => O.some({ n }), outcome: true }),
  fp: smartConstructor('x', { args: [t.int()], make: (n) => E.right<string, Percent>({ n }), outcome: true }),
  literal: smartConstructor('x', {
    args: [t.int()],
    make: (n) => (n >= 0 ? { success: true, data: { n } } : { success: false, error: 'negative' }),
    outcome: true,
  }),
  pair: smartConstructor('x', {
    args: [t.int()],
    make: (n): [string, null] | [null, Percent] => [null, { n }],
    outcome: (pair) => (pair[0] === null ? { value: pair[1] } : { error: pair[0] }),
    invariants: { 'is typed': (p) => p.n >= 0 },
  }),
};
typeOf<Infer<(typeof wrapped)[keyof typeof wrapped]>>().toEqualTypeOf<Percent>();

// Without outcome, a Result is a value like any other.
const kept = smartConstructor('x', { args: [t.int()], make: percent });
typeOf<Infer<typeof kept>>().toEqualTypeOf<ReturnType<typeof percent>>();

type List = { head: number; tail: List } | null;

const list = smartConstructor('List', {
  args: [],
  make: (): List => null,
  outcome: (value) => ({ value }),
  view: (xs) => xs?.head,
  operations: {
    cons: { args: [t.int()], run: (tail, head) => ({ head, tail }) },
    tail: { run: (xs) => xs?.tail ?? null },
  },
});
typeOf<Infer<typeof list>>().toEqualTypeOf<List>();

const Action = adt('Action', { add: { by: t.int() }, reset: {} }, { tag: 'type' });

smartConstructor('Reducer', {
  args: [],
  make: () => ({ n: 0 }),
  constructors: { from: { args: [t.int()], run: (n) => (n > 0 ? { n } : undefined) } },
  view: ({ n }) => n,
  operations: {
    dispatch: { args: [Action], run: (state, action) => ({ n: action.type === 'add' ? state.n + action.by : 0 }) },
    // @ts-expect-error The answer of a mutator is not the next value.
    slip: { run: (state) => state.n > 0 },
    // @ts-expect-error It is given a number.
    wrong: { args: () => [t.int()], mutate: (_, text: string) => text },
    // @ts-expect-error No such allowance.
    allowed: { run: (state) => state, allow: ['anything'] },
  },
});

const sensitive = smartConstructor('x', {
  constructors: { from: { args: [t.int()], run: (n) => (n > 0 ? { n } : undefined) } },
  operations: { next: { run: ({ n }) => ({ n: n + 1 }) } },
});
typeOf<Infer<typeof sensitive>>().toEqualTypeOf<Percent>();
