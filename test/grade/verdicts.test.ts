import { describe, expect, test } from 'vitest';
import { project } from '../support/cli.js';
import { grade } from './support.js';

const laws = (names, text) =>
  `import { equal, law, smartConstructor, t } from 'adtlaws';\nimport { ${names} } from './code.js';\n${text}`;

describe('a mutant that only a shortcut could miss', async () => {
  const cwd = project({
    'cached/code.js': `export class Rates {
  rate() {
    return (this.known ??= Math.sqrt(16));
  }
}`,
    // The first case fills the cache, and only a later one, which never runs the mutated code, looks at the answer.
    'cached/a.laws.js': laws(
      'Rates',
      `const rates = new Rates();
      export default law('rate', { n: t.int({ min: 0, max: 40 }) }, ({ n }) => rates.rate() === 4 || n !== 30);`,
    ),
    'counter/code.js': `let total = 0;
export function add() {
  total += 2;
}
export const read = () => total;`,
    'counter/a.laws.js': laws(
      'add, read',
      `export default law('even', { n: t.int({ min: 0, max: 40 }) }, ({ n }) => n === 0 ? add() : read() % 2 === 0);`,
    ),
    'filter/code.js': 'export const isSmall = (n) => n < 5000;',
    'filter/a.laws.js': laws(
      'isSmall',
      `export default law('small', { n: t.int({ min: 0, max: 10000 }).filter(isSmall) }, ({ n }) => n < 5000);`,
    ),
    'bound/code.js': 'export const MOST = 9;\nexport const fits = (n) => n <= MOST;',
    'bound/a.laws.js': laws(
      'MOST, fits',
      `export default law('fits', { n: t.int({ min: 0, max: MOST }) }, ({ n }) => fits(n));`,
    ),
    'table/code.js': `const DAYS = [31, 28];
export const UNREAD = [365];
export const days = (month) => DAYS[month];`,
    'table/a.laws.js': laws(
      'days',
      `export default law('days', { month: t.literal(0, 1) }, ({ month }) => days(month) >= 28);`,
    ),
    'memo/code.js': `const known = new Map();
export function triple(n) {
  if (!known.has(n)) known.set(n, n * 3);
  return known.get(n);
}`,
    'memo/a.laws.js': laws(
      'triple',
      `export default law('triple', { n: t.int({ min: 1, max: 5 }) }, ({ n }) => triple(n) === n + n + n);`,
    ),
    'global/code.js': `const shared = globalThis;
const known = (shared.__fifths ??= new Map());
export const fifth = (n) => known.get(n) ?? known.set(n, n / 5).get(n);`,
    'global/a.laws.js': laws('fifth', `export default law('fifth', { n: t.literal(10) }, ({ n }) => fifth(n) === 2);`),
    'rare/code.js': `export const price = (code) => (code === 'open sesame' ? 70 : 100);`,
    'rare/a.laws.js': laws(
      'price',
      `export default law('round', { code: t.string() }, ({ code }) => price(code) % 10 === 0);`,
    ),
  });
  const { find } = await grade(cwd, '--cases', '200');

  test('is killed by a case that gets its answer from a cache', () => {
    expect(find('sqrt', '17').status).toBe('Killed');
  });

  test('is killed by a case that reads what another wrote', () => {
    expect(find('total += 2', '3').status).toBe('Killed');
  });

  test('is killed by a value that only its own filter lets through', () => {
    expect(find('isSmall', 'true').status).toBe('Killed');
  });

  test('is killed by a case that only the guided search finds', () => {
    expect(find('sesame', '71').status).toBe('Killed');
  });

  test('is not killed by a case that its shapes no longer give', () => {
    expect(find('MOST = 9', '8')).toMatchObject({ status: 'Survived', static: true });
  });

  test('is reached in a constant only if that is read', () => {
    const statuses = [find('DAYS =', '27'), find('DAYS =', '29'), find('UNREAD', '366')].map(({ status }) => status);
    expect(statuses).toEqual(['Killed', 'Survived', 'NoCoverage']);
  });

  test('meets nothing that the original or another mutant has memoized', () => {
    expect(['4', '2', 'n / 3'].map((text) => find('n * 3', text).status)).toEqual(['Killed', 'Killed', 'Killed']);
    expect(['6', '4'].map((text) => find('n / 5', text).status)).toEqual(['Killed', 'Killed']);
    expect(find('n * 3', 'true')).toMatchObject({ status: 'Survived', finding: 'same' });
  });
});

describe('a mutant that does harm', async () => {
  const cwd = project({
    'code.js': `export function count(n) {
  let left = n;
  while (left) left--;
  return left;
}
export const exits = (flag) => flag && process.exit();
export const eats = (flag) => flag && Array.from({ length: Infinity.toString().length ** 8 }, Object);
export const strays = (flag) => flag && Promise.reject();
export const pollutes = (flag) => flag && (Math.abs = String);
export const absolute = (n) => Math.abs(n) + 0;
const fib = (n, memo) => (n < 2 ? n : (memo?.[n] ?? ((memo ?? {})[n] = fib(n - 1, memo) + fib(n - 2, memo)))); // adtlaws-ignore: a helper
export const slow = () => fib(27, [0]);
export const loads = 'a'.repeat(0);`,
    'a.laws.js': laws(
      'count, exits, eats, strays, pollutes, absolute, slow',
      `export const counts = law('counts', { n: t.literal(3) }, ({ n }) => count(n) === 0);
      export const calls = law('calls', { flag: t.literal(false) }, ({ flag }) => void [exits, eats, strays, pollutes].map((f) => f(flag)));
      export const numbers = law('numbers', { n: t.literal(-2) }, ({ n }) => absolute(n) === 2 && slow() === 196418);`,
    ),
  });
  const { find, code } = await grade(cwd, '--memory', '64');
  const turnedOn = (name, call) => find(`const ${name}`, `flag || ${call}`);

  test('by looping is ended by counting', () => {
    expect(find('while', 'left++')).toMatchObject({
      status: 'Timeout',
      statusReason: expect.stringContaining('stopped'),
    });
  });

  test('by exiting, eating memory or leaving a rejection fails the law that ran it', () => {
    const deaths = [
      turnedOn('exits', 'process.exit()'),
      turnedOn('eats', 'Array.from({ length: Infinity.toString().length ** 8 }, Object)'),
      turnedOn('strays', 'Promise.reject()'),
    ];
    expect(deaths).toMatchObject(
      [/process\.exit/, /out of memory/, /rejected/].map((reason) => ({
        status: 'Killed',
        killedBy: ['a.laws.js › calls'],
        statusReason: expect.stringMatching(reason),
      })),
    );
    expect(code).toBe(0);
  });

  test('to a global does not get the next mutant killed', () => {
    expect(find('const absolute', 'Math.abs(n) - 0').status).toBe('Survived');
  });

  test('while its file loads is killed by no law', () => {
    expect(find('const loads', '-1')).toMatchObject({ status: 'RuntimeError', killedBy: [] });
  });
});

test('a call is shown with its receiver and what it leaves behind, and an unsteady answer is no difference', async () => {
  const cwd = project({
    'code.js': `export class Tally {
  items = [];
  calls = 0;
  add(item) {
    this.items.push(item);
    this.calls++;
  }
}
export const stamp = (n) => ({ at: Math.random(), n: n * 1 });
export const cap = (n) => Math.min(n, 700);`,
    'a.laws.js': laws(
      'Tally, stamp, cap',
      `export const tally = smartConstructor('Tally', {
        args: [], make: () => new Tally(), view: (one) => [...one.items], model: () => [],
        operations: { add: { args: [t.int()], mutate: (one, n) => one.add(n), model: (ns, n) => [...ns, n] } },
      });
      export const stamped = law('stamped', { n: t.int() }, ({ n }) => stamp(n).n === n);
      export const capped = law('capped', { n: t.int({ min: 0 }) }, ({ n }) => cap(n) <= n);`,
    ),
  });
  const { find } = await grade(cwd, '--cases', '60');
  expect(find('calls++', 'this.calls--').difference).toEqual({
    call: 'Tally { items: [], calls: 0 }.add(0)',
    original: 'leaves this as Tally { items: [0], calls: 1 }',
    mutant: 'leaves this as Tally { items: [0], calls: -1 }',
  });
  expect(find('700', '701').difference).toEqual({ call: 'cap(701)', original: '700', mutant: '701' });
  expect(find('stamp', 'n / 1')).toMatchObject({ finding: 'same', statusReason: expect.stringContaining('vary') });
});
