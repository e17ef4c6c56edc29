// The source of a project that has the same properties twice: as law files, and as vitest tests with fast-check.

const MODULE = `
export const sort = (xs: number[]): number[] => [...xs].sort((a, b) => a - b);
export const reverse = (xs: number[]): number[] => [...xs].reverse();
export const unique = (xs: number[]): number[] => [...new Set(xs)];
export const sum = (xs: number[]): number => xs.reduce((a, b) => a + b, 0);
export const same = (xs: number[], ys: number[]): boolean => xs.length === ys.length && xs.every((x, i) => x === ys[i]);
`;

const PROPERTIES = Object.entries({
  'reverse undoes itself': 'same(reverse(reverse(xs)), xs)',
  'reverse keeps the length': 'reverse(xs).length === xs.length',
  'reverse keeps the sum': 'sum(reverse(xs)) === sum(xs)',
  'sort is idempotent': 'same(sort(sort(xs)), sort(xs))',
  'sort ignores the order': 'same(sort(reverse(xs)), sort(xs))',
  'sort keeps the sum': 'sum(sort(xs)) === sum(xs)',
  'unique is idempotent': 'same(unique(unique(xs)), unique(xs))',
  'unique never lengthens': 'unique(xs).length <= xs.length',
  'unique commutes with sort': 'same(unique(sort(xs)), sort(unique(xs)))',
  'sum distributes over concat': 'sum([...xs, ...xs]) === 2 * sum(xs)',
});

export const LAWS_A_FILE = PROPERTIES.length;

/** `modules` TypeScript modules, each with a law file and a test file of `laws` properties. */
export function projectFiles(modules: number, laws: number, cases: number): Record<string, string> {
  const properties = PROPERTIES.slice(0, laws);
  const files = Array.from({ length: modules }, (_, index) => {
    const imports = `import { reverse, same, sort, sum, unique } from './lists${index}.js';`;
    const lawFile = [
      "import { law, t } from 'adtlaws';",
      imports,
      ...properties.map(
        ([name, body], at) => `export const law${at} = law('${name}', { xs: t.array(t.int()) }, ({ xs }) => ${body});`,
      ),
    ];
    const testFile = [
      "import fc from 'fast-check';",
      "import { test } from 'vitest';",
      imports,
      ...properties.map(
        ([name, body]) =>
          `test('${name}', () => fc.assert(fc.property(fc.array(fc.integer()), (xs) => ${body}), { numRuns: ${cases} }));`,
      ),
    ];
    return [
      [`lists${index}.ts`, MODULE],
      [`lists${index}.laws.ts`, lawFile.join('\n')],
      [`lists${index}.test.ts`, testFile.join('\n')],
    ];
  });
  return { ...Object.fromEntries(files.flat()), '.adtlawsrc.json': JSON.stringify({ cases }) };
}
