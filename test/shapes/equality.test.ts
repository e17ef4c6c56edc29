import { isDeepStrictEqual } from 'node:util';
import { runInNewContext, runInThisContext } from 'node:vm';
import fc from 'fast-check';
import { List } from 'immutable';
import { expect, test } from 'vitest';
import { equal, t } from '../../src/index.js';

function areEqual(left, right) {
  try {
    return equal(left, right);
  } catch (thrown) {
    if (thrown.name === 'Refutation') return false;
    throw thrown;
  }
}

class Point {
  constructor(public x) {}
}
class Pixel extends Point {}
class Nothing {}

class Caseless {
  constructor(public text) {}
  equals(other) {
    return this.text.toLowerCase() === other.text.toLowerCase();
  }
}

class Parity {
  constructor(public n) {}
  'fantasy-land/equals'(other) {
    return this.n % 2 === other.n % 2;
  }
}

class Secret {
  #value;
  constructor(value) {
    this.#value = value;
  }
  reveal() {
    return this.#value;
  }
}

class Labelled extends Secret {
  label = 'secret';
}

/** Objects that each point to the next, and the last to the first. */
function ring(...labels) {
  const nodes = labels.map((label) => ({ label }));
  for (const [index, node] of nodes.entries()) node.next = nodes[(index + 1) % nodes.length];
  return nodes[0];
}

function setOfItself(other) {
  const set = new Set([[other]]);
  return set.add(set);
}

const mapOf = (...keys) => new Map(keys.map((key) => [key, String(key)]));
const f = () => 0;
const BUILT_INS = `new Set([{ a: [] }, new Map([[[1], 2]]), new Date(1), /a/, new TypeError('a'), Uint8Array.of(1)])`;

test.for([
  ['NaN', [Number.NaN], [Number.NaN]],
  ['0 and -0', { n: 0 }, { n: -0 }],
  ['keys in another order', { a: 1, b: 2 }, { b: 2, a: 1 }],
  ['Sets in another order', new Set([1, [2], { a: 3 }]), new Set([{ a: 3 }, [2], 1])],
  ['Maps in another order, with arrays for keys', mapOf([1], [2]), mapOf([2], [1])],
  ['keys that hold NaN and -0', new Set([[Number.NaN], [0]]), new Set([[-0], [Number.NaN]])],
  ['instances of one class', new Point([1]), new Point([1])],
  ['instances of a class with no state', new Nothing(), new Nothing()],
  ['cycles', ring(1, 2), ring(1, 2)],
  ['a cycle and the same unrolled', ring(1), ring(1, 1)],
  ['Sets that hold themselves', setOfItself(1), setOfItself(1)],
  ['one function', { f }, { f }],
  ['what an equals method calls equal', [new Caseless('a')], [new Caseless('A')]],
  ['the same as keys', new Set([new Caseless('a'), 1]), new Set([1, new Caseless('A')])],
  ['what fantasy-land/equals calls equal', new Parity(1), new Parity(3)],
  ['immutable lists built in two ways', List([1, 2]), List([0, 1, 2]).shift()],
  ['dates', new Date(5), new Date(5)],
  ['errors', new RangeError('a'), new RangeError('a')],
  ['an object with no prototype', new Set([Object.create(null), 1, []]), new Set([[], {}, 1])],
  ['a Buffer and a Uint8Array', new Set([Buffer.of(1), []]), new Set([[], Uint8Array.of(1)])],
  ['values of two realms', runInNewContext(BUILT_INS), runInThisContext(BUILT_INS)],
])('equal: %s', ([, left, right]) => {
  expect([areEqual(left, right), areEqual(right, left)]).toEqual([true, true]);
});

test.for([
  ['null and undefined', null, undefined],
  ['a number and its text', 1, '1'],
  ['a number and its bigint', 1, 1n],
  ['an absent key and an undefined one', {}, { a: undefined }],
  ['undefined under two keys', { a: undefined }, { b: undefined }],
  ['symbol keys', { [Symbol.iterator]: 1 }, { [Symbol.iterator]: 2 }],
  ['arrays in another order', [1, 2], [2, 1]],
  ['Sets with a member twice', new Set([[1], [1], [2]]), new Set([[1], [2], [2]])],
  ['Maps with other values', new Map([[[1], 'a']]), new Map([[[1], 'b']])],
  ['an instance and a plain object', new Point(1), { x: 1 }],
  ['a class and its subclass', new Point(1), new Pixel(1)],
  ['an object with no prototype and a key more', Object.assign(Object.create(null), { a: 1 }), {}],
  ['Maps of two realms', runInNewContext('new Map([[1, [2]]])'), new Map([[1, [3]]])],
  ['classes of one name', runInNewContext('new (class Nothing {})()'), new Nothing()],
  ['signed and unsigned bytes', Int8Array.of(1), Buffer.of(1)],
  ['a Buffer and other bytes', Buffer.of(1), Uint8Array.of(2)],
  ['an array and an object', [], {}],
  ['cycles', ring(1, 2), ring(1, 2, 3)],
  ['Sets that hold themselves', setOfItself(1), setOfItself(2)],
  ['two functions with one source', () => 0, () => 0],
  ['what an equals method tells apart', new Caseless('a'), new Caseless('b')],
  ['what fantasy-land/equals tells apart', new Parity(1), new Parity(2)],
  ['plain objects, whatever their equals says', { n: 1, equals: Boolean }, { n: 2, equals: Boolean }],
  ['private state beside fields that differ', new Labelled(1), Object.assign(new Labelled(1), { label: '' })],
  ['dates', new Date(5), new Date(6)],
  ['regular expressions', /a/, /a/g],
  ['bytes', Uint8Array.of(1), Uint8Array.of(2)],
  ['errors', new Error('a'), new Error('b')],
])('not equal: %s', ([, left, right]) => {
  expect([areEqual(left, right), areEqual(right, left)]).toEqual([false, false]);
});

test.for([
  ['#private state', () => new Secret(1)],
  ['#private state beside a field', () => new Labelled(1)],
  ['a Promise', () => Promise.resolve(1)],
  ['a WeakMap', () => new WeakMap()],
])('%s equals itself, and no other without withEquals', ([, make]) => {
  const one = make();
  expect(areEqual([one], [one])).toBe(true);
  expect(() => areEqual([one], [make()])).toThrow(/withEquals/);
});

test('withEquals decides for hidden state', () => {
  const secret = t.any().withEquals((a, b) => a.reveal() === b.reveal());
  expect(equal([new Secret(1)], [new Secret(1)], t.array(secret))).toBe(true);
  expect(() => equal([new Secret(1)], [new Secret(2)], t.array(secret))).toThrow('is not equal to');
});

test("equality is Node's own on plain data without -0", () => {
  const tiny = { values: [fc.constantFrom(1, Number.NaN, undefined)], key: fc.constantFrom('a', '__proto__') };
  const value = fc.anything({ ...tiny, maxDepth: 2, maxKeys: 2, withMap: true, withSet: true });
  const pair = fc.oneof(fc.tuple(value, value), fc.clone(value, 2));
  fc.assert(
    fc.property(pair, ([a, b]) => areEqual(a, b) === isDeepStrictEqual(a, b)),
    { seed: 1, numRuns: 3000 },
  );
});
