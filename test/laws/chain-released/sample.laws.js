// Each suite has a bug. The first release found them, and wrote the saved cases beside this file, so named that no
// formatter rewrites them. Users have committed files like it: never regenerate it.
import { smartConstructor, t } from 'adtlaws';

const list = { args: [], make: () => [], view: (xs) => xs };
const push = { args: [t.int()], run: (xs, x) => [...xs, x], model: (xs, x) => [...xs, x] };
const cached = { args: [], make: () => ({ items: [] }), mutable: true, view: ({ items }) => items };
const pushInPlace = { ...push, run: (list, x) => list.items.push(x) && list };
const warm = (list) => (list.size = list.size ?? list.items.length);

export const suites = [
  smartConstructor('accepts', { args: [t.int()], make: (n) => (n > 0 ? n : null), accepts: (n) => n >= 0 }),
  smartConstructor('make', { ...list, args: [t.array(t.int())], make: (xs) => xs.slice(0, 1), model: (xs) => xs }),
  smartConstructor('no steps', { args: [t.int()], make: (n) => n, invariants: { small: (n) => n < 9 } }),
  smartConstructor('invariant', { ...list, invariants: { short: (xs) => xs.length < 2 }, operations: { push } }),
  smartConstructor('operation', {
    ...list,
    operations: {
      push,
      concat: { args: [t.self], run: (xs, ys) => [...ys, ...xs], model: (xs, ys) => [...xs, ...ys] },
    },
  }),
  smartConstructor('past maxSteps', {
    ...list,
    maxSteps: 2,
    operations: { push, pop: { run: (xs) => xs.slice(1), model: (xs) => xs.slice(0, -1) } },
  }),
  smartConstructor('only a query', {
    ...list,
    args: [t.array(t.int())],
    make: (xs) => xs,
    queries: { top: { run: (xs) => xs[0], model: (xs) => xs.at(-1) } },
  }),
  smartConstructor('reading', {
    ...cached,
    operations: { push: pushInPlace },
    queries: {
      warm: { run: (list) => warm(list) >= 0, model: () => true },
      size: { run: (list) => list.size ?? list.items.length, model: (xs) => xs.length },
    },
  }),
  smartConstructor('persistence', {
    ...list,
    operations: { push: { args: [t.int()], run: (xs, x) => xs.push(x) && xs } },
  }),
  smartConstructor('successor', {
    args: [],
    make: () => ({ buffer: [], length: 0 }),
    view: ({ buffer, length }) => buffer.slice(0, length),
    operations: {
      push: {
        args: [t.int()],
        run: ({ buffer, length }, x) => ({ buffer: Object.assign(buffer, { [length]: x }), length: length + 1 }),
      },
    },
  }),
];
