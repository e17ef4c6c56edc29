import { beforeAll, describe, expect, test } from 'vitest';
import { check, law, t } from '../../src/index.js';
import { lawFile, paste } from '../run/support.js';
import { adtlaws, project, verify } from '../support/cli.js';
import { subjects } from './support.js';

describe('subjects', () => {
  const { holds, breaks, warns } = subjects(new URL('./subjects/warnings.laws.js', import.meta.url));

  warns('answers only sometimes', /^n = -1: The check gave undefined/, { settle: expect.stringContaining('?? false') });
  warns('answers only sometimes, later', /^n = -1: The check gave undefined/);
  holds('always answers');
  holds('never answers');

  breaks('one known bug', { 'round trip': /^known: x = \[\]/ });
  warns('a bug behind a known one', { 'round trip': /^x = \["b"\]: .*second way/ });
  breaks('a bug beside the excused inputs', { 'round trip': /^x = \["b"\]: TypeError/ });

  breaks('fails only where excused', 'known: n = 10: false');
  breaks('fails past its excuse', 'n = 50: false');
  breaks('holds where excused', /^failed: This known failure now holds/);
  breaks('excuses everything', /^gave-up: .*Narrow its "when"/);
  breaks('excuses an example', 'known: n = 77: false');
  breaks('excuses with no answer', /^error: .*is given \{ n \}, and gave undefined/);
});

describe('a law with a warning', () => {
  const cwd = project({
    'a.laws.js': lawFile(`export const a = law('a', { n: t.int() }, ({ n }) => (n > 3 ? undefined : true));
      export const b = law('b', { n: t.int() }, ({ n }) => n < 10, {
        knownFailures: { b: { reason: 'large', when: ({ n }) => n >= 10 } },
      });`),
  });
  let strict: Awaited<ReturnType<typeof verify>>;
  beforeAll(async () => {
    strict = await verify(['--strict'], { cwd });
  });

  test('passes, and is shown and annotated', async () => {
    const { code, stdout } = await adtlaws(['verify', '--reporter', 'github'], { cwd });
    expect(code).toBe(0);
    expect(stdout).toMatch(/^! a .*\n +Warning: The check gave undefined.*\n +n {2}= 4\n.*\?\? false/ms);
    expect(stdout).toMatch(/^::warning file=a.laws.js,line=\d+,title=a::Warning: /m);
    expect(stdout).toContain('1 law held, 1 is a known failure, 1 warning');
  });

  test('fails under --strict, and so does its replay command', () => {
    const [warned] = strict.report.laws;
    expect(strict.code).toBe(1);
    expect(warned).toMatchObject({ status: 'failed', warnings: [{ example: { inputs: { n: '4' } } }] });
    expect(paste(warned.warnings[0].example.replay, cwd).report.laws).toMatchObject([{ name: 'a', status: 'failed' }]);
  });

  test('an excused case replays as known', () => {
    const { replay } = strict.report.laws[1].counterexample;
    expect(paste(replay, cwd).report.laws).toMatchObject([
      { status: 'known', counterexample: { inputs: { n: '10' } } },
    ]);
  });

  test('fails check() only with strict', async () => {
    const suite = law('a', { n: t.int() }, ({ n }) => (n > 3 ? undefined : true));
    expect(await check(suite)).toMatchObject({ ok: true, laws: [{ text: expect.stringContaining('Warning') }] });
    expect(await check(suite, { strict: true })).toMatchObject({ ok: false, laws: [{ status: 'failed' }] });
    await expect(check(suite, { strict: 'yes' })).rejects.toThrow('strict must be true or false');
  });
});
