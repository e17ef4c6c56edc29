import { type Guide, KEY, settle, Term, VALUE } from './guide.js';
import { builtInState, equalsMethod, isObject, visibleKeys } from './inspect.js';

interface Node {
  readonly value: unknown;
  readonly guide: Guide | undefined;
  /** A hash of the way from the root to here. */
  readonly path: number;
}

/** Reading stops after the level that passes this many nodes, which also ends cycles. */
const ENOUGH_NODES = 1000;

/**
 * A number that equal values share. Functions, and values with an equality of their own, all hash alike.
 * It is a sum over the nodes, level by level, so the order of keys and members cannot matter.
 */
export function hash(root: unknown, guide?: Guide): number {
  let sum = 0;
  let level: Node[] = [{ value: root, guide, path: 1 }];
  for (let nodes = 0; level.length > 0 && nodes < ENOUGH_NODES; ) {
    nodes += level.length;
    const next: Node[] = [];
    for (const node of level) sum = (sum + mix(node.path, visit(node, next))) | 0;
    level = next;
  }
  return sum;
}

function visit({ value: given, guide: outer, path }: Node, next: Node[]): number {
  const guide = settle(outer, given, 'equals');
  if (guide?.equals) return 1;
  const value = guide?.open ? guide.open(given) : given;
  if (!isObject(value)) return hashPrimitive(value);
  const add = (part: unknown, key: PropertyKey, step: number): void => {
    next.push({ value: part, guide: guide?.part?.(key), path: mix(path, step) });
  };
  if (value instanceof Term) {
    next.push({ value: value.fields, guide: value.guide, path: mix(path, 2) });
    return hashText(value.name);
  }
  if (equalsMethod(value)) return 3;
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) add(value[index], index, index);
    return 4;
  }
  if (value instanceof Map || value instanceof Set) {
    for (const key of value.keys()) add(key, KEY, -1);
    if (value instanceof Map) for (const item of value.values()) add(item, VALUE, -2);
    return 5;
  }
  const state = builtInState(value);
  if (state) return hash(state);
  for (const key of visibleKeys(value)) {
    if (value[key] !== undefined || !guide?.optional?.has(key)) add(value[key], key, hashText(String(key)));
  }
  return value instanceof Error ? hashText(String(value.message)) : 6;
}

function hashPrimitive(value: unknown): number {
  if (typeof value === 'function') return 7;
  if (typeof value === 'number' && (value | 0) === value) return mix(value, 8);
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
