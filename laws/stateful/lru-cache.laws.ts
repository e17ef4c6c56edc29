// A mutable class. Its methods change it and give answers, and the model is the list of entries, oldest first.
import { smartConstructor, t } from 'adtlaws';

class LruCache {
  readonly #entries = new Map<string, number>();

  constructor(readonly capacity: number) {}

  get size(): number {
    return this.#entries.size;
  }

  /** Counts as a use of the key. */
  get(key: string): number | undefined {
    const value = this.#entries.get(key);
    if (value !== undefined) this.set(key, value);
    return value;
  }

  peek(key: string): number | undefined {
    return this.#entries.get(key);
  }

  set(key: string, value: number): void {
    this.#entries.delete(key);
    this.#entries.set(key, value);
    if (this.size > this.capacity) this.evict();
  }

  /** Drops the entry that has gone unused for longest, and gives its key. */
  evict(): string {
    const [oldest] = this.#entries.keys();
    this.#entries.delete(oldest);
    return oldest;
  }

  entries(): [string, number][] {
    return [...this.#entries];
  }
}

type Entries = [string, number][];

const without = (entries: Entries, key: string): Entries => entries.filter(([other]) => other !== key);
const lookUp = (entries: Entries, key: string): number | undefined => entries.find(([other]) => other === key)?.[1];

const key = t.string();

export const cache = smartConstructor('LruCache', {
  args: [t.int({ min: 1, max: 8 })],
  make: (capacity) => new LruCache(capacity),
  invariants: { 'is within its capacity': (cache) => cache.size <= cache.capacity },
  view: (cache) => ({ capacity: cache.capacity, entries: cache.entries() }),
  model: (capacity) => ({ capacity, entries: [] }),
  operations: {
    set: {
      args: [key, t.int()],
      mutate: (cache, key, value) => cache.set(key, value),
      model: ({ capacity, entries }, key, value) => ({
        capacity,
        entries: [...without(entries, key), [key, value]].slice(-capacity),
      }),
    },
    // It reorders the entries, so it is an operation with an answer, and not a query.
    get: {
      args: [key],
      mutate: (cache, key) => cache.get(key),
      model: ({ capacity, entries }, key) => ({
        capacity,
        entries: [...without(entries, key), ...entries.filter(([other]) => other === key)],
      }),
      returns: ({ entries }, key) => lookUp(entries, key),
    },
    evict: {
      when: (cache) => cache.size > 0,
      mutate: (cache) => cache.evict(),
      model: ({ capacity, entries }) => ({ capacity, entries: entries.slice(1) }),
      returns: ({ entries }) => entries[0][0],
    },
  },
  queries: {
    peek: { args: [key], run: (cache, key) => cache.peek(key), model: ({ entries }, key) => lookUp(entries, key) },
  },
});
