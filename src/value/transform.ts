import { types } from 'node:util';
import { type Guide, KEY, VALUE } from './guide.js';
import { isPlain, type Properties, put } from './inspect.js';

/** Rebuilds a container with `change` applied to what it holds. Anything else is given back as it is. */
function mapContents(value: unknown, change: (item: unknown, key: PropertyKey) => unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  const prototype: object | null = Object.getPrototypeOf(value);
  if (prototype === Array.prototype) return (value as unknown[]).map(change);
  if (prototype === Set.prototype) return new Set(Array.from(value as Set<unknown>, (item) => change(item, KEY)));
  if (prototype === Map.prototype) {
    return new Map(
      Array.from(value as Map<unknown, unknown>, ([key, item]) => [change(key, KEY), change(item, VALUE)]),
    );
  }
  if (!isPlain(value)) return value;
  const result: Properties = Object.create(prototype);
  for (const key of Reflect.ownKeys(value)) put(result, key, change(value[key], key));
  return result;
}

const isPrimitive = (value: unknown): boolean => typeof value !== 'object' || value === null;

const constants = new WeakSet<object>();

/** Says that code may know an object by its identity, so that `copy` must hand it on as it is. */
export function markConstant(value: object): void {
  constants.add(value);
}

/** A copy of plain data that later changes to the original cannot reach. Instances, and what is very deep, are shared. */
export function copy(value: unknown): unknown {
  const copies = new Map<unknown, unknown>();
  const visit = (item: unknown, depth: number): unknown => {
    if (typeof item !== 'object' || item === null || depth > 1000 || constants.has(item)) return item;
    if (item.constructor === Array && (item as unknown[]).every(isPrimitive)) return (item as unknown[]).slice();
    if (item.constructor === Date) return new Date(item as Date);
    if (types.isTypedArray(item)) return Buffer.isBuffer(item) ? Buffer.from(item) : item.slice();
    if (!copies.has(item)) {
      copies.set(item, item);
      copies.set(
        item,
        mapContents(item, (part) => visit(part, depth + 1)),
      );
    }
    return copies.get(item);
  };
  return visit(value, 0);
}

/** Applies `change` at each place in a value that `guide` reads with `target`, at any depth of containers. */
export function mapAt(
  value: unknown,
  guide: Guide | undefined,
  target: Guide,
  change: (found: unknown) => unknown,
): unknown {
  if (guide === target || guide?.pick === target.pick) return change(value);
  if (guide?.pick) return mapAt(value, guide.pick(value), target, change);
  const part = guide?.part;
  if (!part) return value;
  let changed = false;
  const result = mapContents(value, (item, key) => {
    const next = mapAt(item, part(key), target, change);
    changed ||= !Object.is(next, item);
    return next;
  });
  return changed ? result : value;
}
