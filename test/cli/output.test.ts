import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { describe, expect, test, vi } from 'vitest';
import { ProgressLine } from '../../src/cli/progress.js';
import { holds, lawFile } from '../run/support.js';
import { adtlaws, BIN, project, startNode, verify } from '../support/cli.js';

const FAILS = lawFile(`export default law('small', { n: t.int() }, ({ n }) => n < 3);`);
const ESCAPE = '\x1b[';

test('reports go to files in new folders, and the terminal still has its own', async () => {
  const cwd = project({ 'a.laws.ts': FAILS });
  const args = ['json=out/a=b.json', 'junit=out/laws.xml', 'terminal=out/laws.txt'].flatMap((one) => [
    '--reporter',
    one,
  ]);
  const { code, stdout } = await adtlaws(['verify', ...args], { cwd, env: { FORCE_COLOR: '1' } });
  const read = (name: string) => readFileSync(join(cwd, 'out', name), 'utf8');
  expect(code).toBe(1);
  expect(JSON.parse(read('a=b.json')).laws[0].status).toBe('failed');
  expect(read('laws.xml')).toContain('<failure');
  expect([stdout.includes(ESCAPE), read('laws.txt').includes(ESCAPE)]).toEqual([true, false]);
  expect(read('laws.txt')).toContain('--replay');
});

test('a report that cannot be written exits 2, and the others are written', async () => {
  const { code, report, stderr } = await verify(['--reporter', 'junit=a.laws.ts/laws.xml'], {
    cwd: project({ 'a.laws.ts': holds() }),
  });
  expect([code, report.laws.length]).toEqual([2, 1]);
  expect(stderr).toMatch(/^The junit report could not be written/);
});

test('GitHub Actions gets annotations from the repository root and a summary, and JSON stays whole', async () => {
  const root = project({ '.git/HEAD': '', 'pkg/a.laws.ts': FAILS, 'summary.md': 'Earlier\n' });
  const options = {
    cwd: join(root, 'pkg'),
    env: { GITHUB_ACTIONS: 'true', GITHUB_STEP_SUMMARY: join(root, 'summary.md') },
  };
  const { report, stderr } = await verify([], options);
  expect(report.laws).toHaveLength(1);
  expect(stderr).toMatch(/^::error file=pkg\/a\.laws\.ts,line=2/m);
  expect(readFileSync(join(root, 'summary.md'), 'utf8')).toMatch(/^Earlier\n.*small/s);
  expect((await adtlaws(['verify'], options)).stdout).toMatch(/--replay.*^::error file=pkg/ms);
});

describe('a report larger than a pipe holds', () => {
  const cwd = project({
    'a.laws.ts': lawFile(`export default Array.from({ length: 100 }, (_, n) =>
      law(n + 'x'.repeat(3000), { b: t.boolean() }, () => true));`),
  });
  const start = () => startNode([BIN, 'verify', '--reporter', 'json'], { cwd });

  test('arrives whole through a slow reader', async () => {
    const { child, done } = start();
    child.stdout.on('data', () => {
      child.stdout.pause();
      setTimeout(() => child.stdout.resume(), 30);
    });
    expect(JSON.parse((await done).stdout).laws).toHaveLength(100);
  });

  test('keeps the verdict, and says nothing, when the reader leaves', async () => {
    const { child, done } = start();
    child.stdout.once('data', () => child.stdout.destroy());
    expect(await done).toMatchObject({ code: 0, stderr: '' });
  });
});

test('the progress line shows only on a terminal, only in a long run, and is erased', () => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval', 'performance'] });
  vi.stubEnv('TERM', 'xterm');
  const drawn = (isTTY: boolean, ms: number) => {
    const stream = Object.assign(new PassThrough(), { isTTY, columns: 80 });
    const line = new ProgressLine(stream);
    line.update({ total: 9, done: 4, failed: 1, running: 'a\nb' });
    vi.advanceTimersByTime(ms);
    line.end();
    return String(stream.read() ?? '');
  };
  expect([drawn(false, 3000), drawn(true, 500)]).toEqual(['', '']);
  expect(drawn(true, 2000)).toContain('4/9 laws, 1 failed, 2 s  a\\nb');
  expect(drawn(true, 2000).endsWith(`\r${ESCAPE}K`)).toBe(true);
  vi.useRealTimers();
  vi.unstubAllEnvs();
});
