import { expect, test } from 'vitest';
import { project, verify } from '../support/cli.js';
import { noting, subjects } from './support.js';

const { holds, breaks } = subjects(new URL('subjects/law.laws.js', import.meta.url));

holds('true', ['true']);
holds('nothing');
holds('async');
holds('assume');
holds('fc.pre');
holds('examples that hold');

breaks('false', 'n = 10: false', { equation: 'n < 10' });
breaks('assert', 'n = 10: AssertionError: too large');
breaks('equal', 'xs = [0, 1]: [1, 0] ≠ [0, 1]', { equation: 'xs.toReversed() = xs' });
breaks('async false', 'n = 10: false');
breaks('a rejection', 'n = 10: Error: too large');
breaks('an async equal that is not awaited', 'n = -1: 1 ≠ -1');
breaks('a check that changes its input', 'xs = [0, 0]: false');
breaks('what assume lets through', 'n = 11: false');
breaks('an example that fails', 'word = "a needle in a haystack": false', { cases: 2, ...noting('pinned example') });
breaks('cases of its own', /: false$/, { cases: expect.toSatisfy((cases) => cases > 1000) });
breaks('a timeout of its own', /300 ms/, { counterexample: { kind: 'timeout' } });

breaks('a known failure', 'known: n = 10: false', { message: 'the reason' });
breaks('a known failure that holds', /^failed: This known failure now holds/);
breaks('a known failure beside a new one', {
  'round trip from left': 'known: x = -1: 1 ≠ -1',
  'round trip from right': 'y = -1: 1 ≠ -1',
});

test.each([
  ['a known failure', 0, `({ n }) => n < 10, { knownFailures: { it: 'the reason' } }`],
  ['a known failure that holds', 1, `() => true, { knownFailures: { it: 'the reason' } }`],
  ['a law that gives up', 1, '() => assume(false)'],
  ['a check that gives no verdict', 2, '({ n }) => n'],
])('%s exits with %i', async (_, code, check) => {
  const text = `import { assume, law, t } from 'adtlaws'; export default law('it', { n: t.int() }, ${check});`;
  const run = await verify([], { cwd: project({ 'it.laws.js': text }) });
  expect(run).toMatchObject({ code, report: { ok: code === 0, errors: [], laws: [{ name: 'it' }] } });
});
