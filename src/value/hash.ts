import { classOf, isDate, isError, isMap, isSet } from './class.js';
import { type Guide, KEY, settle, Term, VALUE } from './guide.js';
import { builtInState, equalsMethod, isObject, type Properties, visibleKeys } from './inspect.js';

/** A value with more objects than this is read again, less deeply. That also ends cycles. */
const MOST_OBJECTS = 1000;
const DEPTHS = [400, 12, 4, 2, 1];

/**
 * A number that equal values share. Functions, and values with an equality of their own, all hash alike.
 * Keys and members are summed, so their order cannot matter.
 */
export function hash(value: unknown, guide?: Guide): number {
  if (!guide && !isObject(value)) return hashPrimitive(value);
  for (let attempt = 0; attempt < DEPTHS.length; attempt++) {
    const hasher = new Hasher();
    const code = hasher.read(value, guide, DEPTHS[attempt]);
    if (hasher.objects <= MOST_OBJECTS) return code;
  }
  return 0;
}

class Hasher {
  objects = 0;

  read(value: unknown, outer: Guide | undefined, depth: number): number {
    const guide = outer && settle(outer, value, 'equals');
    if (guide?.equals) return 1;
    if (!guide?.open && !isObject(value)) return hashPrimitive(value);
    if (depth === 0 || ++this.objects > MOST_OBJECTS) return 2;
    const opened = guide?.open ? guide.open(value) : value;
    if (opened instanceof Term)
      return mix(hashText(opened.name), this.readItems(opened.fields, opened.guide, depth - 1));
    if (guide?.open && opened instanceof Promise) opened.catch(() => {});
    return isObject(opened) ? this.readObject(opened, guide, depth - 1) : 0;
  }

  private readItems(items: readonly unknown[], guide: Guide | undefined, depth: number): number {
    let code = 4;
    for (let index = 0; index < items.length; index++)
      code = mix(code, this.read(items[index], guide?.part?.(index), depth));
    return code;
  }

  private readObject(value: Properties, guide: Guide | undefined, depth: number): number {
    if (Array.isArray(value) && classOf(value).identity === 'Array') return this.readItems(value, guide, depth);
    if (equalsMethod(value)) return 3;
    if (Array.isArray(value)) return this.readItems(value, guide, depth);
    if (isDate(value)) return hashPrimitive(value.getTime());
    const state = builtInState(value);
    if (state) return hash(state);
    let sum = 0;
    if (isMap(value) || isSet(value)) {
      const [keyGuide, valueGuide] = [guide?.part?.(KEY), guide?.part?.(VALUE)];
      for (const [key, item] of value.entries()) {
        sum = (sum + mix(this.read(key, keyGuide, depth), isMap(value) ? this.read(item, valueGuide, depth) : 5)) | 0;
      }
      return mix(sum, 5);
    }
    for (const key of visibleKeys(value)) {
      if (value[key] === undefined && guide?.optional?.has(key)) continue;
      sum = (sum + mix(hashText(String(key)), this.read(value[key], guide?.part?.(key), depth))) | 0;
    }
    return mix(sum, isError(value) ? hashText(String(value.message)) : 6);
  }
}

function hashPrimitive(value: unknown): number {
  if (typeof value === 'function') return 7;
  if (typeof value === 'number' && (value | 0) === value) return mix(value, 8);
  if (typeof value === 'string') return hashText(value);
  return mix(hashText(String(value)), hashText(typeof value));
}

export function hashText(text: string): number {
  let state = 0x811c9dc5 | 0;
  for (let index = 0; index < text.length; index++) state = Math.imul(state ^ text.charCodeAt(index), 0x01000193);
  return state;
}

export function mix(a: number, b: number): number {
  let state = Math.imul(a ^ (a >>> 16), 0x85ebca6b) + Math.imul(b, 0x9e3779b1) + 0x632be5ab;
  state = Math.imul(state ^ (state >>> 13), 0xc2b2ae35);
  return state ^ (state >>> 16);
}
