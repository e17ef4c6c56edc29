import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { holds, lawFile } from '../run/support.js';
import { adtlaws, project, ROOT, verify } from '../support/cli.js';

describe('a mistake on the command line', () => {
  const cwd = project({ 'a.laws.ts': holds() });

  test.each([
    ['--cases 0', /--cases must be a whole number from 1/],
    ['--cases 99999999999', /to 1000000000/],
    ['--timeout 1s', /--timeout must be a whole number, but is "1s"/],
    ['--seed lucky', /or "random"/],
    ['--time 10', /such as 500ms, 90s/],
    ['--shard 3/2', /I from 1 to N/],
    ['--reporter jnuit', /Did you mean "junit"/],
    ['--reporter junit', /cannot share standard output/],
    ['--reporter junit=a.laws.ts', /would overwrite/],
    ['--replay 1 --shard 1/2', /cannot be used together/],
    ['--grep a --grep b', /given twice/],
    ['--verbos', /Unknown option.*Did you mean --verbose/s],
  ])('%s exits 2, and is in the JSON report', async (flags, message) => {
    const { code, report, stderr } = await verify(flags.split(' '), { cwd });
    expect([code, report.ok, report.laws]).toEqual([2, false, []]);
    expect(report.errors[0].message).toMatch(message);
    expect(stderr).toBe(`${report.errors[0].message}\n`);
  });

  test('an unknown command, or none, exits 2', async () => {
    expect(await adtlaws(['verfy'])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('Did you mean verify?'),
    });
    expect(await adtlaws([])).toMatchObject({ code: 2, stderr: expect.stringContaining('Usage: adtlaws') });
  });
});

test('--version and --help exit 0, and the manual has every flag of verify', async () => {
  const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  expect(await adtlaws(['--version'])).toMatchObject({ code: 0, stdout: `${version}\n` });
  const { code, stdout } = await adtlaws(['verify', '--help']);
  const flags = [...stdout.matchAll(/^ {2}(--[\w-]+)/gm)].map((match) => match[1]);
  const manual = readFileSync(join(ROOT, 'docs/cli.md'), 'utf8');
  expect([code, flags.includes('--shard')]).toEqual([0, true]);
  expect(flags.filter((flag) => !manual.includes(`\`${flag}`))).toEqual([]);
});

test('flags win over settings', async () => {
  const cwd = project({
    'package.json': '{ "type": "module", "adtlaws": { "cases": 30, "seed": 4 } }',
    'a.laws.ts': lawFile(`export default law('a', { n: t.int() }, () => true);`),
  });
  expect((await verify(['--cases', '40'], { cwd })).report).toMatchObject({ seed: 4, laws: [{ cases: 40 }] });
});

describe('list and sample', () => {
  const cwd = project({
    'a.laws.ts': lawFile(`export const maybe = adt('Maybe', { Nothing: [], Just: [t.int()] }).encoding('array', {
  constructors: { Nothing: () => [], Just: (x) => [x] },
  match: (m, on) => (m.length === 0 ? on.Nothing() : on.Just(m[0])),
});
export const sum = law('sum\\x1b[31m', { a: t.int({ min: 5, max: 7 }) }, ({ a }) => equal(a + 0, process.exit(0)));`),
    'more/broken.laws.ts': 'const = 1;',
    'more/fatal.laws.ts': lawFile(
      `export default law('fatal', { n: t.int().map(() => process.exit(0)) }, () => true);`,
    ),
  });

  test('list shows each law with its equation, and checks none', async () => {
    const { code, stdout } = await adtlaws(['list', 'a.laws.ts'], { cwd });
    expect(code).toBe(0);
    expect(stdout).toMatch(/^Maybe as array {2}a\.laws\.ts:2\n {2}match\/Nothing +match\(Nothing/);
    expect(stdout).toContain('sum\\u001b[31m  a.laws.ts:6\n  a + 0 = process.exit(0)\n');
    expect(stdout).toMatch(/\d laws in 2 suites and 1 file\n$/);
  });

  test('sample shows different values of the shapes', async () => {
    const { code, stdout } = await adtlaws(['sample', 'a.laws.ts', '--grep', 'sum', '--count', '3'], { cwd });
    expect([code, stdout.match(/a = \d/g)?.sort()]).toEqual([0, ['a = 5', 'a = 6', 'a = 7']]);
  });

  test('what cannot be loaded or sampled is told, beside the rest, with exit code 2', async () => {
    const { code, stdout, stderr } = await adtlaws(['sample', '--count', '2'], { cwd });
    expect([code, stdout.includes('Just(')]).toEqual([2, true]);
    expect(stderr).toMatch(/broken\.laws\.ts:1\n.*fatal\.laws\.ts:2\s+Cannot sample "fatal".*process\.exit/s);
  });
});
