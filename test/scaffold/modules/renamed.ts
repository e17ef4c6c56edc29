// Types that go by two names, and collections that go by unusual ones.
export interface Parcel<T> {
  map<U>(change: (item: T) => U): Rewrapped<U>;
}
type Rewrapped<T> = Parcel<T>;
export const of = <T>(item: T): Parcel<T> => ({ map: (change) => of(change(item)) });

type Presence = 'full' | 'empty';
export class Slot<T, State extends Presence = Presence> {
  private constructor(
    readonly state: State,
    readonly items: T[],
  ) {}
  static just<T>(item: T): Offer<T> {
    return new Slot('full', [item]);
  }
  static none<T>(): Offer<T> {
    return new Slot<T, 'empty'>('empty', []);
  }
  map<U>(change: (item: T) => U): Offer<U> {
    return this.state === 'full' ? Slot.just(change(this.items[0])) : Slot.none();
  }
}
export type Offer<T> = Slot<T, 'full'> | Slot<T, 'empty'>;

export class LineBuffer<T> {
  private waiting: T[] = [];
  enq(item: T): void {
    this.waiting.push(item);
  }
  deq(): T | undefined {
    return this.waiting.shift();
  }
}

export class WideMinHeap {
  private items: number[] = [];
  constructor(readonly degree: number) {}
  insert(item: number): void {
    this.items = [...this.items, item].sort((a, b) => a - b);
  }
  extractMinimum(): number | undefined {
    return this.items.shift();
  }
}
