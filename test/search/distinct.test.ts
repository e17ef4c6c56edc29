import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { equal, law, roundTrip, t } from '../../src/index.js';
import { lawFile, paste } from '../run/support.js';
import { adtlaws, project, verify } from '../support/cli.js';
import { find } from './support.js';

const [n, s, xs, x] = [t.int(), t.string(), t.array(t.int(), { maxLength: 8 }), t.any()];

async function bugsOf(suite, options = {}) {
  const { counterexample, others = [] } = await find(suite, { cases: 300, bail: false, ...options });
  return [counterexample, ...others].map(({ inputs }) => Object.values(inputs).join('; '));
}

test.each([
  ['a bound on both sides', { n }, ({ n }) => Math.abs(n) <= 100],
  ['a remainder', { n }, ({ n }) => n % 7 !== 3],
  ['a sum', { a: n, b: n }, ({ a, b }) => a + b <= 100],
  ['two equal values', { a: n, b: n }, ({ a, b }) => a !== b],
  ['an order', { xs }, ({ xs }) => equal(xs.toReversed(), xs)],
  ['every falsy value', { x }, ({ x }) => equal(x || 'default', x)],
  ['every inherited name', { s }, ({ s }) => ({})[s] === undefined],
  ['every special character', { s }, ({ s }) => !/[<>&"']/.test(s)],
  ['two characters in either order', { s }, ({ s }) => !(s.includes('"') && s.includes(','))],
  [
    'a word in two cases',
    { a: s, b: s },
    ({ a, b }) => a === b || a.toLowerCase() !== b.toLowerCase() || /\W/.test(a + b),
  ],
  [
    'keys that only have to differ',
    { d: t.dict(n, { key: t.string({ alphabet: 'ab' }) }) },
    ({ d }) => Object.keys(d).length < 9,
  ],
  ['every capital', { s }, ({ s }) => s.toLowerCase() === s],
  ['a character after any other', { s }, ({ s }) => !/.[\u{10000}-\u{10ffff}]/su.test(s)],
  ['a character after a shared start', { a: s, b: s }, ({ a, b }) => a !== b || !/[^,],/.test(a)],
  ['a divisor', { a: t.int({ min: 1 }), k: t.int({ min: 1, max: 9 }) }, ({ a, k }) => (a * 100) % k === 0],
  ['a negative remainder', { a: n, b: t.int({ min: 1 }) }, ({ a, b }) => a % b >= 0],
  ['all beyond Latin-1', { s }, ({ s }) => Buffer.from(s, 'latin1').toString('latin1') === s],
  ['rounding', { a: t.number(), b: t.number(), c: t.number() }, ({ a, b, c }) => equal(a + b + c, a + (b + c))],
  ['every input', { n, s }, () => false],
])('one bug is reported once: %s', async (_, variables, check) => {
  expect(await bugsOf(law('it', variables, check))).toHaveLength(1);
});

test('bugs that throw in different places are distinct, up to five', async () => {
  const places = [
    () => JSON.parse('{'),
    () => BigInt(0.5),
    () => new Array(-1),
    () => decodeURIComponent('%'),
    () => Reflect.ownKeys(1),
    () => 'a'.repeat(-1),
  ];
  const each = law('it', { n: t.int({ min: 0, max: 9 }) }, ({ n }) => void places[n]?.());
  expect(await bugsOf(each)).toEqual(['0', '1', '2', '3', '4']);
});

test('a bug that fails in the same way is found once the first is ruled out', async () => {
  expect(await bugsOf(law('it', { n }, ({ n }) => n !== 5 && n < 1000))).toEqual(['5', '1000']);
  const csv = roundTrip('it', { shape: t.array(s), encode: (row) => row.join(','), decode: (text) => text.split(',') });
  expect(await bugsOf(csv)).toEqual(['[]', '[","]']);
  expect(await bugsOf(csv, { bail: true })).toEqual(['[]']);
});

test('an empty key, an inherited one and a special character are three bugs', async () => {
  const isLost = (key) => key === '' || key in {} || key.includes(',');
  const bugs = await bugsOf(law('it', { d: t.dict(n) }, ({ d }) => !Object.keys(d).some(isLost)));
  expect(bugs.toSorted()).toEqual(['{ "": 0 }', '{ ",": 0 }', '{ constructor: 0 }']);
});

test('a wrong type is another bug than a wrong value', async () => {
  const copy = (xs) => xs.map((x, at) => (at === 4 ? null : at === 1 && x > xs[0] ? xs[0] : x));
  const bugs = await bugsOf(law('it', { xs }, ({ xs }) => equal(copy(xs), xs)));
  expect(bugs).toEqual(['[0, 1]', '[0, 0, 0, 0, 0]']);
});

test('a bug that every long value has does not hide one of longer values', async () => {
  const suite = law('it', { s }, ({ s }) => !s.includes('中') && !(s.length >= 2000 && s.includes('é')));
  const bugs = await bugsOf(suite, { cases: 100, reckon: () => 0 });
  expect(bugs).toEqual(['"中"', expect.stringContaining('.repeat(1999)')]);
});

test('a branch that large cases take and pass does not hide a bug among them', async () => {
  const cwd = project({
    'a.laws.js': lawFile(`export default law('it', { s: t.string() }, ({ s }) => {
      if (s === '' || s.length >= 300) return s.length > 0 && s.length < 1000;
      return true;
    });`),
  });
  const [{ counterexample, others }] = (await verify([], { cwd })).report.laws;
  expect([counterexample, ...others].map(({ inputs }) => inputs.s)).toEqual(['""', '"a".repeat(1000)']);
});

test('bugs behind one branch are told apart by the branches after it', async () => {
  const cwd = project({
    'keys.js': `export function keep(key) {
      if (key !== '' && !(key in {}) && !/[?*]/.test(key)) return key;
      else {
        if (key === '') return 'empty';
        if (key in {}) return 'inherited';
        return 'pattern';
      }
    }`,
    'a.laws.js': lawFile(`import { keep } from './keys.js';
      export default law('it', { s: t.string() }, ({ s }) => keep(s) === s);`),
  });
  const [{ counterexample, others }] = (await verify([], { cwd })).report.laws;
  const keys = [counterexample, ...others].map(({ inputs }) => JSON.parse(inputs.s));
  expect(keys.map((key) => (key in {} ? 'inherited' : key.replace('?', '*'))).sort()).toEqual(['', '*', 'inherited']);
});

test('each is printed, saved and replayed, and --bail stops at the first', async () => {
  const cwd = project({
    'a.laws.js': lawFile(`export default law('it', { s: t.string() }, ({ s }) => s !== '' && !s.includes(','));`),
  });
  const { stdout } = await adtlaws(['verify', '--save', '--reporter', 'json=out.json'], { cwd });
  expect(stdout).toMatch(/s {2}= ""\n.*another way \(2 of 2\):\n +s {2}= ","/s);
  const read = (file) => JSON.parse(readFileSync(join(cwd, file), 'utf8'));
  expect(read('a.laws.saved.json').cases.map(({ inputs }) => inputs.s)).toEqual(['""', '","']);
  const [other] = read('out.json').laws[0].others;
  expect(paste(other.replay, cwd).report.laws).toMatchObject([{ cases: 1, counterexample: { inputs: { s: '","' } } }]);
  expect((await verify(['--bail'], { cwd })).report.laws[0].others).toBeUndefined();
});
