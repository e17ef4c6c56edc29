// Containers whose values are made of closures, so that no two can be compared as they are.
export interface Found<T> {
  map<U>(change: (item: T) => U): Found<U>;
}
export interface Hit<T> extends Found<T> {
  isHit(): true;
}
export function some<T>(item: T): Hit<T> {
  if (item === null || item === undefined) throw new TypeError('A hit must have an item');
  return {
    isHit: () => true,
    map(change) {
      return some(change(item));
    },
  };
}

export type Logged<T> = { map: <U>(change: (item: T) => U) => Logged<U> };
export const of = <T>(item: T): Logged<T> => ({ map: (change) => of(change(item)) });

export type Tried<T, E> = {
  map<U>(change: (item: T) => U): Tried<U, E>;
  mapErr<F>(change: (error: E) => F): Tried<T, F>;
};
export const ok = <T, E>(item: T): Tried<T, E> => ({ map: (change) => ok(change(item)), mapErr: () => ok(item) });
export const err = <T, E>(error: E): Tried<T, E> => ({ map: () => err(error), mapErr: (change) => err(change(error)) });

export type Trail = { concat(other: Trail): Trail; toArray(): string[] };
export const trail = (steps: string[]): Trail => ({
  concat: (other) => trail([...steps, ...other.toArray()]),
  toArray: () => steps,
});

export type Verdict<T> = { isRight: () => boolean; isLeft: () => boolean; given: T | string };
export const right = <T>(given: T): Verdict<T> => ({ given, isRight: () => true, isLeft: () => false });
export const left = <T>(given: string): Verdict<T> => ({ given, isRight: () => false, isLeft: () => true });
