// Turns what a comparison's probe was given into plain values. It never runs a getter, a proxy's trap or any other
// code of the user's.
import { types } from 'node:util';
import type { ComparisonProbe } from './table.js';

export type Operand = string | number | bigint;

/** What one comparison was given. */
export type Operands =
  | { readonly relation: 'equal' | 'order'; readonly left: Operand; readonly right: Operand }
  /** A text, where that is known, and what was sought in it and is not there. */
  | { readonly relation: 'part' | 'prefix' | 'suffix'; readonly left: string | undefined; readonly right: string }
  /** A text, and a regular expression in its literal form. */
  | { readonly relation: 'pattern'; readonly left: string | undefined; readonly right: string }
  /** A value that was compared with `undefined` or `NaN`, as an index past the end gives. */
  | { readonly relation: 'missing'; readonly left: undefined; readonly right: Operand };

const MOST_MEMBERS = 24;

export function operandsOf(
  { relation, path = [], among }: ComparisonProbe,
  root: unknown,
  second: unknown,
): Operands[] {
  const first = path.reduce(ownValue, root);
  if (relation === 'equal' || relation === 'order') {
    const [left, right] = [operandOf(first), operandOf(second)];
    if (left !== undefined && right !== undefined) return [{ relation, left, right }];
    const sought = isMissing(first) ? right : isMissing(second) ? left : undefined;
    return sought === undefined ? [] : [{ relation: 'missing', left: undefined, right: sought }];
  }
  const text = [first, second].find((operand) => typeof operand === 'string');
  const pattern = [first, second].find(types.isRegExp);
  if (pattern) return [{ relation: 'pattern', left: text, right: literalOfPattern(pattern) }];
  const right = operandOf(second);
  if (right === undefined) return [];
  if (relation === 'index') {
    const length = lengthOf(first);
    return length === undefined ? [] : [{ relation: 'order', left: length, right }];
  }
  if (typeof first === 'string' || (first === undefined && !among)) {
    return relation === 'key' ? [] : inText(relation === 'member' ? 'part' : relation, first, String(right));
  }
  const members = among ?? (relation === 'key' ? keysUnlessHeld(first, right) : membersUnlessHeld(first, right));
  return (members ?? []).map((left) => ({ relation: 'equal', left, right }));
}

function inText(relation: 'part' | 'prefix' | 'suffix', left: string | undefined, right: string): Operands[] {
  const method = ({ part: 'includes', prefix: 'startsWith', suffix: 'endsWith' } as const)[relation];
  return left?.[method](right) ? [] : [{ relation, left, right }];
}

function isMissing(value: unknown): boolean {
  return value === undefined || Number.isNaN(value);
}

function operandOf(value: unknown): Operand | undefined {
  if (Number.isNaN(value)) return undefined;
  if (typeof value === 'string' || typeof value === 'number' || typeof value === 'bigint') return value;
  return types.isDate(value) ? Date.prototype.getTime.call(value) : undefined;
}

/** Whether an object can be looked into without running any code. */
export function isInert(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !types.isProxy(value) && !types.isModuleNamespaceObject(value);
}

export function ownValue(holder: unknown, key: PropertyKey): unknown {
  return isInert(holder) ? Object.getOwnPropertyDescriptor(holder, key)?.value : undefined;
}

/** Calls a built-in getter, past any that a subclass has put in its way. */
function builtIn<T extends object, K extends keyof T>(prototype: T, key: K, value: object): T[K] {
  return Reflect.get(prototype, key, value);
}

export function lengthOf(value: unknown): number | undefined {
  if (typeof value === 'string' || (isInert(value) && Array.isArray(value))) return value.length;
  if (types.isMap(value)) return builtIn(Map.prototype, 'size', value);
  if (types.isSet(value)) return builtIn(Set.prototype, 'size', value);
  return types.isTypedArray(value) ? builtIn(Uint8Array.prototype, 'length', value) : undefined;
}

function literalOfPattern(pattern: RegExp): string {
  const has = (flag: 'ignoreCase' | 'unicode'): boolean => builtIn(RegExp.prototype, flag, pattern);
  return `/${builtIn(RegExp.prototype, 'source', pattern)}/${has('ignoreCase') ? 'i' : ''}${has('unicode') ? 'u' : ''}`;
}

// A collection that holds what is sought tells nothing. That also keeps out a cache, whose other keys come from
// whichever laws ran before.

function keysUnlessHeld(object: unknown, key: Operand): Operand[] | undefined {
  if (!isInert(object) || lengthOf(object) !== undefined || Object.hasOwn(object, String(key))) return undefined;
  return Object.keys(object).slice(0, MOST_MEMBERS);
}

function membersUnlessHeld(collection: unknown, member: Operand): Operand[] | undefined {
  const keyed = types.isMap(collection) ? Map.prototype : types.isSet(collection) ? Set.prototype : undefined;
  if (keyed?.has.call(collection, member)) return undefined;
  const members: unknown[] = [];
  if (keyed) {
    for (const key of keyed.keys.call(collection)) if (members.push(key) === MOST_MEMBERS) break;
  } else {
    const count = Math.min(lengthOf(collection) ?? 0, MOST_MEMBERS);
    for (let index = 0; index < count; index++) members.push(ownValue(collection, index));
  }
  return members.includes(member) ? undefined : members.map(operandOf).filter((one) => one !== undefined);
}
