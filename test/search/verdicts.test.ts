import { expect, test, vi } from 'vitest';
import { law, t } from '../../src/index.js';
import { find } from './support.js';

test("a matcher's own result holds, and an expect with no matcher is an error", async () => {
  expect((await find(law('it', { n: t.int() }, ({ n }) => expect(n).toBe(n)))).status).toBe('passed');
  expect((await find(law('it', { n: t.int() }, ({ n }) => expect(n)))).status).toBe('error');
});

test('the sides that a matcher abridges are shown whole, as is the cause of an error', async () => {
  const record = (n) => ({ first: 'a long enough text', second: 'and another', third: 3, n });
  const matched = await find(law('it', { n: t.int() }, ({ n }) => expect(record(n)).toEqual(record(0))));
  expect(matched.counterexample).toMatchObject({
    kind: 'threw',
    left: expect.stringContaining('n: 1 }'),
    labels: ['actual', 'expected'],
  });
  const thrown = law('it', {}, () => {
    throw new Error('outer', { cause: new RangeError('inner') });
  });
  expect((await find(thrown)).counterexample.message).toBe('Error: outer\nCaused by new RangeError("inner")');
});

test('fake timers do not stop a timeout', async () => {
  vi.useFakeTimers();
  const finding = await find(
    law('it', {}, () => new Promise(() => {})),
    { timeout: 20 },
  );
  vi.useRealTimers();
  expect(finding.counterexample.kind).toBe('timeout');
});
