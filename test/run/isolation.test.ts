import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { BIN, project, startNode, verify } from '../support/cli.js';
import { byName, eventually, isAlive, lawFile, paste, pidsIn, type Verified } from './support.js';

// Each law misbehaves from a small value on, so that shrinking costs few processes.
const MISBEHAVING = {
  loop: [`{ console.log('at', n); while (n >= 2); }`, 'timeout', /did not finish within 1000 ms/],
  'never settles': ['(n >= 2 ? new Promise(() => {}) : true)', 'timeout', /within 1000 ms/],
  'slow but finite': [
    '{ if (n >= 2) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 4000); }',
    'timeout',
    /1000 ms/,
  ],
  'slow after waiting': [
    'new Promise((resolve) => setTimeout(resolve, 50)).then(() => { while (n >= 2); })',
    'timeout',
    /1000 ms/,
  ],
  exit: ['{ try { if (n >= 2) process.exit(0); } catch {} }', 'crash', /process\.exit\(0\)/],
  killed: [`{ if (n >= 2) process.kill(process.pid, 'SIGKILL'); }`, 'crash', /SIGKILL/],
  heap: ['{ for (const kept = []; n >= 2; ) kept.push(new Array(1e5).fill(n)); }', 'crash', /out of memory.*96 MB/],
  buffers: ['{ for (const kept = []; n >= 2; ) kept.push(Buffer.alloc(1e7, 1)); }', 'crash', /out of memory.*96 MB/],
  rejection: [`{ if (n >= 2) Promise.reject(new Error('stray')); }`, 'crash', /nothing handled it.*stray/],
  'late rejection': [
    `{ if (n === 2) new Promise((resolve) => setTimeout(resolve, 30)).then(() => Promise.reject(7)); }`,
    'crash',
    /nothing handled it.*7/,
  ],
  'late exit': ['{ if (n === 2) setTimeout(() => process.exit(0), 30); }', 'crash', /process\.exit\(0\)/],
  'late throw': [
    `{ if (n === 2) setTimeout(() => { throw new Error('late'); }, 150); }`,
    'crash',
    /nothing caught it.*late/,
  ],
  overflow: ['{ const down = () => n < 2 || !down(); return down(); }', 'threw', /call stack/],
  'non-error': ['{ if (n >= 2) throw null; }', 'threw', /not an Error.*null/],
};

describe('code that misbehaves', () => {
  const laws = Object.entries(MISBEHAVING).map(([name, [body, kind]]) => {
    const options = { timeout: kind === 'timeout' ? 1000 : 60_000 };
    return `law('${name}', { n: t.int({ min: 0, max: 9 }) }, ({ n }) => ${body}, ${JSON.stringify(options)}),
            law('after ${name}', { b: t.boolean() }, () => new Promise((resolve) => setTimeout(resolve, 5))),`;
  });
  const cwd = project({ 'a.laws.js': lawFile(`export default [${laws.join('\n')}];`) });
  let result: Verified;
  beforeAll(async () => {
    result = await verify(['--memory', '96', '--jobs', '3'], { cwd });
  });

  test.each(Object.entries(MISBEHAVING))('%s fails that law alone, with its input', (name, [, kind, message]) => {
    const { [name]: law, [`after ${name}`]: next } = byName(result.report);
    expect(law).toMatchObject({ status: 'failed', counterexample: { kind, inputs: { n: '2' } } });
    expect(law.counterexample.message).toMatch(message);
    expect(law.counterexample.nonDeterministic).toBeUndefined();
    expect(next.status).toBe('passed');
  });

  test('the run exits 1 with a clean report', () => {
    expect(result).toMatchObject({ code: 1, stderr: '', report: { errors: [] } });
  });

  test('a hang is shown with what it printed', () => {
    expect(byName(result.report).loop.counterexample.output).toBe('at 2\n');
  });

  test('a crash can be replayed', () => {
    const { report } = paste(byName(result.report).exit.counterexample.replay, cwd);
    expect(report.laws).toMatchObject([{ cases: 1, counterexample: { kind: 'crash', inputs: { n: '2' } } }]);
  });
});

test('a hang keeps what shrinking has removed, where smaller numbers are merely slow', async () => {
  const cwd = project({
    'a.laws.js': lawFile(`export default law('it', { xs: t.array(t.int()), n: t.int({ min: 0 }) }, ({ xs, n }) => {
      if (new Set(xs).size > 3 && n > 9999) for (const end = Date.now() + (n > 1e6 ? Infinity : 60); Date.now() < end; );
    }, { timeout: 1500 });`),
  });
  const [{ counterexample }] = (await verify(['--bail'], { cwd })).report.laws;
  expect(counterexample).toMatchObject({
    kind: 'timeout',
    inputs: { xs: expect.stringMatching(/^[^,]*(,[^,]*){3}$/) },
  });
});

describe('in one process, law after law', () => {
  let laws: ReturnType<typeof byName>;
  beforeAll(async () => {
    const cwd = project({
      'a.laws.js': lawFile(`import { existsSync, writeFileSync, writeSync } from 'node:fs';
        const b = t.boolean();
        const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
        let calls = 0;
        export default [
          law('shrinks a crash', { xs: t.array(t.int({ min: 0, max: 3 })) }, ({ xs }) => {
            if (xs.length >= 3) process.exit(1);
          }, { cases: 8 }),
          law('once only', { b }, () => { if (!existsSync('died')) { writeFileSync('died', ''); process.exit(0); } }),
          law('strays in any order', { n: t.int({ min: 0, max: 19 }) }, ({ n }) => {
            setTimeout(() => { throw new Error('each'); }, 200 - 10 * n);
          }),
          law('hangs once', { b }, () => { if (!existsSync('hung')) for (writeFileSync('hung', ''); ; ); }, { timeout: 1000 }),
          law('known crash', { b }, ({ b }) => { if (b) process.exit(0); }, { knownFailures: { 'known crash': 'it quits' } }),
          law('fatal filter', { n: t.int().filter((n) => n !== 1 || process.exit(0)) }, () => true),
          law('fatal show', { b: b.withShow(() => process.exit(0)) }, () => false),
          law('leaves timers', { b }, () => { setInterval(() => {}, 10); setTimeout(() => {}, 3_600_000); }),
          law('leaves a hidden timer', { b }, () => { setTimeout(() => { throw new Error('mine'); }, 300).unref(); }),
          law('waits', { b }, () => wait(250)),
          law('prints', { n: t.int({ min: 0, max: 9 }) }, ({ n }) => {
            writeSync(1, '{ broken');
            for (let line = 0; line < 500; line++) console.error('line', line, 'of', n);
            return n < 2;
          }),
          law('throws after the last law', { b }, ({ b }) => { if (b) setTimeout(() => { throw new Error('last'); }, 50); }),
        ];`),
    });
    laws = byName((await verify(['--jobs', '1', '--timeout', '60000'], { cwd })).report);
  });

  test('a crash is shrunk', () => {
    expect(laws['shrinks a crash'].counterexample.inputs).toEqual({ xs: '[0, 0, 0]' });
  });

  test('a crash that does not come again still fails, as non-deterministic', () => {
    expect(laws['once only']).toMatchObject({
      status: 'failed',
      counterexample: { kind: 'crash', nonDeterministic: true },
    });
    expect(laws['once only'].counterexample.replay).toBe(
      "adtlaws verify a.laws.js --timeout 60000 --grep '^once only$' --seed=0",
    );
  });

  test('so does a hang', () => {
    expect(laws['hangs once'].counterexample).toMatchObject({ kind: 'timeout', nonDeterministic: true });
  });

  test('a late throw is shrunk although other cases have left theirs', () => {
    expect(laws['strays in any order'].counterexample.inputs).toEqual({ n: '0' });
  });

  test('a crash can be a known failure', () => {
    expect(laws['known crash']).toMatchObject({ status: 'known', counterexample: { inputs: { b: 'true' } } });
  });

  test('a crash in a filter or in printing fails the law', () => {
    expect(laws['fatal filter']).toMatchObject({ status: 'failed', counterexample: { kind: 'crash' } });
    expect(laws['fatal show']).toMatchObject({
      status: 'failed',
      counterexample: { kind: 'false', inputs: { b: 'false' } },
    });
  });

  test('leftover timers neither hold the run open nor fail a later law', () => {
    expect([laws['leaves timers'].status, laws.waits.status]).toEqual(['passed', 'passed']);
  });

  test('only the end of what the counterexample printed is kept', () => {
    const { output } = laws.prints.counterexample;
    expect(output).toMatch(/^….*line 499 of 2\n$/s);
    expect(output.length).toBeLessThan(2100);
  });

  test('a throw after the last law is not lost', () => {
    expect(laws['throws after the last law'].counterexample).toMatchObject({ kind: 'crash', inputs: { b: 'true' } });
  });
});

describe('a run that is ended from outside', () => {
  const start = async () => {
    const cwd = project({
      'a.laws.js': lawFile(`import { spawn } from 'node:child_process';
        import { writeFileSync } from 'node:fs';
        export const a = law('fails', { b: t.boolean() }, ({ b }) => b);
        export const b = law('spins', { b: t.boolean() }, () => {
          writeFileSync('pids', JSON.stringify([process.pid, spawn('sleep', ['600']).pid]));
          for (;;);
        });
        export const c = law('never reached', { b: t.boolean() }, () => writeFileSync('reached', ''));`),
    });
    const run = startNode([BIN, 'verify', '--jobs', '1', '--timeout', '600000', '--reporter', 'json'], { cwd });
    return { ...run, cwd, pids: await pidsIn(cwd, 'pids') };
  };

  test.each([
    ['SIGINT', 130],
    ['SIGTERM', 143],
  ] as const)('%s reports what is known and leaves no process', async (signal, expected) => {
    const { child, done, pids, cwd } = await start();
    child.kill(signal);
    const { code, stdout } = await done;
    expect(code).toBe(expected);
    expect(JSON.parse(stdout)).toMatchObject({
      ok: false,
      laws: [{ name: 'fails', status: 'failed' }],
      warnings: [{ line: 5, message: expect.stringContaining('"spins" was still running') }],
      stopped: { by: 'signal', unchecked: 2 },
    });
    expect(existsSync(join(cwd, 'reached'))).toBe(false);
    await eventually(() => expect(pids.filter(isAlive)).toEqual([]));
  });

  test('SIGKILL leaves no process either', async () => {
    const { child, pids } = await start();
    expect(pids.filter(isAlive)).toHaveLength(2);
    child.kill('SIGKILL');
    await eventually(() => expect(pids.filter(isAlive)).toEqual([]));
  });
});
