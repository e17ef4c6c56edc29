// An async store with a cache before its rows, and two ways to open it, of which one gives a Result.
import { smartConstructor, t } from 'adtlaws';

type Row = [id: number, name: string];
type Restored = { ok: true; value: Store } | { ok: false; error: 'duplicate id' };

class Store {
  readonly #rows: Map<number, string>;
  readonly #cache = new Map<number, string | undefined>();

  private constructor(rows: Row[]) {
    this.#rows = new Map(rows);
  }

  static async open(): Promise<Store> {
    return new Store([]);
  }

  static async restore(rows: Row[]): Promise<Restored> {
    const store = new Store(rows);
    return store.#rows.size === rows.length ? { ok: true, value: store } : { ok: false, error: 'duplicate id' };
  }

  async get(id: number): Promise<string | undefined> {
    if (!this.#cache.has(id)) this.#cache.set(id, this.#rows.get(id));
    return this.#cache.get(id);
  }

  async put(id: number, name: string): Promise<void> {
    this.#rows.set(id, name);
    this.#cache.delete(id);
  }

  async delete(id: number): Promise<boolean> {
    this.#cache.delete(id);
    return this.#rows.delete(id);
  }

  async dump(): Promise<Map<number, string>> {
    return new Map(this.#rows);
  }
}

const [id, name] = [t.int(), t.string()];

export const store = smartConstructor('Store', {
  constructors: {
    open: { run: () => Store.open(), model: () => new Map() },
    restore: {
      args: [t.array(t.tuple(id, name))],
      run: (rows) => Store.restore(rows),
      accepts: (rows) => new Set(rows.map(([id]) => id)).size === rows.length,
      error: () => 'duplicate id',
      model: (rows) => new Map(rows),
    },
  },
  outcome: true,
  view: (store) => store.dump(),
  operations: {
    // A model is given a copy of the view, and is free to change it.
    put: {
      args: [id, name],
      mutate: (store, id, name) => store.put(id, name),
      model: (rows, id, name) => rows.set(id, name),
    },
    delete: {
      args: [id],
      mutate: (store, id) => store.delete(id),
      model: (rows, id) => new Map([...rows].filter(([other]) => other !== id)),
      returns: (rows, id) => rows.has(id),
    },
  },
  queries: { get: { args: [id], run: (store, id) => store.get(id), model: (rows, id) => rows.get(id) } },
});
