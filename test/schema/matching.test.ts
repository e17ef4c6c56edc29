import { expect, test } from 'vitest';
import { t } from '../../src/schema/index.js';
import { Random } from '../../src/shape/random.js';
import { counterexample, valuesOf } from './support.js';

test.each([
  [/^(?=.*[A-Z])(?=.*\d)(?!.*\s).{8,}$/, 'aaaaaaA0'],
  [/\bfoo\b/, 'foo'],
  // One seed gives about 21 different matches of a backreference, so this takes two.
  [/^(\w+)-\1$/, 'a-a', [0, 1]],
  [/(?<=a)b/, 'ab'],
  [/^\p{Script=Greek}+$/u, 'Ͱ'],
  [/^[\u4e00-\u9fa5]{2,4}$/, '中中'],
  [/^b$/m, 'b'],
  [/abc/g, 'abc'],
  [/^(a*b?)*$/, ''],
  [/^(?:(?!ab).){3,}$/, 'aaa'],
])('%s gives many matches, the simplest first', async (regex, simplest, seeds = [0]) => {
  const values = [];
  for (const seed of seeds) values.push(...(await valuesOf(t.matching(regex), { seed })).values);
  expect(values[0]).toBe(simplest);
  expect(values.filter((text) => text.search(regex) < 0 || !text.isWellFormed())).toEqual([]);
  expect(new Set(values).size).toBeGreaterThan(20);
});

test('lists exactly what JavaScript matches, for random patterns', async () => {
  const random = new Random(1);
  const piece = (depth) => {
    if (depth === 0) return random.pick(['a', 'b', '-', '[ab]', '[a-]', '\\b', '\\B', '$', '^']);
    const [x, y] = [piece(depth - 1), piece(random.below(depth))];
    return random.pick([
      x + y,
      y + x,
      `(?:${x}|${y})`,
      `(?:${x})*${y}`,
      `(?:${x}){1,2}`,
      `(?=${x})${y}`,
      `(?!${y})${x}`,
    ]);
  };
  const longer = (texts) => texts.flatMap((text) => [...'ab-'].map((character) => text + character));
  const everything = ['', ...longer(['', ...longer(['', ...longer(['', ...longer([''])])])])];
  for (let round = 0; round < 150; round++) {
    const regex = new RegExp(`^(?:${piece(3)})$`);
    const matches = everything.filter((text) => regex.test(text));
    const list = async () => (await valuesOf(t.matching(regex, { maxLength: 4 }), { cases: 200 })).values;
    if (matches.length === 0) await expect(list(), String(regex)).rejects.toThrow('found no string');
    else expect((await list()).sort(), String(regex)).toEqual(matches.sort());
  }
});

test('keeps to length bounds that even draws would miss', async () => {
  const { values } = await valuesOf(t.matching(/^[a-z]+(-[a-z]+)*$/, { minLength: 63, maxLength: 64 }));
  expect(new Set(values.map((text) => text.length))).toEqual(new Set([63, 64]));
});

test('shrinks across the branches of a pattern', async () => {
  const version = t.matching(/^(0|[1-9]\d*)\.(0|[1-9]\d*)(-[a-z]+)?$/);
  expect(await counterexample(version, (text) => Number.parseInt(text.split('.')[1], 10) < 100)).toBe('"0.100"');
});

test.each([
  [['a+'], 'needs a regular expression'],
  [[/a^/], 't.matching(): found no string of an allowed length that matches /a^/'],
  [[/a/, { max: 1 }], 'unknown key "max"'],
  [[/a/, { minLength: 2, maxLength: 1 }], 'maxLength must be a whole number from 2'],
  [[/^((a{0,99}){0,99}){0,99}$/], 'is too intricate'],
])('refuses %s', (args, message) => {
  expect(() => t.matching(...args)).toThrow(message);
});
