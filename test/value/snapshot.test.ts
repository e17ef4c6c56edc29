import { expect, test } from 'vitest';
import { print } from '../../src/value/print.js';
import { Snapshot } from '../../src/value/snapshot.js';

class Box {
  constructor(public item) {}
}

const ring = (length) => {
  const nodes = Array.from({ length }, (_, n) => ({ n }));
  for (const [n, node] of nodes.entries()) Object.assign(node, { next: nodes[(n + 1) % length] });
  return nodes[0];
};

test.each([
  ['an array', [3, 1, 2], (xs) => xs.sort()],
  ['a zero', [0], (xs) => xs.fill(-0)],
  ['a nested object', { a: { b: [1] }, c: {} }, (o) => o.a.b.pop()],
  ['a key', { a: undefined }, (o) => delete o.a],
  ['a Map', new Map([[1, [2]]]), (map) => map.get(1).push(3)],
  ['a Set', new Set([1, 2]), (set) => set.delete(1) && set.add(1)],
  ['a typed array', new Float64Array([1, 2, 3]).subarray(1), (xs) => xs.reverse()],
  ['a Buffer', Buffer.from([1, 200]), (bytes) => bytes.fill(0)],
  ['a Date', { at: new Date(5) }, (o) => o.at.setTime(6)],
  ['a URL', new URL('a://b/c'), (url) => url.searchParams.set('d', 'e')],
  ['an Error', new RangeError('a'), (error) => Object.assign(error, { message: 'b' })],
  ['an instance', new Box(new Box(1)), (box) => box.item.item++],
  ['a cycle', ring(3), (node) => node.next.next.n++],
  ['a long cycle', ring(300), (node) => node.next.next.n++],
])('sees a change to %s, and gives the value as it was', (_, value, change) => {
  const [text, snapshot] = [print(value), new Snapshot(value)];
  expect(snapshot.hasChanged()).toBe(false);
  expect(snapshot.was()).toBe(value);
  change(value);
  expect(snapshot.hasChanged()).toBe(true);
  expect(print(snapshot.was())).toBe(text);
  expect(print(value)).not.toBe(text);
});

test('an equal copy of a part is no change', () => {
  const value = { items: [NaN, { a: 1 }], ring: ring(2) };
  const snapshot = new Snapshot(value);
  Object.assign(value, structuredClone(value));
  expect(snapshot.hasChanged()).toBe(false);
});

test('runs no getter', () => {
  let reads = 0;
  const snapshot = new Snapshot(Object.defineProperty({}, 'n', { enumerable: true, get: () => ++reads }));
  expect([snapshot.hasChanged(), reads]).toEqual([false, 0]);
});
