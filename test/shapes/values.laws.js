// For each shape: what all its values satisfy, and some values that it must reach.
import { adt, law, smartConstructor, t } from 'adtlaws';
import fc from 'fast-check';
import fc3 from 'fast-check-3';

const is = (wanted) => (value) => Object.is(value, wanted);
const each = (...values) =>
  Object.fromEntries(values.map((value) => [Object.is(value, -0) ? '-0' : `${value}`, is(value)]));
const whole = (min, max) => (n) => Number.isInteger(n) && n >= min && n <= max && !Object.is(n, -0);
const isInt = whole(-(2 ** 31), 2 ** 31 - 1);
const isString = (value) => typeof value === 'string';
const distinct = (items) => new Set(items.map((item) => JSON.stringify(item))).size === items.length;
const SAFE = Number.MAX_SAFE_INTEGER;

function isJson(value) {
  if (Array.isArray(value)) return value.every(isJson);
  if (value && Object.getPrototypeOf(value) === Object.prototype) return Object.values(value).every(isJson);
  return Object.is(JSON.parse(JSON.stringify(value) ?? '0'), value);
}

const isRose = ({ _tag, args, ...rest }) =>
  _tag === 'Node' && Object.keys(rest).length === 0 && isInt(args[0]) && args[1].every(isRose);
const depthOf = ({ args: [, children] }) => 1 + Math.max(0, ...children.map(depthOf));

const evenLength = t.nullable(t.tuple(t.lazy(() => oddLength)));
const oddLength = t.tuple(evenLength);
const lengthOf = (nested) => (nested ? 1 + lengthOf(nested[0]) : 0);

export const ROWS = {
  't.boolean()': [t.boolean(), (b) => typeof b === 'boolean', each(false, true)],
  't.literal()': [t.literal('a', 1, null), (x) => ['a', 1, null].includes(x), each('a', 1, null)],
  't.date()': [
    t.date(),
    (date) => date instanceof Date && !Number.isNaN(date.getTime()),
    { 'a leap day': (date) => date.toISOString().includes('-02-29'), 'the last moment': (date) => +date === 8.64e15 },
  ],
  't.date() with bounds': [
    t.date({ min: new Date(1e12), max: new Date(2e12) }),
    (date) => date >= 1e12 && date <= 2e12,
    { min: (date) => +date === 1e12, max: (date) => +date === 2e12 },
  ],
  't.bigint()': [t.bigint(), (n) => typeof n === 'bigint', { 'past 64 bits': (n) => n < -(2n ** 64n) }],
  't.bigint() with bounds': [
    t.bigint({ min: -5n, max: 10n ** 30n }),
    (n) => n >= -5n && n <= 10n ** 30n,
    each(-5n, 10n ** 30n),
  ],
  't.int()': [t.int(), isInt, each(0, -(2 ** 31), 2 ** 31 - 1)],
  't.int() with safe bounds': [t.int({ min: -SAFE, max: SAFE }), whole(-SAFE, SAFE), each(-SAFE, SAFE)],
  't.int() away from zero': [t.int({ min: 1900, max: 9999 }), whole(1900, 9999), each(1900, 9999)],
  't.number()': [
    t.number(),
    (n) => typeof n === 'number',
    each(Number.NaN, Infinity, -Infinity, -0, 0.1, Number.MIN_VALUE, Number.MAX_VALUE),
  ],
  't.number() finite': [t.number({ finite: true }), Number.isFinite, each(-Number.MAX_VALUE)],
  't.number() with one bound': [t.number({ min: 0 }), (n) => Number.isFinite(n) && n >= 0, each(Number.MAX_VALUE)],
  't.number() with bounds': [t.number({ min: 0.25, max: 0.75 }), (n) => n >= 0.25 && n <= 0.75, each(0.25, 0.75)],
  't.string()': [
    t.string(),
    (text) => text.isWellFormed(),
    {
      ...each('', '__proto__'),
      'a separator': (text) => text.includes(','),
      'a quote': (text) => text.includes('"'),
      'white space': (text) => /\s/.test(text),
      digits: (text) => /\d\d/.test(text),
      'an astral character': (text) => text.length > [...text].length,
      'a length of 100': (text) => text.length >= 100,
    },
  ],
  't.string() with lengths': [
    t.string({ minLength: 2, maxLength: 4 }),
    (text) => text.isWellFormed() && [...text].length >= 2 && text.length <= 4,
    { max: (text) => text.length === 4 },
  ],
  't.string() with an alphabet': [t.string({ alphabet: 'x😀' }), (text) => /^[x😀]*$/u.test(text), each('😀x')],
  't.any()': [
    t.any(),
    (x) => typeof x?.then !== 'function',
    {
      ...each(undefined, null, false, 0, '', Number.NaN),
      'an array': Array.isArray,
      'an object': (x) => x?.constructor === Object,
      'a function': (x) => typeof x === 'function',
    },
    { cases: 200 },
  ],
  't.json()': [
    t.json(),
    isJson,
    {
      ...each(null, true, ''),
      'a fraction': (x) => typeof x === 'number' && !Number.isInteger(x),
      'an object in an array': (x) => Array.isArray(x) && x[0]?.constructor === Object,
    },
  ],
  't.array()': [
    t.array(t.int()),
    (xs) => xs.every(isInt),
    { empty: (xs) => xs.length === 0, 'a length of 100': (xs) => xs.length >= 100 },
  ],
  't.array() with lengths': [
    t.array(t.int(), { minLength: 2, maxLength: 5 }),
    (xs) => xs.length >= 2 && xs.length <= 5,
    { min: (xs) => xs.length === 2, max: (xs) => xs.length === 5 },
  ],
  't.tuple()': [
    t.tuple(t.int(), t.string()),
    (pair) => pair.length === 2 && isInt(pair[0]) && isString(pair[1]),
    { 'both parts at once': ([n, text]) => n > 9 && text.length > 9 },
  ],
  't.object()': [
    t.object({ id: t.int(), note: t.optional(t.string()) }),
    ({ id, ...rest }) => isInt(id) && Object.entries(rest).every(([key, note]) => key === 'note' && isString(note)),
    { 'a key left out': (object) => !('note' in object), 'every key': (object) => 'note' in object },
  ],
  't.dict()': [
    t.dict(t.int()),
    (dict) => Object.getPrototypeOf(dict) === Object.prototype && Object.values(dict).every(isInt),
    { 'an own __proto__': (dict) => Object.hasOwn(dict, '__proto__') },
  ],
  't.map()': [
    t.map(t.tuple(t.int({ min: 0, max: 3 })), t.int(), { minLength: 1 }),
    (map) => map.size >= 1 && distinct([...map.keys()]) && [...map.values()].every(isInt),
    { 'every key': (map) => map.size === 4 },
  ],
  't.set()': [
    t.set(t.array(t.boolean()), { maxLength: 6 }),
    (set) => set.size <= 6 && distinct([...set]),
    { max: (set) => set.size === 6 },
  ],
  't.set() by an equality of its own': [
    t.set(t.int({ min: 0 }).withEquals((a, b) => a % 3 === b % 3)),
    (set) => distinct([...set].map((n) => n % 3)),
    { 'every class': (set) => set.size === 3 },
  ],
  't.optional()': [t.optional(t.int()), (x) => x === undefined || isInt(x), each(undefined, 1)],
  't.nullable()': [t.nullable(t.int()), (x) => x === null || isInt(x), each(null, 1)],
  't.union()': [t.union(t.int(), t.string()), (x) => isInt(x) || isString(x), each(1, 'a')],
  't.fn()': [
    t.fn(t.int()),
    (f) => isInt(f()) && isInt(f(f, Symbol.iterator)) && f({ a: 1, b: 2 }) === f({ b: 2, a: 1 }),
    { 'two answers': (f) => f(1) !== f(2), 'a second argument that matters': (f) => f(0, 1) !== f(0, 2) },
  ],
  't.fn() with an arity': [
    t.fn(t.int(), { arity: 1 }),
    (f) => f(0, 1) === f(0, 2),
    { 'two answers': (f) => f(1) !== f(2) },
  ],
  't.self': [
    adt('Rose', { Node: [t.int(), t.array(t.self)] }),
    isRose,
    { 'a depth of 4': (rose) => depthOf(rose) >= 4 },
  ],
  't.lazy()': [
    evenLength,
    (nested) => lengthOf(nested) % 2 === 0,
    { 'a length of 6': (nested) => lengthOf(nested) === 6 },
  ],
  'an ADT with a tag': [
    adt('Figure', { dot: {}, circle: { radius: t.int() } }, { tag: 'kind' }),
    (figure) => /^\{"kind":("dot"|"circle","radius":-?\d+)\}$/.test(JSON.stringify(figure)),
    { dot: ({ kind }) => kind === 'dot', circle: ({ kind }) => kind === 'circle' },
  ],
  'a smart constructor': [
    smartConstructor('Even', {
      args: [t.int({ min: 0, max: 9 })],
      make: (n) => (n % 2 === 0 ? n : undefined),
      operations: { plus: { args: [t.self], run: (a, b) => a + b } },
    }),
    (n) => n % 2 === 0,
    { 'what only operations give': (n) => n > 16 },
  ],
  'map()': [t.int().map((n) => `#${n}`), (text) => /^#-?\d+$/.test(text), each('#-1')],
  'filter()': [t.int().filter((n) => n % 3 === 1), (n) => n % 3 === 1, each(4)],
  'flatMap()': [
    t.int({ min: 0, max: 9 }).flatMap((n) => t.tuple(t.literal(n), t.string({ minLength: n }))),
    ([n, text]) => text.length >= n,
    { 'the last head': ([n]) => n === 9 },
  ],
  'fast-check 4': [t.array(fc.nat(9)), (xs) => xs.every(whole(0, 9)), { 'its maximum': (xs) => xs.includes(9) }],
  'fast-check 3': [
    fc3.double({ min: 1, max: 2, noNaN: true }),
    (n) => n >= 1 && n <= 2,
    { 'over 1.5': (n) => n > 1.5 },
  ],
};

export default Object.entries(ROWS).flatMap(([name, [x, isValid, reached, options]]) => [
  law(`${name} gives only its own values`, { x }, ({ x }) => isValid(x), options),
  ...Object.entries(reached).map(([what, isIt]) =>
    law(`${name} reaches "${what}"`, { x }, ({ x }) => !isIt(x), options),
  ),
]);
