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

const uncurried = t.map(t.tuple(t.string(), t.int()), t.boolean());

export const almost = isomorphism('curried ≅ uncurried', {
  left: uncurried,
  right: t.map(t.string(), t.map(t.int(), t.boolean())),
  to: curry,
  from: uncurry,
  operations: {
    lookup: { args: [t.string(), t.int()], left: lookUp, right: (nested, a, b) => nested.get(a)?.get(b) },
  },
  // A known failure is shown with its counterexample. It fails the run only if it starts to hold.
  knownFailures: { 'round trip from right': 'a key with an empty inner map has no pair to be stored under' },
});

// Rule the empty inner map out, and they are the same.
export const exactly = isomorphism('curried with no empty inner map ≅ uncurried', {
  left: uncurried,
  right: t.map(t.string(), t.map(t.int(), t.boolean(), { minLength: 1 })),
  to: curry,
  from: uncurry,
});
