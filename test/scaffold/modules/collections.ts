export class Queue<T> {
  private items: T[] = [];
  push(item: T): void {
    this.items.push(item);
  }
  shift(): T | undefined {
    return this.items.shift();
  }
  get size(): number {
    return this.items.length;
  }
}

export class MaxHeap {
  private sorted: number[] = [];
  insert(item: number): void {
    this.sorted = [...this.sorted, item].sort((a, b) => a - b);
  }
  extract(): number | undefined {
    return this.sorted.pop();
  }
}

export class Table<K extends string, V> {
  private rows = new Map<K, V>();
  put(key: K, value: V): boolean {
    return this.rows.size < this.rows.set(key, value).size;
  }
  get(key: K): V | undefined {
    return this.rows.get(key);
  }
  remove(key: K): boolean {
    return this.rows.delete(key);
  }
  [Symbol.iterator](): Iterator<[K, V]> {
    return this.rows.entries();
  }
}

// Only its second overload can be called with plain data.
export class Recent<T> {
  private seen = new Set<T>();
  constructor(store: new () => Set<T>, capacity: number);
  constructor(capacity: number);
  constructor(..._: unknown[]) {
    this.seen.clear();
  }
  put(item: T): void {
    this.seen.add(item);
  }
  has(item: T): boolean {
    return this.seen.has(item);
  }
}

// A persistent collection, with free functions that take it last.
export type SortedSet = { readonly members: readonly number[] };
export const empty: SortedSet = { members: [] };
export const insert = (item: number, { members }: SortedSet): SortedSet => ({
  members: [...members.filter((one) => one < item), item, ...members.filter((one) => one > item)],
});
export const toArray = (set: SortedSet): number[] => [...set.members];
export const min = (set: SortedSet): number | undefined => set.members[0];
