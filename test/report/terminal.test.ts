import { stripVTControlCharacters } from 'node:util';
import { expect, test } from 'vitest';
import { REPORTERS } from '../../src/report/index.js';
import { context, failed, hazardsIn, hostileRun, law, run } from './support.js';

const report = (outcome, options = {}) => REPORTERS.terminal(outcome, { ...context, ...options });

const roundTrip = failed(
  'round trip from right',
  {
    kind: 'mismatch',
    inputs: { y: 'new Map([["", new Map()]])' },
    facts: { 'from(y)': 'new Map()' },
    left: 'new Map()',
    right: 'new Map([["", new Map()]])',
    labels: ['to(from(y))', 'y'],
    notes: ['The other direction holds.'],
    generalized: 'new Map([[_, new Map()]])',
  },
  { title: 'curried ≅ uncurried', equation: 'to(from(y)) = y', meaning: 'There and back must change nothing.' },
);

test('a suite that holds takes a line, and a failure shows its equation, inputs and sides once each', () => {
  const laws = [roundTrip, law('a'), law('b'), law('Day', { title: 'Day', cases: 7, exhaustive: true })];
  expect(report(run(laws))).toBe(`\
✓ Suite  2 laws, 2,000 cases                                         a.laws.ts:3
✓ Day  1 law, 7 cases, exhaustive                                    a.laws.ts:3

✗ curried ≅ uncurried › round trip from right                        a.laws.ts:3
    to(from(y)) = y
    There and back must change nothing.
      y            = new Map([["", new Map()]])
      from(y)      = new Map()
      to(from(y))  = new Map()
    The other direction holds.
    Also failed for every tried  new Map([[_, new Map()]])
                                 (_ is any value; tested, not proved)
    Replay: adtlaws verify a.laws.ts --replay abc

✗ 1 law failed, 3 held  (2,009 cases, seed 7, 1.5 s)
`);
});

test('a side that reads differently from the input of its name is told apart from it', () => {
  const found = {
    kind: 'mismatch',
    inputs: { v: '[1, 0]' },
    left: '[]',
    right: '[0, 1]',
    labels: ['[]', 'v'],
  } as const;
  expect(report(run([failed('a', found)]))).toContain(
    '      v           = [1, 0]\n      v, as read  = [0, 1]\n    Replay',
  );
});

test('the smallest counterexample of a suite leads, and the others are brief but can be replayed', () => {
  const wide = failed('wide', { inputs: { x: '[1, 2, 3]' }, replay: 'replay wide' }, { meaning: 'Wide meaning.' });
  const narrow = failed('narrow', { inputs: { x: '[]' }, replay: 'replay narrow' }, { meaning: 'Narrow meaning.' });
  const text = report(run([wide, narrow, law('fine')]));
  expect(text).toMatch(/narrow.*Narrow meaning.*replay narrow.*wide.*x = \[1, 2, 3\]\n {4}Replay: replay wide/s);
  expect(text).not.toMatch(/Wide meaning|✓/);
  expect(text).toContain('--verbose shows them all in full');
  expect(report(run([wide, narrow]), { verbose: true })).toContain('Wide meaning.');
});

test('laws that stop for one reason share its message', () => {
  const starved = ['a', 'b'].map((name) => law(name, { status: 'gave-up', message: 'Too few.' }));
  expect(report(run(starved))).toMatch(/^✗ Suite › a .*\n✗ Suite › b .*\n {4}Gave up: Too few\.\n\n✗ 2 laws gave up/);
});

test('a throw shows its message, its frame and the end of what was printed', () => {
  const output = Array.from({ length: 50 }, (_, at) => `line ${at}\n`).join('');
  const thrownAt = { file: 'src/list.ts', line: 8, column: 2 };
  const text = report(
    run([failed('a', { kind: 'threw', message: 'TypeError: \u001b[31mno\u001b[39m', thrownAt, output })]),
  );
  expect(text).toContain(
    '    TypeError: no\n      at src/list.ts:8:2\n    Printed (the last 20 lines):\n      │ line 30\n',
  );
});

test.each([
  [run([failed('a', { nonDeterministic: true })]), /Non-deterministic/],
  [run([failed('a', {}), failed('b', { nonDeterministic: true })]), /› b.*\n {4}Non-deterministic; {2}x = 0/],
  [run([failed('a', { shrinkCutShort: true })]), /may be a smaller counterexample/],
  [
    run([failed('a', {}, { status: 'known', message: 'by design' })]),
    /~ Suite › a.*Known failure: by design.*x {2}= 0.*✓ 1 law is/s,
  ],
  [run([law('a', { status: 'gave-up', message: 'Too few.' })]), /Gave up: Too few\..*✗ 1 law gave up/s],
  [run([law('a', { status: 'error', message: 'No value.' })]), /Could not be checked: No value\./],
  [
    run([], { errors: [{ file: 'b.ts', line: 2, message: 'Bad.' }] }),
    /Error in b\.ts:2\n {4}Bad\.\n\n✗ No law was checked, 1 error/,
  ],
  [run([law('a')], { warnings: [{ file: 'b.ts', line: 2, message: 'Unused.' }] }), /Warning in b\.ts:2\n {4}Unused\./],
  [run([law('a')], { stopped: { by: 'signal', unchecked: 4 } }), /Interrupted, with 4 laws left unchecked\.\n✗/],
  [run([failed('a', {})], { stopped: { by: 'bail', unchecked: 1 } }), /--bail\), with 1 law left unchecked/],
])('says what else happened: %#', (outcome, expected) => {
  expect(report(outcome)).toMatch(expected);
});

test('--verbose says what each law covered', () => {
  const covered = law('a', { discarded: 12, listedUpTo: 6, coverage: { 'List.Nil': 1000, 'List.Cons': 0 } });
  expect(report(run([covered]), { verbose: true })).toContain(
    '    ✓ a  1,000 cases, 12 discarded, all up to size 6, 12 ms\n        List.Nil ×1,000, List.Cons ×0\n',
  );
});

test('colour adds nothing but colour', () => {
  const colored = report(run([roundTrip]), { color: true });
  expect(colored).toContain('\u001b[31m');
  expect(stripVTControlCharacters(colored)).toBe(report(run([roundTrip])));
});

test.each([false, true])(
  "users' text reaches neither the terminal nor a CI log as a command (verbose: %s)",
  (verbose) => {
    const text = report(hostileRun(), { verbose });
    expect(hazardsIn(text)).toEqual([]);
    expect(text).toContain('\\u0000\\u001b[2J\\u009b\\u202e\\ud800\\uffff é😀');
  },
);
