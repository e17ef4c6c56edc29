import { fileURLToPath } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { foldRepeats } from '../../src/law/abstract/script-fold.js';
import { verify } from '../support/cli.js';
import * as subject from './subjects/chain-script.laws.js';

const AsyncFunction = (async () => {}).constructor;
const scripts = new Map();

beforeAll(async () => {
  const file = fileURLToPath(new URL('subjects/chain-script.laws.js', import.meta.url));
  const { report } = await verify([file, '--jobs', '1', '--timeout', '120000']);
  for (const law of report.laws) if (law.status === 'failed') scripts.set(law.suite, law.counterexample.script);
});

/** The value that a script ends with. */
const run = (lines) =>
  AsyncFunction(...Object.keys(subject), `${lines.join('\n')}\nreturn value;`)(...Object.values(subject));

test("repeats are folded, the calls are the user's own, and the failing one is marked", async () => {
  const script = scripts.get('repeats');
  expect(script).toEqual([
    'let value = new Ring();',
    'for (let i = 0; i < 12; i++) value.push(0);',
    'value.push(0); // ← here',
  ]);
  expect((await run(script)).items).toHaveLength(12);
});

test('an argument that takes calls to make gets statements of its own', async () => {
  const script = scripts.get('an argument');
  expect(script).toEqual([
    'let value = new Ring();',
    'let other = new Ring();',
    'other.push(0);',
    'other.push(0);',
    'value.append(other); // ← here',
  ]);
  expect((await run(script)).items).toEqual([0]);
});

test('async calls are awaited, Results are opened, and rising numbers are folded', async () => {
  const script = scripts.get('rising');
  expect(script[1]).toBe('for (let i = 0; i < 5; i++) value = unwrapped(await insert(value, i));');
  expect(subject.isFull(await run(script))).toBe(true);
});

test('a call that rejects by throwing does not end the script', async () => {
  expect((await run(scripts.get('rejections'))).tries).toBe(3);
});

test('three calls are left as one expression', () => {
  expect([scripts.has('short'), scripts.get('short')]).toEqual([true, undefined]);
});

test('folding never changes what a script does', () => {
  let state = 1;
  const below = (count) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % count;
  };
  const LINES = [
    (n) => `f(${n}, "${n % 2}");`,
    (n) => `g([${-n || 0}, 0.5], 7n);`,
    () => 'f(-0, 1e21);',
    (n) => `g((i) => i + ${n});`,
  ];
  const calls = (lines) => {
    const made = [];
    const record = (...args) => made.push(args.map((arg) => (typeof arg === 'function' ? arg(100) : arg)));
    Function('f', 'g', lines.join('\n'))(record, (...args) => record('g', ...args));
    return made;
  };
  let saved = 0;
  for (let nth = 0; nth < 200; nth++) {
    const lines = Array.from({ length: 3 }).flatMap(() => {
      const body = Array.from({ length: 1 + below(3) }, () => LINES[below(4)]);
      const [first, stride] = [below(5) - 2, 2 * below(3) - 2];
      return Array.from({ length: below(8) }, (_, turn) => body.map((line) => line(first + stride * turn))).flat();
    });
    const folded = foldRepeats(lines);
    expect(calls(folded)).toEqual(calls(lines));
    saved += lines.length - folded.length;
  }
  expect(saved).toBeGreaterThan(500);
});
