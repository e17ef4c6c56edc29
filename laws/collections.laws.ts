// A collection needs no model of its own: name the operations that it has.
import { mapLaws, priorityQueueLaws, queueLaws, t } from 'adtlaws';

/** A queue in a ring of slots, which doubles when it is full. */
class Ring<T> {
  private slots: (T | undefined)[] = Array(4);
  private head = 0;
  size = 0;

  enqueue(item: T): void {
    if (this.size === this.slots.length) [this.slots, this.head] = [[...this, ...Array(this.size)], 0];
    this.slots[(this.head + this.size++) % this.slots.length] = item;
  }

  dequeue(): T | undefined {
    if (this.size === 0) return undefined;
    const item = this.slots[this.head];
    this.head = (this.head + 1) % this.slots.length;
    this.size--;
    return item;
  }

  *[Symbol.iterator]() {
    for (let at = 0; at < this.size; at++) yield this.slots[(this.head + at) % this.slots.length];
  }
}

export const ring = queueLaws('Ring', {
  empty: () => new Ring<number>(),
  mutable: true,
  items: (queue) => queue,
  size: (queue) => queue.size,
  enqueue: (queue, item) => queue.enqueue(item),
  dequeue: (queue) => queue.dequeue(),
});

/** A persistent skew heap. It cannot be iterated, and is checked by its answers alone. */
type Heap = { least: number; left: Heap; right: Heap } | null;

function meld(a: Heap, b: Heap): Heap {
  if (!a || !b) return a ?? b;
  return a.least <= b.least ? { least: a.least, left: meld(a.right, b), right: a.left } : meld(b, a);
}

export const heap = priorityQueueLaws('SkewHeap', {
  empty: (): Heap => null,
  push: (heap, least) => meld(heap, { least, left: null, right: null }),
  pop: (heap) => heap && meld(heap.left, heap.right),
  peek: (heap) => heap?.least,
});

/** With `{}` in place of `Object.create(null)`, this fails on a key such as "constructor". */
export const dictionary = mapLaws('Dictionary', {
  empty: (): Record<string, number> => Object.create(null),
  mutable: true,
  key: t.string(),
  entries: Object.entries,
  set: (record, key, value) => Reflect.set(record, key, value),
  get: (record, key) => record[key],
  has: (record, key) => key in record,
  delete: (record, key) => key in record && delete record[key],
});
