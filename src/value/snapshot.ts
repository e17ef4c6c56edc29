import { types } from 'node:util';
import { classOf, isDate, isError, isMap, isSet } from './class.js';
import { isObject, isPlain, type Properties, visibleKeys } from './inspect.js';

/** Most values have fewer objects than this, and so never pay for remembering which have been read. */
const OBJECTS_BEFORE_WATCHING_FOR_CYCLES = 200;

/**
 * What can be seen of a value at one moment, for telling later whether code has changed it. It runs no getter or method of
 * the user's, so it cannot see into closures or `#private` fields.
 */
export class Snapshot<T = unknown> {
  private readonly objects: object[] = [];
  /** What each object held, one after another, as `read` writes it. */
  private readonly cells: unknown[] = [];
  /** Where the cells of each object end. */
  private readonly ends: number[] = [];

  constructor(readonly value: T) {
    if (!isObject(value)) return;
    const { objects, cells, ends } = this;
    let seen: Set<object> | undefined;
    objects.push(value);
    for (let index = 0, next = 0; index < objects.length; index++) {
      read(objects[index], cells);
      ends.push(cells.length);
      if (objects.length > OBJECTS_BEFORE_WATCHING_FOR_CYCLES) seen ??= new Set(objects);
      for (; next < cells.length; next++) {
        const cell = cells[next];
        if (!isObject(cell) || seen?.has(cell)) continue;
        seen?.add(cell);
        objects.push(cell);
      }
    }
  }

  /** Whether it holds nothing but arrays, Maps, Sets, built-ins and plain objects, so that all of its state is seen. */
  get isPlainData(): boolean {
    return this.objects.every((object) => typeof classOf(object).identity === 'string');
  }

  /** Putting an equal copy in place of a part is no change. Putting keys or members in another order is one. */
  hasChanged(): boolean {
    const now: unknown[] = [];
    for (let index = 0; index < this.objects.length; index++) read(this.objects[index], now);
    return !areSame(this.cells, now) && !this.matchesByStructure();
  }

  /** The value as it was, to print or compare. What has changed, and what holds it, is a copy; the rest is the original. */
  was(): T {
    const before = this.cellsByObject();
    const copies = new Map<unknown, object>();
    const stale = staleObjects(before);
    for (const object of stale) copies.set(object, blankLike(object, before.get(object) ?? []));
    for (const [object, copy] of copies) {
      const cells = before.get(object) ?? [];
      fill(
        copy,
        cells.map((cell) => copies.get(cell) ?? cell),
      );
      keepUnread(Object(object), copy);
    }
    return (copies.get(this.value) as T | undefined) ?? this.value;
  }

  private cellsByObject(): Map<unknown, unknown[]> {
    const { objects, cells, ends } = this;
    return new Map(objects.map((object, index) => [object, cells.slice(ends[index - 1] ?? 0, ends[index])]));
  }

  private matchesByStructure(): boolean {
    const before = this.cellsByObject();
    const met = new Map<unknown, Set<unknown>>();
    const todo: [unknown, unknown][] = [[this.value, this.value]];
    for (const [old, current] of todo) {
      if (!isObject(old) || !isObject(current)) {
        if (Object.is(old, current)) continue;
        return false;
      }
      if (met.get(old)?.has(current)) continue;
      met.set(old, (met.get(old) ?? new Set()).add(current));
      const [then, now] = [before.get(old) ?? [], cellsOf(current)];
      if (then.length !== now.length || Object.getPrototypeOf(old) !== Object.getPrototypeOf(current)) return false;
      for (const [index, cell] of then.entries()) todo.push([cell, now[index]]);
    }
    return true;
  }
}

function areSame(a: readonly unknown[], b: readonly unknown[]): boolean {
  for (let index = 0; index < a.length; index++) if (!Object.is(a[index], b[index])) return false;
  return a.length === b.length;
}

function cellsOf(object: object): unknown[] {
  const cells: unknown[] = [];
  read(object, cells);
  return cells;
}

/** The objects that have changed, and all that lead to one. */
function staleObjects(before: ReadonlyMap<unknown, unknown[]>): Set<object> {
  const holders = new Map<unknown, object[]>();
  const stale = new Set<object>();
  for (const [object, cells] of before) {
    if (!isObject(object)) continue;
    if (!areSame(cells, cellsOf(object))) stale.add(object);
    for (const cell of cells.filter(isObject)) holders.get(cell)?.push(object) ?? holders.set(cell, [object]);
  }
  for (const object of stale) for (const holder of holders.get(object) ?? []) stale.add(holder);
  return stale;
}

interface Collection {
  forEach(visit: (item: unknown, key: unknown) => void): void;
}

/** Stands for the value of a property that has a getter. */
const UNREAD = Symbol('getter');

/** Appends the count of an object's items, the items, and then the key and value of each property. */
function read(object: object, cells: unknown[]): void {
  if (Array.isArray(object)) {
    cells.push(object.length);
    for (let index = 0; index < object.length; index++) cells.push(object[index]);
    return;
  }
  const start = cells.push(0);
  if (!isPlain(object as unknown)) {
    readItems(object, cells);
    cells[start - 1] = cells.length - start;
    if (ArrayBuffer.isView(object)) return;
  }
  const keys = visibleKeys(object);
  for (let index = 0; index < keys.length; index++) {
    const property = Object.getOwnPropertyDescriptor(object, keys[index]);
    cells.push(keys[index], property?.get ? UNREAD : property?.value);
  }
}

/** What a built-in keeps outside its properties. */
function readItems(object: object, cells: unknown[]): void {
  if (isMap(object)) forEachIn(object, Map, (item, key) => cells.push(key, item));
  else if (isSet(object)) forEachIn(object, Set, (item) => cells.push(item));
  else if (isDate(object)) cells.push(object.getTime());
  else if (isError(object)) cells.push(Object.getOwnPropertyDescriptor(object, 'message')?.value);
  else if (classOf(object).layout !== 'sealed') return;
  else if (ArrayBuffer.isView(object)) cells.push(bytesAsText(object.buffer, object.byteOffset, object.byteLength));
  else if (types.isAnyArrayBuffer(object)) cells.push(bytesAsText(object, 0, object.byteLength));
  else if (object instanceof URL || object instanceof URLSearchParams) cells.push(object.toString());
}

/** Passes over a subclass's own `forEach`, which may count as a use. A proxy, as of a reactive Map, has only its own. */
function forEachIn(
  collection: Collection,
  base: { prototype: Collection },
  visit: (item: unknown, key: unknown) => void,
): void {
  (types.isProxy(collection) ? collection : base.prototype).forEach.call(collection, visit);
}

/** A buffer that has been transferred has no bytes, and cannot be viewed. */
const bytesAsText = (buffer: ArrayBufferLike, offset: number, length: number): string =>
  length === 0 ? '' : Buffer.from(buffer, offset, length).toString('latin1');

/** An object of the same class, with as much of its state as cannot be put in later. */
function blankLike(object: object, [, state]: readonly unknown[]): object {
  return Object.setPrototypeOf(builtInLike(object, state), Object.getPrototypeOf(object));
}

function builtInLike(object: object, state: unknown): object {
  const bytes = (): ArrayBuffer => Uint8Array.from(Buffer.from(String(state), 'latin1')).buffer;
  if (Array.isArray(object)) return [];
  if (isMap(object)) return new Map();
  if (isSet(object)) return new Set();
  if (isDate(object)) return new Date(Number(state));
  if (types.isRegExp(object)) return new RegExp(object);
  if (types.isAnyArrayBuffer(object)) return bytes();
  if (types.isDataView(object)) return new DataView(bytes());
  if (types.isTypedArray(object))
    return Reflect.construct(Reflect.get(globalThis, object[Symbol.toStringTag]), [bytes()]);
  if (object instanceof URL) return new URL(String(state));
  if (object instanceof URLSearchParams) return new URLSearchParams(String(state));
  return isError(object) ? new Error(state === undefined ? undefined : String(state)) : {};
}

/** Gives a copy the getters and hidden properties of the original, which its methods may need. */
function keepUnread(original: object, copy: object): void {
  for (const key of Array.isArray(copy) || ArrayBuffer.isView(copy) ? [] : Reflect.ownKeys(original)) {
    const property = Object.getOwnPropertyDescriptor(original, key) ?? {};
    if (!Object.hasOwn(copy, key) && (property.get || !property.enumerable)) Object.defineProperty(copy, key, property);
  }
}

function fill(copy: object, cells: readonly unknown[]): void {
  const end = 1 + Number(cells[0]);
  for (let index = 1; index < end; index++) {
    if (Array.isArray(copy)) copy[index - 1] = cells[index];
    else if (types.isSet(copy)) Set.prototype.add.call(copy, cells[index]);
    else if (types.isMap(copy)) Map.prototype.set.call(copy, cells[index], cells[++index]);
  }
  for (let index = end; index < cells.length; index += 2) {
    const [key, value] = [cells[index] as keyof Properties, cells[index + 1]];
    if (value === UNREAD) continue;
    Reflect.defineProperty(copy, key, { value, enumerable: true, writable: true, configurable: true });
  }
}
