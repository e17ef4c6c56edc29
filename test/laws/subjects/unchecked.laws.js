// No case fails any of these laws, and yet none of them has been checked.
import { adt, assume, equal, law, roundTrip, smartConstructor, t } from 'adtlaws';

const n = t.int();
const yes = () => true;
const no = () => false;
const same = (x) => x;
const any = { anything: yes };
const few = { cases: 100 };
const boxes = { args: [n], make: (x) => [x], ...few };
const unmade = smartConstructor('a make that never accepts', { ...boxes, make: () => undefined, invariants: any });

const Chicken = adt('Chicken', { Hatched: [t.lazy(() => Egg)] });
const Egg = adt('Egg', { Laid: [Chicken] });

const onceIn = (calls) => {
  let left = calls;
  return () => --left !== 0;
};

export default [
  law('an assume that never holds', { n }, () => assume(false), few),
  law('an assume that hardly ever holds', { n }, ({ n }) => assume(n === 1)),
  law('an assume that leaves one of a finite domain', { n: t.int({ min: 0, max: 900 }) }, ({ n }) => assume(n === 1)),
  law('an example that is discarded', { n }, ({ n }) => assume(n >= 0), { examples: [{ n: -1 }] }),
  law('a known failure that is never met', { n }, () => assume(false), {
    knownFailures: { 'a known failure that is never met': 'the reason' },
    ...few,
  }),
  law('a filter that keeps nothing', { n: n.filter(no) }, yes, few),
  law('a filter that keeps one value', { n: n.filter((x) => x === 1) }, yes),
  law('a filter that leaves only empty arrays', { xs: t.array(n.filter(no)) }, yes, few),
  law('a filter that leaves only undefined', { x: t.optional(t.boolean().filter(no)) }, yes),

  unmade,
  law('a law about values that cannot be made', { xs: t.array(unmade) }, yes, few),
  smartConstructor('an accepts that agrees to nothing', { ...boxes, make: () => null, accepts: no }),
  smartConstructor('an operation that never accepts', {
    ...boxes,
    mutable: true,
    invariants: any,
    operations: { keep: { run: same }, clear: { run: (xs) => void xs.splice(0) } },
  }),
  smartConstructor('an operation that no stated law runs', {
    ...boxes,
    mutable: true,
    accepts: yes,
    operations: { clear: { run: () => undefined } },
  }),

  law('types that each need the other', { x: Chicken }, yes),
  law('an array of a type with no finite value', { xs: t.array(Egg) }, yes),
  law('t.self outside a type', { xs: t.array(t.self) }, yes),

  law('a check that gives a number', { n }, ({ n }) => n + 1),
  law('a check that gives null', { n }, () => null),
  law('a check that gives a function', { n }, () => no),
  law('an async check that gives a string', { n }, async () => 'false'),
  law('an async filter', { n: n.filter(async () => false) }, yes),
  law('a withEquals that gives a number', { n }, ({ n }) => {
    const subtracting = t.int().withEquals((a, b) => a - b);
    return equal(n, n + 1, subtracting);
  }),
  smartConstructor('an invariant that gives nothing', { ...boxes, invariants: { 'forgets to return': () => {} } }),
  smartConstructor('an accepts that gives a number', { ...boxes, accepts: () => 1 }),
  smartConstructor('an unwrap that gives no array', { ...boxes, unwrap: ([x]) => x }),
  roundTrip('a literal that is changed', { shape: t.literal([2, 1]), encode: (xs) => xs.sort(), decode: same }),

  law('a failure that does not repeat', { n }, onceIn(50)),
  law('a known failure that does not repeat', { n }, onceIn(50), {
    knownFailures: { 'a known failure that does not repeat': 'the reason' },
  }),
];
