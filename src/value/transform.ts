import { types } from 'node:util';
import { Mistake } from '../mistake.js';
import { classOf } from './class.js';
import { type Guide, KEY, VALUE } from './guide.js';
import { isPlain, type Properties, put } from './inspect.js';
import type { Task } from './waiting.js';

/** Rebuilds a container with `change` applied to what it holds. Anything else is given back as it is. */
function mapContents(value: unknown, change: (item: unknown, key: PropertyKey) => unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  const { identity } = classOf(value);
  if (identity === 'Array') return (value as unknown[]).map(change);
  if (identity === 'Set') return new Set(Array.from(value as Set<unknown>, (item) => change(item, KEY)));
  if (identity === 'Map') {
    return new Map(
      Array.from(value as Map<unknown, unknown>, ([key, item]) => [change(key, KEY), change(item, VALUE)]),
    );
  }
  if (!isPlain(value)) return value;
  const result: Properties = Object.create(Object.getPrototypeOf(value));
  for (const key of Reflect.ownKeys(value)) put(result, key, change(value[key], key));
  return result;
}

const isPrimitive = (value: unknown): boolean => typeof value !== 'object' || value === null;

const constants = new WeakSet<object>();

/** Says that code may know an object by its identity, so that `copy` must hand it on as it is. */
export function markConstant(value: object): void {
  constants.add(value);
}

export const isConstant = (value: object): boolean => constants.has(value);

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

/** Changes a value that was found where the guide at `index` among the targets reads. */
export type Change = (found: unknown, index: number) => unknown;

/**
 * Applies `change` at each place in a value that `guide` reads with one of the `targets`, at any depth of containers. In a
 * function, that is to each answer as it is given.
 */
export function mapAt(value: unknown, guide: Guide | undefined, targets: readonly Guide[], change: Change): unknown {
  if (!guide) return value;
  const { pick, part, calls } = guide;
  if (pick) {
    for (let index = 0; index < targets.length; index++) if (pick === targets[index].pick) return change(value, index);
    return mapAt(value, pick(value), targets, change);
  }
  if (calls?.result && typeof value === 'function') {
    const mapped = (...args: unknown[]): unknown => mapAt(value(...args), calls.result, targets, change);
    // A report must not show this source as the user's.
    return Object.assign(mapped, { toString: () => '() => …' });
  }
  if (!part) return value;
  let changed = false;
  const result = mapContents(value, (item, key) => {
    const next = mapAt(item, part(key), targets, change);
    changed ||= !Object.is(next, item);
    return next;
  });
  return changed ? result : value;
}

/** `mapAt` with a change that may have to wait. */
export function* mapAtWaiting(
  value: unknown,
  guide: Guide | undefined,
  targets: readonly Guide[],
  change: (found: unknown, index: number) => Task<unknown>,
): Task<unknown> {
  const tasks: Task<unknown>[] = [];
  mapAt(value, guide, targets, (found, index) => {
    tasks.push(change(found, index));
    return found;
  });
  const results: unknown[] = [];
  for (const task of tasks) results.push(yield* task);
  let used = 0;
  return mapAt(value, guide, targets, (found, index) => {
    if (used < results.length) return results[used++];
    // It is the answer of a function, whose caller will not wait.
    const { done, value: result } = change(found, index).next();
    if (done) return result;
    void Promise.allSettled([result]);
    throw new Mistake('A t.self inside t.fn cannot be read or converted by async code.');
  });
}
