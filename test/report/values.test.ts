import fc from 'fast-check';
import { expect, test } from 'vitest';
import { evidenceLines } from '../../src/report/evidence.js';
import { columns } from '../../src/report/text.js';
import { print } from '../../src/value/print.js';
import { context } from './support.js';

const range = (length: number) => Array.from({ length }, (_, at) => at);
const input = (x: string, options = {}) =>
  evidenceLines({ kind: 'false', inputs: { x }, notes: [] }, { ...context, ...options });
const sides = (left: string, right: string, options = {}) =>
  evidenceLines(
    { kind: 'mismatch', inputs: {}, notes: [], left, right, labels: ['a', 'b'] },
    { ...context, ...options },
  );

test('a wrapped value can be pasted, and gives the value that one line would', () => {
  const strings = fc.string({
    unit: fc.constantFrom(...'a, "\\\'`([{}])+:\n😀漢\u0000', '##['),
    maxLength: 90,
    size: 'max',
  });
  const values = fc.anything({
    values: [strings, fc.double()],
    key: strings,
    withMap: true,
    withSet: true,
    maxDepth: 4,
    maxKeys: 3,
  });
  const evaluate = (source: string) => new Function(`let x; ${source}; return x`)();
  const property = fc.property(values, fc.integer({ min: 44, max: 100 }), (value, width) => {
    const text = print(value);
    expect(evaluate(input(text, { width, verbose: true }).join('\n'))).toEqual(evaluate(`x = ${text}`));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('records open a level at a time, and short items fill their lines', () => {
  const value = { name: 'a name', keys: range(30), more: new Map([['key', { left: null }]]) };
  expect(input(print(value)).join('\n')).toBe(`\
x  = {
       name: "a name",
       keys: [
         0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19,
         20, 21, 22, 23, 24, 25, 26, 27, 28, 29
       ],
       more: new Map([["key", { left: null }]])
     }`);
});

test.each([
  ['list', range(200).reduce((tail) => `Cons(0, ${tail})`, 'Nil')],
  ['chain of calls', range(200).reduce((set) => `add(${set}, 0)`, 'make()')],
  [
    'function',
    `(x) => ${range(20)
      .map((at) => `x === ${at} ? [${at}, 1] : `)
      .join('')}null`,
  ],
  ['unbalanced text', '[(("' + '{(['.repeat(60)],
])('a long %s stays within the width, whole, and near the margin', (_, text) => {
  const lines = input(text);
  expect(lines.join('').replaceAll(' ', '')).toBe(`x=${text.replaceAll(' ', '')}`);
  expect(Math.max(...lines.map(columns))).toBeLessThanOrEqual(80);
  expect(Math.max(...lines.map((line) => line.search(/\S/)))).toBeLessThan(10);
});

test('carets mark each difference, under wide characters too', () => {
  expect(
    sides('{ name: "漢字", size: 10, keys: [1, 2, 3], last: 0 }', '{ name: "漢字", size: 7, keys: [1, 3], last: 0 }'),
  ).toEqual([
    'a  = { name: "漢字", size: 10, keys: [1, 2, 3], last: 0 }',
    '                           ^^          ^^^',
    'b  = { name: "漢字", size: 7, keys: [1, 3], last: 0 }',
    '                           ^',
  ]);
});

test('with colour, the difference is underlined instead', () => {
  const [left, right] = sides('[1, 2, 3]', '[1, 5, 3]', { color: true });
  expect(left).toContain('[1, \u001b[4m\u001b[31m2\u001b[39m\u001b[24m, 3]');
  expect(right).toContain('[1, \u001b[4m\u001b[32m5\u001b[39m\u001b[24m, 3]');
});

test('of a huge value, the ends and the first difference are kept', () => {
  const lines = sides(print(range(20_000)), print(range(20_000).with(12_345, -1)));
  expect(lines.length).toBeLessThan(40);
  expect(lines.join('\n')).toMatch(
    /20000 items \*\/ 0, 1,.*lines left out.*12345.*\^{5}.*19999\].*-1,.*\^\^.*19999\]/s,
  );
});

test('neither depth nor a word without end is too much', () => {
  expect(input('['.repeat(100_000) + ']'.repeat(100_000)).length).toBeLessThan(20);
  expect(input('x'.repeat(100_000)).join('').length).toBeLessThan(1000);
});
