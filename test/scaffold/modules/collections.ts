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

// It keeps one place free, to tell full from empty.
export class RingQueue<T> {
  private slots: T[] = [];
  private start = 0;
  private end = 0;
  constructor(private readonly capacity: number) {}
  enqueue(item: T): void {
    if ((this.end + 1) % this.capacity === this.start) throw new RangeError('no room');
    this.slots[this.end] = item;
    this.end = (this.end + 1) % this.capacity;
  }
  dequeue(): T | undefined {
    if (this.start === this.end) return undefined;
    const item = this.slots[this.start];
    this.start = (this.start + 1) % this.capacity;
    return item;
  }
}

// The greatest by its comparator comes out first.
export class Agenda<T> {
  private tasks: T[] = [];
  constructor(private readonly compare: (a: T, b: T) => number) {}
  add(task: T): void {
    this.tasks = [...this.tasks, task].sort(this.compare);
  }
  poll(): T | undefined {
    return this.tasks.pop();
  }
}

// Its mutators give the receiver, or nothing.
export class TagSet<T> {
  private readonly tags = new Set<T>();
  add(tag: T): this {
    const { tags } = this;
    tags.add(tag);
    return this;
  }
  has(tag: T): boolean {
    return this.tags.has(tag);
  }
  intersect(other: TagSet<T>): void {
    for (const tag of this.tags) if (!other.has(tag)) this.tags.delete(tag);
  }
}

export class PlayList<T> {
  private tracks: T[] = [];
  add(track: T): void {
    this.tracks.push(track);
  }
  itemAt(index: number): T | undefined {
    return this.tracks[index];
  }
  size(): number {
    return this.tracks.length;
  }
  forEach(visit: (track: T) => void): void {
    for (const track of this.tracks) visit(track);
  }
}

export class JobQueue<T> {
  private jobs: { job: T; priority: number }[] = [];
  push(job: T, priority: number): void {
    this.jobs = [...this.jobs, { job, priority }].sort((a, b) => a.priority - b.priority);
  }
  pop(): T | undefined {
    return this.jobs.shift()?.job;
  }
}

// It keeps equal items, so it is no set.
export class WordTree {
  private lengths: number[] = [];
  constructor(readonly compare?: (a: number, b: number) => number) {}
  insert(length: number): void {
    this.lengths.push(length);
  }
  contains(length: number): boolean {
    return this.lengths.includes(length);
  }
  min(): number | undefined {
    return this.lengths.length > 0 ? Math.min(...this.lengths) : undefined;
  }
  get size(): number {
    return this.lengths.length;
  }
}

export type Link<T> = { value: T; next?: Link<T> | undefined };
// It answers with its links, and its `tail` takes nothing away.
export class Chain<T> {
  private links: Link<T>[] = [];
  addToBack(item: T | Link<T>): void {
    this.links.push({ value: item as T });
  }
  removeFromBack(): Link<T> | undefined {
    return this.links.pop();
  }
  tail(): Link<T> | undefined {
    return this.links.at(-1);
  }
  toArray(): Link<T>[] {
    return [...this.links];
  }
}

// Nothing may be taken from it when it is empty, and its `size` is how much it has room for.
export class FixedStack {
  private top = 0;
  private readonly cells: number[] = [];
  readonly size = 1000;
  push(item: number): void {
    this.cells[this.top++] = item;
  }
  pop(): number {
    return this.cells[--this.top];
  }
}

// It finds a link, and refuses to remove what is not there.
export class MemberSet<T> {
  private readonly links = new Map<T, Link<T>>();
  add(member: T): void {
    this.links.set(member, { value: member });
  }
  find(member: T): Link<T> | undefined {
    return this.links.get(member);
  }
  remove(member: T): void {
    if (!this.links.delete(member)) throw new RangeError('no such member');
  }
}

export class RaceHeap<T> {
  private runners: T[] = [];
  constructor(private readonly isAhead: (a: T, b: T) => boolean) {}
  enq(runner: T): void {
    const ahead = this.runners.filter((one) => this.isAhead(one, runner));
    this.runners.splice(ahead.length, 0, runner);
  }
  deq(): T | undefined {
    return this.runners.shift();
  }
}

export class CostHeap<T> {
  private routes: T[] = [];
  constructor(private readonly costOf: (route: T) => number) {}
  push(route: T): void {
    this.routes = [...this.routes, route].sort((a, b) => this.costOf(a) - this.costOf(b));
  }
  pop(): T | undefined {
    return this.routes.shift();
  }
}
