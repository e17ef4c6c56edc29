// Conditions that few cases meet, each with the variables it is about, and the ways in which those can be nested.
import { adt, law, smartConstructor, t } from '../../src/index.js';

const pair = (shape) => ({ a: shape(), b: shape() });
const ints = () => t.array(t.int());
const differInOnePlace = (a, b) => a.length === b.length && a.filter((x, at) => x !== b[at]).length === 1;
const isRecent = (date) => date.getUTCFullYear() >= 1990 && date.getUTCFullYear() <= 2090;
const isLong = (xs) => new Set(xs).size > 8;
const lacksOne = (a, b) => a.length === b.length + 1 && a.some((_, at) => `${a.toSpliced(at, 1)}` === `${b}`);
const point = () => t.tuple(t.int(), t.int());
const row = () => t.tuple(t.int(), t.union(t.int(), t.literal(null), t.string()), t.int());
const depth = (n) => (n._tag === 'Z' ? 0 : 1 + depth(n.args[0]));

/** By name: the variables, and the condition. */
export const NEEDLES = {
  'a large number twice': [pair(t.int), ({ a, b }) => a > 1100 && a === b],
  'a large number and the next': [pair(t.int), ({ a, b }) => a > 1100 && b === a + 1],
  'a large number and its negation': [pair(t.int), ({ a, b }) => a > 1100 && a === -b],
  'a fraction twice': [pair(t.number), ({ a, b }) => a > 10 && a % 0.5 > 0 && a === b],
  'two times of one recent day': [pair(t.date), ({ a, b }) => isRecent(a) && a - b >= 36e5 && a - b < 864e5],
  'the index just past a long list': [{ at: t.int(), xs: ints() }, ({ at, xs }) => xs.length > 32 && at === xs.length],
  'the last index of a long string': [{ s: t.string(), at: t.int() }, ({ s, at }) => at > 20 && at === s.length - 1],
  'a large member of a list': [{ x: t.int(), xs: ints() }, ({ x, xs }) => x > 1e5 && xs.indexOf(x) > 2],
  'a long list twice': [pair(ints), ({ a, b }) => a.length > 8 && `${a}` === `${b}`],
  'long lists that differ in one place': [pair(ints), ({ a, b }) => new Set(a).size > 8 && differInOnePlace(a, b)],
  'a long list in another order': [
    pair(ints),
    ({ a, b }) => isLong(a) && `${a}` !== `${b}` && `${a.toSorted()}` === `${b.toSorted()}`,
  ],
  'a long list and its first part': [
    pair(ints),
    ({ a, b }) => isLong(b) && a.length > b.length + 1 && `${a}`.startsWith(`${b},`),
  ],
  'a long list and one with an item more': [pair(ints), ({ a, b }) => a.length < 60 && isLong(a) && lacksOne(a, b)],
  'a list and one with a zero after it': [pair(ints), ({ a, b }) => new Set(a).size > 3 && `${a},0` === `${b}`],
  'a long list of one item': [{ xs: ints() }, ({ xs }) => xs.length >= 20 && new Set(xs).size === 1],
  'a long rising list': [{ xs: ints() }, ({ xs }) => xs.length > 12 && xs.every((x, at) => !(x <= xs[at - 1]))],
  'a word in another case': [
    pair(t.string),
    ({ a, b }) => a.length > 2 && a !== b && a.toLowerCase() === b.toLowerCase(),
  ],
  'a word with a space beside it': [pair(t.string), ({ a, b }) => new Set(a).size > 3 && a !== b && a === b.trim()],
  'one string within another': [pair(t.string), ({ a, b }) => new Set(a).size > 2 && b.indexOf(a) > 0],
  'strings one character apart': [
    pair(t.string),
    ({ a, b }) => new Set(a).size > 5 && differInOnePlace([...a], [...b]),
  ],
  'strings that part within an astral character': [
    pair(t.string),
    ({ a, b }) => {
      const at = a.split('').findIndex((unit, index) => unit !== b[index]);
      return at > 1 && /[\udc00-\udfff]/.test(a[at]);
    },
  ],
  'numerals that are one double': [
    pair(t.string),
    ({ a, b }) => a !== b && /^[1-9]\d*,[1-9]\d*$/.test(`${a},${b}`) && Number(a) === Number(b),
  ],
  'lines of words': [{ s: t.string() }, ({ s }) => /^([A-Za-z]+[,.]? ){2,}[a-z]+\.?\r?\n[A-Za-z]+ /m.test(s)],
  'a long string': [{ s: t.string() }, ({ s }) => s.length >= 120],
  'a leading byte-order mark': [{ s: t.string() }, ({ s }) => /^\ufeff./.test(s)],
  'a control character': [{ s: t.string() }, ({ s }) => s.includes('\f')],
  'a doubled sign': [{ s: t.string() }, ({ s }) => s.includes('##')],
  'the end of a comment': [{ s: t.string() }, ({ s }) => s.includes('-->')],
  'a power of two': [{ n: t.int() }, ({ n }) => n === 32768],
  'a fraction that rounds up to the next unit': [{ x: t.number() }, ({ x }) => x >= 999.5 && x < 1000],
  'a deep term': [{ n: adt('Nat', { Z: [], S: [t.self, t.int()] }) }, ({ n }) => depth(n) >= 100],
  'deep JSON': [{ x: t.json() }, ({ x }) => /[\]}]{10}$/.test(JSON.stringify(x))],
  'an object that looks like an array': [{ x: t.json() }, ({ x }) => /"length":-?\d/.test(JSON.stringify(x))],
  'the key __proto__': [{ d: t.dict(t.json()) }, ({ d }) => Object.hasOwn(d, '__proto__')],
};

/** Each is met in half the runs or somewhat more, and far less often without the mutation that it stands for. */
export const RARE_NEEDLES = {
  'a large number and its double': [pair(t.int), ({ a, b }) => a > 1100 && b === 2 * a],
  'large numbers a whole turn apart': [pair(t.int), ({ a, b }) => a > 1100 && [360, 256, 24].includes(Math.abs(a - b))],
  'equal ratios': [pair(point), ({ a, b }) => a[0] > 1100 && a[1] > a[0] && b[0] > a[0] && a[0] / a[1] === b[0] / b[1]],
  'intervals of one length': [
    pair(point),
    ({ a, b }) => a[0] > 1100 && a[1] - a[0] > 1100 && a[0] !== b[0] && a[1] - a[0] === b[1] - b[0],
  ],
  'rows that differ in the type of one field': [
    pair(row),
    ({ a, b }) => a[0] > 1100 && a[0] === b[0] && a[2] === b[2] && a[2] > a[0] && typeof a[1] !== typeof b[1],
  ],
  'two spellings of one letter': [pair(t.string), ({ a, b }) => a !== b && a.normalize() === b.normalize()],
};

const mapValues = (object, change) => Object.fromEntries(Object.entries(object).map(([k, v]) => [k, change(v)]));

/** Each gives a suite whose first law fails just where the condition is met. */
export const NESTINGS = {
  variables: (shapes, isMet) => law('it', shapes, (values) => !isMet(values)),

  record: (shapes, isMet) =>
    law('it', { row: t.object({ id: t.int(), ...shapes, note: t.string() }) }, ({ row }) => !isMet(row)),

  tuples: (shapes, isMet) =>
    law(
      'it',
      mapValues(shapes, (shape) => t.tuple(t.boolean(), t.object({ inner: shape }))),
      (values) => !isMet(mapValues(values, ([, { inner }]) => inner)),
    ),

  /** `make` takes the first variable, and a later call the last. */
  chain(shapes, isMet) {
    const [first, last = first] = Object.keys(shapes);
    return smartConstructor('It', {
      args: [shapes[first]],
      make: (start) => ({ start, isMet: false }),
      invariants: { holds: (state) => !state.isMet },
      operations: {
        set: { args: [shapes[last]], run: ({ start }, x) => ({ start, isMet: isMet({ [first]: start, [last]: x }) }) },
        skip: { args: [t.int()], run: (state) => state },
      },
    });
  },
};
