import { adt, equal, law, roundTrip, t } from 'adtlaws';

function deep(wrap, innermost) {
  let value = innermost;
  for (let level = 0; level < 100_000; level++) value = wrap(value, level);
  return value;
}

class Box {
  constructor(inside) {
    this.inside = inside;
  }
}

const WRAPS = [(v) => [v], (v) => ({ v }), (v) => new Map([[0, v]]), (v) => new Set([v]), (v) => new Box(v)];
const mixed = (value, level) => WRAPS[level % WRAPS.length](value);

const successor = (n) => (_zero, next) => next(n);
const zero = (done) => done();
const scott = adt('Nat', { Zero: [], Next: [t.self] }).encoding('closures', {
  constructors: { Zero: () => zero, Next: successor },
  match: (n, on) => n(on.Zero, on.Next),
  stackSafe: 100_000,
  cases: 10,
});

export default [
  scott,
  law('equal containers', {}, () => equal(deep(mixed, 0), deep(mixed, 0))),
  law('containers that differ at the bottom', {}, () => equal(deep(WRAPS[0], 0), deep(WRAPS[0], 1))),
  law('equal encodings', {}, () => equal(deep(successor, zero), deep(successor, zero), scott)),
  law('a deep example', { x: t.any() }, ({ x }) => !(x instanceof Box), { examples: [{ x: deep(mixed, 0) }] }),
  roundTrip('a deep value from map', {
    shape: t.literal(0).map((innermost) => deep(mixed, innermost)),
    encode: (x) => x,
    decode: (box) => new Box(box.inside),
  }),
  law('a long array', { xs: t.array(t.int(), { minLength: 100_000 }) }, ({ xs }) => xs.length >= 100_000, { cases: 2 }),
];
