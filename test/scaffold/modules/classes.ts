export class Stack<T> {
  #items: T[] = [];

  push(item: T): void {
    this.#items.push(item);
  }

  pop(): T {
    if (this.#items.length === 0) throw new RangeError('the stack is empty');
    return this.#items.pop() as T;
  }

  toArray(): T[] {
    return [...this.#items];
  }
}

export abstract class Expr {
  abstract match<R>(on: { num: (value: number) => R; add: (left: Expr, right: Expr) => R }): R;
}

export class Num extends Expr {
  constructor(readonly value: number) {
    super();
  }
  match<R>(on: { num: (value: number) => R }): R {
    return on.num(this.value);
  }
}

export class Add extends Expr {
  constructor(
    readonly left: Expr,
    readonly right: Expr,
  ) {
    super();
  }
  match<R>(on: { add: (left: Expr, right: Expr) => R }): R {
    return on.add(this.left, this.right);
  }
}

export const evaluate = (expr: Expr): number => expr.match({ num: (n) => n, add: (a, b) => evaluate(a) + evaluate(b) });

export type Maybe<A> = <R>(onNothing: () => R, onJust: (value: A) => R) => R;
export const nothing: Maybe<never> = (onNothing) => onNothing();
export const just =
  <A>(value: A): Maybe<A> =>
  (_, onJust) =>
    onJust(value);
export const fold = <A, R>(maybe: Maybe<A>, onNothing: () => R, onJust: (value: A) => R): R => maybe(onNothing, onJust);

interface Link {
  value: string;
  next: Link | null;
}

export interface Folder {
  name: string;
  entries: Map<string, Entry>;
  history: Link | null;
  place: [row: number, column?: number];
  sizes: Partial<Record<'small' | 'large', bigint>>;
  keep: (name: string) => boolean;
  owner?: WeakRef<Folder>;
}
export type Entry = Folder | { link: string } | false;

export const countEntries = (folder: Folder): number => folder.entries.size;

export interface Ring {
  next: Ring;
}
