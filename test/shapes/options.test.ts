import { expect, test } from 'vitest';
import { equal, law, t } from '../../src/index.js';
import { endings, find } from '../search/support.js';

test('bytes come as views too, which print as such', async () => {
  const whole = law('it', { b: t.bytes({ minLength: 1 }) }, ({ b }) => equal(new Uint8Array(b.buffer), b));
  expect(await endings(whole, undefined, [1])).toEqual(['new Uint8Array([255, 0, 255]).subarray(1, -1)']);
  const bounded = law('it', { b: t.bytes({ minLength: 2, maxLength: 5 }) }, ({ b }) => b.length >= 2 && b.length <= 5);
  expect((await find(bounded)).status).toBe('passed');
});

test('the options of t.json hold at every depth, and each is reached', async () => {
  const x = t.json({ key: t.literal('k', 'l'), string: t.literal('s'), number: t.int({ min: 7, max: 8 }) });
  const text = (value) => JSON.stringify(value);
  const own = law('it', { x }, ({ x }) => /^([[\]{},78]|"[kl]":|"s"|null|true|false)+$/.test(text(x)));
  expect((await find(own, { cases: 99 })).status).toBe('passed');
  expect(
    await endings(
      law('it', { x }, ({ x }) => !/"l":\[8/.test(text(x))),
      undefined,
      [1],
    ),
  ).toEqual(['{ l: [8] }']);
  expect(() => t.dict(t.string(), t.int())).toThrow('t.dict(values, { key })');
  expect(() => t.json({ keys: t.string() })).toThrow(/unknown key "keys"/);
});

test('a law cannot draw from an empty t.literal()', async () => {
  for (const x of [t.literal(), t.optional(t.literal()), t.tuple(t.int(), t.literal())]) {
    expect((await find(law('it', { x: t.array(x) }, () => true))).message).toMatch(/t.literal\(\) has no value/);
  }
});
