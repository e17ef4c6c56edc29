import { adt, isomorphism, roundTrip, t } from 'adtlaws';

const Pair = adt('Pair', { Pair: [t.int(), t.int()] });
const tuple = Pair.encoding('tuple', { constructors: { Pair: (a, b) => [a, b] }, match: (p, on) => on.Pair(...p) });
const closure = Pair.encoding('closure', {
  constructors: { Pair: (a, b) => (use) => use(a, b) },
  fold: (p, on) => p(on.Pair),
});
const pairs = { left: tuple, right: closure, to: (p) => (use) => use(...p), from: (p) => p(Array.of) };
const nth = (p, index) => p((...both) => both[index]);
const index = t.literal(0, 1);

const same = (x) => x;
const near = t.number({ min: 0, max: 100 }).withEquals((a, b) => Math.abs(a - b) < 1e-9);
const numbers = t.array(t.int());

class Money {
  #cents;
  currency = 'EUR';

  constructor(cents) {
    this.#cents = cents;
  }

  cents() {
    return this.#cents;
  }
}
const money = t.int().map((cents) => new Money(cents));

export const lawful = [
  tuple,
  closure,
  isomorphism('converters and an operation', {
    ...pairs,
    operations: { nth: { args: [index], left: (p, at) => p[at], right: nth } },
  }),
  isomorphism('derived converters', { left: tuple, right: closure }),
  isomorphism('an encoding and its plain ADT', { left: closure, right: Pair }),
  isomorphism('a tolerance', {
    left: near,
    right: near,
    to: (x) => x / 3 / (1 / 3),
    from: same,
    operations: { tenth: { left: (x) => x / 10, right: (x) => x * 0.1, result: near } },
  }),
  isomorphism('operations that change their arguments', {
    left: t.int(),
    right: t.int(),
    to: same,
    from: same,
    operations: { push: { args: [numbers], left: (x, xs) => xs.push(x), right: (x, xs) => xs.push(x) } },
  }),
  roundTrip('JSON', { shape: t.json(), encode: JSON.stringify, decode: JSON.parse }),
  roundTrip('an async codec', { shape: t.int(), encode: async (n) => String(n), decode: async (s) => Number(s) }),
  roundTrip('private state with an equality', {
    shape: money.withEquals((a, b) => a.cents() === b.cents()),
    encode: (m) => m.cents(),
    decode: (cents) => new Money(cents),
  }),
];

export const broken = [
  isomorphism('a left that is larger', { left: t.int(), right: t.int({ min: 0 }), to: Math.abs, from: same }),
  isomorphism('a right that is larger', { left: t.boolean(), right: t.int(), to: Number, from: Boolean }),
  isomorphism('one converter that swaps', { ...pairs, from: (p) => p((a, b) => [b, a]) }),
  isomorphism('an operation that differs', {
    ...pairs,
    operations: { nth: { args: [index], left: (p) => p[0], right: nth } },
  }),
  isomorphism('a drift past the tolerance', { left: near, right: near, to: (x) => (x === 3 ? 3.001 : x), from: same }),
  roundTrip('joining with commas', {
    shape: t.array(t.string(), { minLength: 1 }),
    encode: (words) => words.join(','),
    decode: (text) => text.split(','),
  }),
  roundTrip('an encoder that sorts in place', { shape: numbers, encode: (xs) => xs.sort(), decode: same }),
  roundTrip('an async codec that drops the sign', { shape: t.int(), encode: async (n) => n, decode: Math.abs }),
  roundTrip('a decoder that throws', { shape: t.optional(t.int()), encode: same, decode: (n) => n.valueOf() }),
  roundTrip('private state that is lost', { shape: money, encode: () => 0, decode: (cents) => new Money(cents) }),
];
