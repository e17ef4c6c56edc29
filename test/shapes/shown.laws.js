// How derived shapes, functions and closures are shrunk, compared and shown.
import { adt, equal, law, roundTrip, t } from 'adtlaws';
import fc from 'fast-check';

const same = (x) => x;
const cents = t.int().withShow((n) => `${n}¢`);
const byId = t.object({ id: t.int() }).withEquals((a, b) => a.id === b.id);
const caseless = t.string({ alphabet: 'aAbB' }).withEquals((a, b) => a.toLowerCase() === b.toLowerCase());
const constant = (n) => () => n;

const church = adt('Nat', { Zero: [], Next: [t.self] }).encoding('Church', {
  constructors: { Zero: () => (zero) => zero, Next: (n) => (zero, next) => next(n(zero, next)) },
  fold: (n, on) => n(on.Zero(), on.Next),
});
const count = (n) => n(0, (sum) => sum + 1);

export default [
  law('map shrinks', { n: t.int().map((n) => n * 2) }, ({ n }) => n < 1001),
  law('filter shrinks', { n: t.int().filter((n) => n % 2 === 1) }, ({ n }) => n < 1000),
  law(
    'flatMap shrinks',
    { xs: t.int({ min: 1, max: 20 }).flatMap((n) => t.array(t.int(), { minLength: n, maxLength: n })) },
    ({ xs }) => xs.every((x) => x < 1000),
  ),
  law(
    'what flatMap passes on may be changed',
    { xs: t.array(t.int()).flatMap((xs) => t.literal(xs)) },
    ({ xs }) => new Set(xs.splice(0)).size < 2,
  ),
  law('an arbitrary shrinks', { xs: fc.array(fc.nat()) }, ({ xs }) => xs.every((x) => x < 1000)),

  law('withShow prints inputs and sides', { xs: t.array(cents) }, ({ xs }) => equal(xs, [], t.array(cents))),
  law('a function prints as a table', { f: t.fn(t.boolean()) }, ({ f }) => f('a') === f('b')),
  law('a closure from map prints as its call', { f: t.int().map(constant) }, ({ f }) => f() < 3),
  law('an encoding prints as its constructors', { ns: t.array(church) }, ({ ns }) => ns.every((n) => count(n) < 2)),
  law('an encoding compares through its eliminator', { n: church }, ({ n }) => equal((...on) => n(...on), n, church)),
  law('two values of an encoding differ', { a: church, b: church }, ({ a, b }) => equal(a, b, church)),

  roundTrip('withEquals inside containers', {
    shape: t.object({ names: t.map(caseless, t.array(t.nullable(caseless))) }),
    encode: ({ names }) => JSON.stringify([...names]).replaceAll('a', 'A'),
    decode: (text) => ({ names: new Map(JSON.parse(text)) }),
  }),
  roundTrip('withEquals of one member of a union', {
    shape: t.union(byId, t.object({ id: t.int(), name: t.string() })),
    encode: ({ id }) => ({ id }),
    decode: same,
  }),
  roundTrip('an optional key that comes back undefined', {
    shape: t.object({ note: t.optional(t.string()) }),
    encode: ({ note }) => [note],
    decode: ([note]) => ({ note }),
  }),
];
