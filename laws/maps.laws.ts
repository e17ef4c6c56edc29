// Map<a, Map<b, c>> and Map<[a, b], c> look like the same type. They almost are.
import { isomorphism, t } from 'adtlaws';

type Curried = Map<string, Map<number, boolean>>;
type Uncurried = Map<[string, number], boolean>;

function curry(flat: Uncurried): Curried {
  const nested: Curried = new Map();
  for (const [[a, b], c] of flat) nested.set(a, (nested.get(a) ?? new Map()).set(b, c));
  return nested;
}

function uncurry(nested: Curried): Uncurried {
  const flat: Uncurried = new Map();
  for (const [a, inner] of nested) for (const [b, c] of inner) flat.set([a, b], c);
  return flat;
}

// A Map tells arrays apart by identity, so `get` would never find a pair.
function lookUp(flat: Uncurried, a: string, b: number): boolean | undefined {
  return [...flat].find(([key]) => key[0] === a && key[1] === b)?.[1];
}

const without = (flat: Uncurried, a: string, b: number): Uncurried =>
  new Map([...flat].filter(([key]) => key[0] !== a || key[1] !== b));

const insert = (nested: Curried, a: string, b: number, c: boolean): Curried =>
  new Map(nested).set(a, new Map(nested.get(a)).set(b, c));

function remove(nested: Curried, a: string, b: number): Curried {
  const [outer, inner] = [new Map(nested), new Map(nested.get(a))];
  inner.delete(b);
  if (inner.size > 0) outer.set(a, inner);
  else outer.delete(a);
  return outer;
}

function union(first: Curried, second: Curried): Curried {
  const both = new Map(first);
  for (const [a, inner] of second) both.set(a, new Map([...(first.get(a) ?? []), ...inner]));
  return both;
}

function unionOfPairs(first: Uncurried, second: Uncurried): Uncurried {
  return new Map(new Map([...first, ...second].map((entry) => [JSON.stringify(entry[0]), entry])).values());
}

const uncurried = t.map(t.tuple(t.string(), t.int()), t.boolean());

export const almost = isomorphism('curried ≅ uncurried', {
  left: uncurried,
  right: t.map(t.string(), t.map(t.int(), t.boolean())),
  to: curry,
  from: uncurry,
  // A known failure is shown with its counterexample. The law must still hold wherever `when` is false.
  knownFailures: {
    'round trip from right': {
      reason: 'a key with an empty inner map has no pair to be stored under',
      when: ({ y }: { y: Curried }) => [...y.values()].some((inner) => inner.size === 0),
    },
  },
});

// Rule the empty inner map out, and they are the same.
export const exactly = isomorphism('curried with no empty inner map ≅ uncurried', {
  left: uncurried,
  right: t.map(t.string(), t.map(t.int(), t.boolean(), { minLength: 1 })),
  to: curry,
  from: uncurry,
  operations: {
    lookup: { args: [t.string(), t.int()], left: lookUp, right: (nested, a, b) => nested.get(a)?.get(b) },
    // `t.self` is a map of the side in question. An operation that gives one must commute with `to`.
    insert: {
      args: [t.string(), t.int(), t.boolean()],
      result: t.self,
      left: (flat, a, b, c) => without(flat, a, b).set([a, b], c),
      right: insert,
    },
    delete: { args: [t.string(), t.int()], result: t.self, left: without, right: remove },
    union: { args: [t.self], result: t.self, left: unionOfPairs, right: union },
  },
});
