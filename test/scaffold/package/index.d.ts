export interface Functor<T> {
  map<U>(change: (item: T) => U): Functor<U>;
}
/** It holds neither `null` nor `undefined`. */
export declare class Perhaps<T> implements Functor<T> {
  constructor(isFull: boolean, item?: T);
  static some<T>(item: T): Perhaps<T>;
  static none<T>(): Perhaps<T>;
  map<U>(change: (item: T) => U): Perhaps<U>;
  match<R>(on: { some: (item: T) => R; none: () => R }): R;
}

export type AmountLike = string | number | Amount;
export declare class Amount {
  static plus(one: AmountLike, other: AmountLike): Amount;
  constructor(value: string | number | Amount);
  static sqrt(value: number): Amount;
  static readonly UNKNOWN: Amount;
  compare(other: Amount): number;
  clone(): Amount;
  plus(other: Amount): Amount;
  minus(other: Amount): Amount;
}

export declare class Cache<V> {
  constructor(options?: { maxSize?: number });
  set(key: string, value: V | undefined): this;
  get(key: string): V | undefined;
}

export interface Move {
  from: string;
  to: string;
}
export declare function formatMove(move: Move): string;
export declare function parseMove(text: string): Move;

export interface Path {
  steps: string[];
}
export declare function formatPath(path: Path): string;
export declare function parsePath(text: string): Path;

export declare function stringify(value: unknown): string;
export declare function parse(text: string): unknown;

export declare function toLetters(bytes: number[]): string;
export declare function fromLetters(letters: string): number[];

/** @throws If the text has a line break. */
export declare function encodeLine(text: string): string;
export declare function decodeLine(line: string): string;

/** @throws On an argument of the wrong type. */
export declare function encodeDigits(data: Uint8Array): string;
export declare function decodeDigits(text: string): Uint8Array;

/** Nothing says what an empty one gives. */
export declare class MinHeap {
  push(item: number): void;
  pop(): number;
}

export declare class Peg {
  private isHeld: boolean;
}
/** A peg is in one list at a time. */
export declare class PegList<T extends Peg = Peg> {
  append(peg: T): void;
  toArray(): T[];
}

export interface Boxed<T> {
  map<U>(change: (item: T) => U): Boxed<U>;
}
export declare function of<T>(item: T): Boxed<T>;

export declare class Day {
  static of(ordinal: number): Day;
  readonly isValid: boolean;
  equals(other: Day): boolean;
}

export declare function packCounts(value: unknown): Uint8Array;
export declare function unpackCounts(bytes: Uint8Array): unknown;

export declare function formatWords(words: string[]): string;
export declare function parseWords(text: string): string[];

export declare function formatRows(rows: string[][]): string;
export declare function parseRows(text: string): string[][];

export declare function encodeSpot(spot: [number, number]): string;
export declare function decodeSpot(text: string): [number, number];

export declare function encodeTrack(spots: number[][]): string;
export declare function decodeTrack(text: string): number[][];

type Creators<R> = {
  [K in keyof R & string]: R[K] extends (state: never, action: { payload: infer P }) => void
    ? (payload: P) => { type: `slice/${K}`; payload: P }
    : never;
};
export declare function slice<S, R>(options: {
  initial: S;
  reducers: R;
}): {
  actions: Creators<R>;
  reducer: (state: S | undefined, action: { type: string }) => S;
};
