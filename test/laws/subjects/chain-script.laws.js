// Bugs that take more than three calls. The test runs each script with these exports in scope.
import { smartConstructor, t } from 'adtlaws';

export class Ring {
  items = [];
  push(x) {
    if (this.items.length < 12) this.items.push(x);
  }
  append(other) {
    this.items.push(...other.items.slice(0, 1));
  }
}

export const isFull = (keys) => keys.size >= 6;
export const insert = async (keys, key) => ({ ok: true, value: new Set(keys).add(key) });
export const empty = () => new Set();
export const unwrapped = ({ value }) => value;

export class Gate {
  tries = 0;
  knock() {
    if (++this.tries !== 2) throw new RangeError('shut');
  }
}

const ring = { args: [], make: () => new Ring(), view: (ring) => [...ring.items], model: () => [], cases: 99 };
const push = { args: [t.int({ min: 0 })], mutate: (ring, x) => ring.push(x), model: (xs, x) => [...xs, x] };

export const suites = [
  smartConstructor('repeats', { ...ring, operations: { push } }),
  smartConstructor('an argument', {
    ...ring,
    operations: {
      push: { ...push, model: undefined },
      append: {
        args: [t.self],
        mutate: (ring, other) => ring.append(other),
        model: (xs, ys) => [...xs, ...ys],
        when: (a, b) => a !== b,
      },
    },
  }),
  smartConstructor('rising', {
    args: [],
    make: () => empty(),
    outcome: true,
    invariants: { 'has room': (keys) => !isFull(keys) },
    operations: { insert: { args: [t.int({ min: 0 })], run: insert } },
    cases: 99,
  }),
  smartConstructor('rejections', {
    args: [],
    make: () => new Gate(),
    throws: RangeError,
    allow: ['changedReceiver'],
    invariants: { 'is patient': (gate) => gate.tries < 3 },
    operations: { knock: { mutate: (gate) => gate.knock() } },
    cases: 99,
  }),
  smartConstructor('short', {
    ...ring,
    invariants: { 'is short': (ring) => ring.items.length < 2 },
    operations: { push: { ...push, model: undefined } },
  }),
];
