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
