import assert from 'node:assert';
import { assume, equal, isomorphism, law, t } from 'adtlaws';
import fc from 'fast-check';

const n = t.int();
const slowly = t.int().withEquals(async (a, b) => a === b);
const known = (name, check) => law(name, { n }, check, { knownFailures: { [name]: 'the reason' } });
const same = (x) => x;
let calls = 0;

export const lawful = [
  law('true', { n }, ({ n }) => n + 0 === n),
  law('nothing', { n }, ({ n }) => assert.ok(Number.isInteger(n))),
  law('async', { n }, async ({ n }) => equal(await Promise.resolve(n), n)),
  law('assume', { a: n, b: n }, ({ a, b }) => {
    assume(b !== 0);
    return Number.isFinite(a / b);
  }),
  law('fc.pre', { n }, ({ n }) => fc.pre(n > 0)),
  law('examples that hold', { n }, ({ n }) => n !== 0.5, { examples: [{ n: 1.5 }] }),
];

export const broken = [
  law('false', { n }, ({ n }) => n < 10),
  law('assert', { n }, ({ n }) => assert.ok(n < 10, 'too large')),
  law('equal', { xs: t.array(n) }, ({ xs }) => equal(xs.toReversed(), xs)),
  law('async false', { n }, async ({ n }) => n < 10),
  law('a rejection', { n }, async ({ n }) => n < 10 || Promise.reject(new Error('too large'))),
  law('an async equal that is not awaited', { n }, ({ n }) => void equal(Math.abs(n), n, slowly)),
  law('a check that changes its input', { xs: t.array(n) }, ({ xs }) => xs.splice(0).length < 2),
  law('what assume lets through', { n }, ({ n }) => {
    assume(n % 2 === 1);
    return n < 10;
  }),
  law('an example that fails', { word: t.string() }, ({ word }) => word !== 'a needle in a haystack', {
    examples: [{ word: 'hay' }, { word: 'a needle in a haystack' }],
  }),
  law('cases of its own', { n }, () => ++calls < 1500, { cases: 2000 }),
  law('a timeout of its own', {}, () => new Promise(() => {}), { timeout: 300 }),
  known('a known failure', ({ n }) => n < 10),
  known('a known failure that holds', ({ n }) => n === Math.trunc(n)),
  isomorphism('a known failure beside a new one', {
    left: n,
    right: n,
    to: Math.abs,
    from: same,
    knownFailures: { 'round trip from left': 'the reason' },
  }),
];
