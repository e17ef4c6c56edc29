// A map of maps, and a map from pairs.
export type Curried = Map<string, Map<number, boolean>>;
export type Uncurried = Map<[string, number], boolean>;

export function curry(flat: Uncurried): Curried {
  const nested: Curried = new Map();
  for (const [[a, b], c] of flat) nested.set(a, (nested.get(a) ?? new Map()).set(b, c));
  return nested;
}

export function uncurry(nested: Curried): Uncurried {
  const flat: Uncurried = new Map();
  for (const [a, inner] of nested) for (const [b, c] of inner) flat.set([a, b], c);
  return flat;
}

// A Map tells arrays apart by identity, so `get` would never find a pair.
export function lookUp(flat: Uncurried, a: string, b: number): boolean | undefined {
  return [...flat].find(([key]) => key[0] === a && key[1] === b)?.[1];
}

export const lookUpNested = (nested: Curried, a: string, b: number): boolean | undefined => nested.get(a)?.get(b);
