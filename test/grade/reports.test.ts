import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Ajv } from 'ajv';
import { describe, expect, test } from 'vitest';
import { adtlaws, project } from '../support/cli.js';
import { grade } from './support.js';

const SCHEMA = createRequire(import.meta.url)('mutation-testing-report-schema/mutation-testing-report-schema.json');

const FEE = `import { round } from './round.js';

export function fee(cents: number): number {
  if (cents > 5000) return 0;
  // adtlaws-ignore: only a shortcut
  if (cents === 0) return 0;
  return round(cents / 10);
}

export const label = (name: string): string => '</script><img src=x onerror=alert(1)>%0A::error::' + name;
`;
const FILES = {
  'src/fee.ts': FEE,
  'src/round.ts': 'export const round = (n: number): number => Math.floor(n * 1);',
  'src/unused.ts': 'export const twice = (n: number): number => n + n;',
  'src/shapes.ts': `import { t } from 'adtlaws';\nexport const cents = t.int({ min: 0, max: 9000 });`,
  'src/fee.laws.ts': `import { law } from 'adtlaws';
import { fee } from './fee.js';
import { cents } from './shapes.js';
export const small = law('is a tenth at most', { cents }, ({ cents }) => fee(cents) >= 0 && 10 * fee(cents) <= cents);
export const whole = law('is whole', { cents }, ({ cents }) => Number.isInteger(fee(cents)));
export const idle = law('is itself', { cents }, ({ cents }) => Object.is(fee(cents), fee(cents)));`,
};

describe('one run', async () => {
  const cwd = project(FILES);
  const outlets = ['terminal=t.txt', 'github=g.txt', 'html=page.html'].flatMap((one) => ['--reporter', one]);
  const whole = await grade(cwd, '--cases', '200', '--threshold', '99.5', ...outlets);
  const { code, report, mutants, find } = whole;
  const read = (file) => readFileSync(join(cwd, file), 'utf8');

  test('mutates the modules that the laws import, and leaves them as they are', () => {
    expect(Object.keys(report.files)).toEqual(['src/fee.ts', 'src/round.ts']);
    expect(read('src/fee.ts')).toBe(FEE);
  });

  test('gives JSON that fits the schema', () => {
    const validate = new Ajv({ validateFormats: false }).compile(SCHEMA);
    expect([validate(report), validate.errors]).toEqual([true, null]);
    expect(find('cents / 10', 'cents * 10').location).toEqual({
      start: { line: 7, column: 16 },
      end: { line: 7, column: 26 },
    });
  });

  test('explains each survivor in one of three ways', () => {
    const text = read('t.txt');
    expect(text).toMatch(
      /no law minds +src\/fee.ts:7\n +- return round\(cents \/ 10\);\n +\+ return round\(cents \/ 11\);\n +fee\(10\)\n +original {2}1\n +mutant {4}0\n/,
    );
    expect(text).toMatch(/may be equivalent +src\/round.ts:1\n.*\n.*Math.floor\(n \/ 1\)/);
    expect(text).toMatch(/No law reaches it +src\/fee.ts:10\n/);
  });

  test('credits each law, and names the one that killed nothing', () => {
    expect(find('Math.floor', '(n: number): number => undefined').killedBy).toHaveLength(2);
    expect(read('t.txt')).toMatch(
      /✓ is a tenth at most {2}killed \d+ .*\n✓ is whole {2}killed \d+ .*\n! is itself {2}killed nothing /,
    );
  });

  test('leaves an excused line out of the score, and exits 1 under the threshold', () => {
    const excused = mutants.filter(({ status }) => status === 'Ignored');
    expect(new Set(excused.map(({ line, statusReason }) => `${line.trim()} ${statusReason}`))).toEqual(
      new Set(['if (cents === 0) return 0; only a shortcut']),
    );
    expect([code, report.score.total]).toEqual([1, mutants.length - excused.length]);
  });

  test("keeps the user's source as text in annotations and in the page", () => {
    const commands = read('g.txt').trimEnd().split('\n');
    expect(commands.filter((line) => !/^::(error|warning|notice) (file=src\/|title=adtlaws)/.test(line))).toEqual([]);
    expect(commands[0]).toMatch(/^::error .*under the threshold of 99.5%/);
    expect(read('g.txt')).toMatch(/^::warning file=src\/fee.ts,line=10,.*%250A::error::/m);
    const [, data] = /<script type="application\/json" id="report">(.*?)<\/script>/s.exec(read('page.html'));
    expect(JSON.parse(data)).toEqual(report);
    expect(read('page.html')).not.toContain('<img src=x');
  });

  test('has the same verdicts in shards, with more jobs', async () => {
    const shards = [];
    for (const shard of ['1/2', '2/2'])
      shards.push(await grade(cwd, '--cases', '200', '--shard', shard, '--jobs', '2'));
    const byId = (all) => all.toSorted((a, b) => a.id.localeCompare(b.id)).map(({ killedBy, ...verdict }) => verdict);
    expect(shards.map(({ code, mutants }) => [code, mutants.length > 0])).toEqual([
      [0, true],
      [0, true],
    ]);
    expect(byId(shards.flatMap(({ mutants }) => mutants))).toEqual(byId(mutants));
  });

  test('--mutate names modules whether or not a law imports them, and never a law file', async () => {
    const { report, mutants } = await grade(
      cwd,
      '--cases',
      '20',
      '--mutate',
      'src/{fee.laws,unused,round}.ts',
      '--mutate',
      '!src/round.ts',
    );
    expect(Object.keys(report.files)).toEqual(['src/unused.ts']);
    expect(new Set(mutants.map(({ status }) => status))).toEqual(new Set(['NoCoverage']));
  });
});

describe('there is no grade, and exit code 2', () => {
  const cwd = project({
    'fails.laws.js': `import { law, t } from 'adtlaws';\nimport { one } from './one.js';\nexport default law('two', { n: t.int() }, () => one() === 2);`,
    'one.js': 'export const one = () => 1; // adtlaws-ignore',
    'alone.laws.js': `import { law, t } from 'adtlaws';\nexport default law('alone', { n: t.boolean() }, () => true);`,
  });

  test.each([
    ['fails.laws.js', /"two" does not hold.*needs a reason/],
    ['alone.laws.js', /nothing to mutate/],
    ['--mutate alone.laws.js', /matches no module/],
    ['--mutate lib/*.js', /no file matches/],
    ['--threshold 101', /from 0 to 100/],
  ])('for %s', async (args, message) => {
    const { code, report } = await grade(cwd, ...args.split(' '));
    expect([code, report.score, report.files]).toEqual([2, undefined, {}]);
    expect(report.errors.map((error) => error.message).join(' ')).toMatch(message);
  });

  test('for a report that would overwrite a module', async () => {
    const { code, stderr } = await adtlaws(['grade', '--reporter', 'json=one.js'], { cwd });
    expect([code, stderr]).toEqual([2, expect.stringContaining('would overwrite')]);
  });
});
