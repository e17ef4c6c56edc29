// Views are copied and compared several times a step, and nearly all are small trees of plain data. These do that quickly.
import { isObject, type Properties } from '../../value/inspect.js';
import { copy, isConstant } from '../../value/transform.js';

/** Below this many levels a value may well be a cycle, or share its parts. */
const DEEPEST = 6;

/** What `copyTree` gives for anything that it cannot copy whole. */
export const NO_TREE = Symbol('no tree');

/** A copy of arrays, Maps, Sets and plain objects with only primitives and functions in them. */
export function copyTree(value: unknown, depth = 0): unknown {
  if (!isObject(value)) return value;
  if (depth > DEEPEST || isConstant(value)) return NO_TREE;
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === Array.prototype && Array.isArray(value)) return copyParts(value.slice(), depth);
  if (prototype === Object.prototype) {
    const copied = { ...value };
    for (const key in copied) {
      const part = copied[key];
      if (!isObject(part)) continue;
      const partCopy = copyTree(part, depth + 1);
      if (partCopy === NO_TREE || key === '__proto__') return NO_TREE;
      copied[key] = partCopy;
    }
    return Object.getOwnPropertySymbols(copied).length > 0 ? NO_TREE : copied;
  }
  if (prototype === Set.prototype && value instanceof Set) {
    for (const member of value) if (isObject(member)) return NO_TREE;
    return new Set(value);
  }
  if (prototype !== Map.prototype || !(value instanceof Map)) return NO_TREE;
  const copied = new Map<unknown, unknown>();
  for (const [key, part] of value) {
    const partCopy = copyTree(part, depth + 1);
    if (partCopy === NO_TREE || isObject(key)) return NO_TREE;
    copied.set(key, partCopy);
  }
  return copied;
}

function copyParts(items: unknown[], depth: number): unknown {
  for (let index = 0; index < items.length; index++) {
    if (typeof items[index] !== 'object') continue;
    const item = copyTree(items[index], depth + 1);
    if (item === NO_TREE) return NO_TREE;
    items[index] = item;
  }
  return items;
}

/** A copy of whatever is plain data in a value. */
export function copyData(value: unknown): unknown {
  const copied = copyTree(value);
  return copied === NO_TREE ? copy(value) : copied;
}

/** Whether two values are the same tree of plain data, in the same order. Others may still be equal. */
export function isSameData(left: unknown, right: unknown, depth = 0): boolean {
  if (!isObject(left) || !isObject(right) || left === right) return Object.is(left, right);
  const prototype: unknown = Object.getPrototypeOf(left);
  if (depth > DEEPEST || prototype !== Object.getPrototypeOf(right)) return false;
  if (prototype === Array.prototype)
    return areSameItems(left as unknown as unknown[], right as unknown as unknown[], depth);
  if (prototype === Object.prototype) return haveSameProperties(left, right, depth);
  if (prototype !== Map.prototype && prototype !== Set.prototype) return false;
  const [one, other] = [left, right] as unknown as Map<unknown, unknown>[];
  return (
    areSameItems([...one.keys()], [...other.keys()], depth) &&
    (prototype === Set.prototype || areSameItems([...one.values()], [...other.values()], depth))
  );
}

function areSameItems(left: readonly unknown[], right: readonly unknown[], depth: number): boolean {
  if (left.length !== right.length) return false;
  for (let index = 0; index < left.length; index++) {
    if (left[index] !== right[index] && !isSameData(left[index], right[index], depth + 1)) return false;
  }
  return true;
}

function haveSameProperties(left: Properties, right: Properties, depth: number): boolean {
  const [keys, others] = [Reflect.ownKeys(left), Reflect.ownKeys(right)];
  if (keys.length !== others.length) return false;
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index];
    if (key !== others[index] || !isSameData(left[key], right[key], depth + 1)) return false;
  }
  return true;
}
