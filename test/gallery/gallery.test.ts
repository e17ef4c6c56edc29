import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { expectBroken } from '../laws/support.js';
import { ROOT, verify } from '../support/cli.js';

const lawFilesIn = (folder: string) => readdirSync(join(ROOT, folder)).filter((name) => name.includes('.laws.'));

test('the gallery holds under --strict, but for the empty inner map', async () => {
  const files = ['laws', 'laws/stateful'].flatMap((folder) => lawFilesIn(folder).map((name) => `${folder}/${name}`));
  const { code, report } = await verify([...files, '--strict', '--cases', '99', '--jobs', '1', '--timeout', '120000']);

  expect(report).toMatchObject({ errors: [], warnings: [] });
  expect(new Set(report.laws.map((law) => law.file))).toEqual(new Set(files));
  expectBroken(report.laws, {
    'round trip from right': 'known: y = new Map([["", new Map()]]): new Map() ≠ new Map([["", new Map()]])',
  });
  expect(code).toBe(0);
});

const [ZERO_ONE, ONE_ZERO] = ['Cons(0, Cons(1, Nil))', 'Cons(1, Cons(0, Nil))'];

const BROKEN = {
  'both-reverse.laws.ts': {
    'to preserves constructors': `x = ${ZERO_ONE}: ${ONE_ZERO} ≠ ${ZERO_ONE}`,
    'from preserves constructors': `y = ${ZERO_ONE}: ${ONE_ZERO} ≠ ${ZERO_ONE}`,
  },
  'fold-from-wrong-end.laws.ts': {
    'fold/Cons': 'x = 0, xs = Cons(1, Nil): on.Cons(1, on.Cons(0, on.Nil())) ≠ on.Cons(0, on.Cons(1, on.Nil()))',
    reflection: `v = ${ZERO_ONE}: ${ONE_ZERO} ≠ ${ZERO_ONE}`,
    'match agrees with fold': `v = ${ZERO_ONE}: ${ZERO_ONE} ≠ ${ONE_ZERO}`,
  },
  'missing-case.laws.ts': {
    'match/Triangle': 'x = 1, y = 1: Error: Unknown figure: triangle',
    reflection: 'v = Triangle(1, 1): Error: Unknown figure: triangle',
    persistence: 'v = Triangle(1, 1): Error: Unknown figure: triangle',
  },
  'mutates-input.laws.ts': { persistence: 'value = insert(make(), 0): [0] ≠ []' },
  'nan-in-range.laws.ts': { 'invariant/is from 0 to 100': 'value = make(NaN): false' },
  'nullable-maybe.laws.ts': { 'match/Just': 'x = null: on.Nothing() ≠ on.Just(null)' },
  'off-by-one.laws.ts': { 'invariant/the hour is from 0 to 23': 'value = make(86400): false' },
  'or-on-result.laws.ts': { 'match/Just': 'x = 0, on = { Just: () => 0 }: on.Nothing() ≠ 0' },
  'swapped-cons.laws.js': {
    'fold/Cons': 'x = 0, xs = Nil: on.Cons(on.Nil(), 0) ≠ on.Cons(0, on.Nil())',
    reflection: 'v = Cons(0, Nil): TypeError: tail is not a function',
    persistence: 'v = Cons(0, Nil): TypeError: xs is not a function',
  },
};

describe.each(['0', '20'])('with seed %s', (seed) => {
  let run: Awaited<ReturnType<typeof verify>>;
  beforeAll(async () => {
    run = await verify(['fixtures/broken', '--seed', seed, '--cases', '99', '--jobs', '1', '--timeout', '120000']);
  });
  const lawsOf = (name: string) => run.report.laws.filter((law) => law.file === `fixtures/broken/${name}`);

  test.each(lawFilesIn('fixtures/broken'))('%s fails with the counterexample that shows its bug', (name) => {
    expectBroken(lawsOf(name), BROKEN[name]);
    expect(run.code).toBe(1);
  });

  test('a throw is reported at the line that threw', () => {
    const file = 'fixtures/broken/missing-case.laws.ts';
    const line =
      readFileSync(join(ROOT, file), 'utf8')
        .split('\n')
        .findIndex((text) => text.includes('throw new')) + 1;
    const failed = lawsOf('missing-case.laws.ts').find(({ status }) => status === 'failed');
    expect(failed.counterexample.thrownAt).toMatchObject({ file, line });
  });
});
