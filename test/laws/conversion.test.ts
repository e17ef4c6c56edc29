import { expect, test } from 'vitest';
import { check, equal, isomorphism, law, t } from '../../src/index.js';
import { noting, subjects } from './support.js';

const { holds, breaks, warns } = subjects(new URL('subjects/conversion.laws.js', import.meta.url));
const [LEFT, RIGHT] = ['round trip from left', 'round trip from right'];
const showing = (facts) => ({ counterexample: { facts } });

holds('operations that give and take the type');
breaks('a zero count on the right', { 'agrees/remove': 'x = [0], a = 0: new Map() ≠ new Map([[0, 0]])' });
breaks('a zero count on the left', { 'agrees/remove': 'x = new Map([[0, 1]]), a = 0: new Map([[0, 0]]) ≠ new Map()' });
breaks('only one side refuses', { 'agrees/least': 'x = []: throws(new RangeError("empty")) ≠ Infinity' });
breaks('a throw that is not declared', { 'agrees/least': 'x = []: RangeError: empty' });
warns('both sides always refuse', { 'agrees/least': /refused every call/ });

holds('async converters');
holds('a side whose values are promises');
breaks('an async converter that is wrong', { [LEFT]: 'x = -1: 1 ≠ -1', [RIGHT]: 'y = -1: 1 ≠ -1' });

holds('a result past the default range');
warns('months from 0 and from 1', {
  [LEFT]: /^x = 0: .*below the minimum, 1/,
  [RIGHT]: /^y = 12: .*above the maximum, 11/,
});
warns('a result that a filter refuses', { [LEFT]: /^x = 2: .*does not pass filter/ });
warns('a field outside its bounds', { [LEFT]: /^x = 4: .*to\(x\)\.level is above/ });

holds('converters that say they work in place');
holds('an encoder that says it drains');
warns(
  'converters that work in place',
  { [LEFT]: /^x = \[0, 1\]: to\(\) changed/, [RIGHT]: /^y = \[0, 1\]: from\(\) changed/ },
  { example: { facts: { 'x after': '[1, 0]' } } },
);
warns('an encoder that drains', { 'round trip': /^x = new Queue\(\[0\]\): encode\(\) changed/ });
breaks('a decoder that uses its input up', { 'round trip': 'x = [0]: [] ≠ [0]' }, showing({ 'encode(x)': '[0]' }));

holds('an encoder that refuses some values');
breaks('an encoder that refuses all values', { 'round trip': /^gave-up: .*encode refuses most values/ });
breaks('a decoder that refuses', { 'round trip': 'x = 0: RangeError: empty' });

holds('fresh ids');
holds('a clock');
holds('no prototype');
holds('a Buffer for a Uint8Array');
breaks('a Uint8Array for a Buffer', { 'round trip': 'x = Buffer.from([]): new Uint8Array([]) ≠ Buffer.from([])' });
breaks('a fresh id that is not kept', { 'round trip': /^x = { n: 0, id/ }, noting('They first differ at .id'));

holds('currying');
holds('uncurrying by length');
holds('a function that says what it takes');
breaks('currying that flips', { [LEFT]: /^x = /, [RIGHT]: /^y = / }, noting('They first differ at (0, 1)'));
breaks('currying with a default', { [RIGHT]: /^y = /, [LEFT]: /^x = / }, noting('(null)'));
breaks('a function that takes more than booleans', { [LEFT]: /^x = / }, noting('t.fn(result, { args: […] })'));
breaks('functions that never answer', /^error: Two functions threw on every argument/);

warns('a check that does not always answer', /^n = (-1|2): The check gave undefined/);

test("the sides of equal() take the equation's names in a law, and nowhere else", async () => {
  const isZero = (n) => equal(n, 0);
  const operations = { isZero: { left: isZero, right: () => true } };
  const textOf = async (suite) => (await check([suite], { cases: 20 })).text;
  const own = law('zero', { n: t.int() }, async ({ n }) => isZero(await n), { equation: 'itself = nought' });
  expect(await textOf(own)).toMatch(/itself\W+1\s+nought\W+0/);
  const other = isomorphism('same', { left: t.int(), right: t.int(), to: Number, from: Number, operations });
  expect(await textOf(other)).toMatch(/left\W+1\s+right\W+0/);
});
