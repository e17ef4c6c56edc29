import { isObject } from '../../../value/inspect.js';

const BULKY = 2000;
/** An object with more keys than this is taken for a dictionary. */
const MOST_FIELDS = 16;

/** An operation that doubles its value is lawful, but a hundred of them in a row would use up any memory. */
export function isRunningAway(before: number, after: number): boolean {
  return before > BULKY && after >= 1.5 * before;
}

/** The items, characters or digits in a value or its fields, as far as that shows without calling any of its code. */
export function bulkOf(value: unknown, depth = 1): number {
  if (typeof value === 'string' || Array.isArray(value)) return value.length;
  if (typeof value === 'bigint') return value.toString(16).length;
  if (!isObject(value)) return 0;
  if (value instanceof Map || value instanceof Set) return value.size;
  if (depth === 0 || ArrayBuffer.isView(value)) return 0;
  const keys = Object.keys(value);
  if (keys.length > MOST_FIELDS) return keys.length;
  let bulk = 0;
  for (const key of keys) bulk += bulkOf(Object.getOwnPropertyDescriptor(value, key)?.value, depth - 1);
  return bulk;
}
