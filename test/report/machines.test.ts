import { SaxesParser } from 'saxes';
import { describe, expect, test } from 'vitest';
import { githubSummary, REPORTERS } from '../../src/report/index.js';
import { context, failed, HOSTILE, hazardsIn, hostileRun, law, run } from './support.js';

const mixed = run(
  [
    law('holds'),
    failed(
      'breaks',
      { kind: 'mismatch', left: '1', right: '2', labels: ['f(x)', 'g(x)'] },
      { equation: 'f(x) = g(x)' },
    ),
    failed('is known', {}, { status: 'known', message: 'by design' }),
    law('starves', { status: 'gave-up', message: 'Too few.' }),
    law('is empty', { status: 'error', message: 'No value.', file: 'b.laws.ts' }),
  ],
  {
    errors: [{ file: 'c.laws.ts', line: 1, message: 'Bad.' }],
    warnings: [{ file: 'a.laws.ts', line: 9, message: 'Unused.' }],
  },
);
const many = (length: number, found = {}) => run(Array.from({ length }, (_, at) => failed(`law ${at}`, found)));
const numbers = `[${Array.from({ length: 500 }, (_, at) => at).join(', ')}]`;

describe('json', () => {
  test('has the documented fields and no others', () => {
    const report = JSON.parse(REPORTERS.json(mixed, context));
    expect(Object.keys(report)).toEqual(['version', 'ok', 'seed', 'laws', 'errors', 'warnings']);
    expect(report).toMatchObject({ version: 1, ok: false, seed: 7, errors: mixed.errors, warnings: mixed.warnings });
    expect(report.laws[1]).toEqual({
      ...{ id: 'a.laws.ts › Suite › breaks', file: 'a.laws.ts', line: 3, suite: 'Suite', name: 'breaks' },
      ...{ equation: 'f(x) = g(x)', status: 'failed', cases: 2, discarded: 0, exhaustive: false, durationMs: 12.3 },
      counterexample: {
        kind: 'mismatch',
        inputs: { x: '0' },
        left: '1',
        right: '2',
        notes: [],
        replay: expect.any(String),
      },
    });
  });

  test('gives any text back exactly, and is harmless in a log', () => {
    const text = REPORTERS.json(hostileRun(), context);
    expect(JSON.parse(text).laws[0]).toMatchObject({ name: HOSTILE, counterexample: { left: HOSTILE } });
    expect(hazardsIn(text)).toEqual([]);
  });
});

describe('junit', () => {
  /** Every element in document order. saxes throws on anything that XML 1.0 forbids. */
  function parse(outcome, options = {}) {
    const elements = [];
    const parser = new SaxesParser();
    parser.on('opentag', ({ name, attributes }) => void elements.push({ tag: name, ...attributes }));
    parser.on('text', (text) => {
      if (text.trim()) elements.at(-1).text = text;
    });
    parser.write(REPORTERS.junit(outcome, { ...context, ...options })).close();
    return (...tags: string[]) => elements.filter(({ tag }) => tags.includes(tag));
  }

  test('has a case for each law and each error, and counts that add up', () => {
    const all = parse(mixed, { pathPrefix: 'packages/a' });
    expect(all('testsuites', 'testsuite')).toMatchObject([
      { tests: '6', failures: '2', errors: '2', time: '1.500' },
      { name: 'packages/a/a.laws.ts', tests: '4', failures: '2', errors: '0', skipped: '1' },
      { name: 'packages/a/b.laws.ts', tests: '1', errors: '1' },
      { name: 'packages/a/c.laws.ts', tests: '1', errors: '1' },
    ]);
    expect(all('testcase')[0]).toMatchObject({
      classname: 'packages/a/a.laws.ts',
      name: 'Suite › holds',
      line: '3',
      time: '0.012',
    });
    expect(all('failure', 'skipped', 'error')).toMatchObject([
      {
        tag: 'failure',
        type: 'mismatch',
        message: 'x = 0; f(x) = 1; g(x) = 2',
        text: expect.stringMatching(/^f\(x\) = g\(x\)\n.*Replay/s),
      },
      { tag: 'skipped', message: 'Known failure: by design' },
      { tag: 'failure', type: 'gave-up', text: 'Gave up: Too few.' },
      { tag: 'error', text: 'Could not be checked: No value.' },
      { tag: 'error', text: 'Bad.' },
    ]);
  });

  test('does not look green after an interruption', () => {
    const all = parse(run([law('a')], { stopped: { by: 'signal', unchecked: 2 } }));
    expect(all('error')).toMatchObject([{ message: 'Interrupted, with 2 laws left unchecked.' }]);
  });

  test('stays well-formed whatever the names and values hold', () => {
    const all = parse(hostileRun());
    expect(all('testcase')).toHaveLength(6);
    expect(all('testcase')[0].name).toContain('<a b="c">&amp;]]> 100%0A, a:b\\r\\n');
    expect(all('failure')[0].text).toContain('<a b="c">&amp;]]>');
    expect(hazardsIn(REPORTERS.junit(hostileRun(), context))).toEqual([]);
  });
});

describe('github', () => {
  /** Reads commands as the runner does: properties up to the second `::`, split at commas. */
  function parse(outcome, options = {}) {
    const lines = REPORTERS.github(outcome, { ...context, ...options }).split(/[\r\n]/);
    return lines.filter(Boolean).map((line) => {
      const [, level, properties, message] = /^::(\w+) (.*?)::(.*)$/.exec(line);
      const pairs = properties.split(',').map((pair) => /^(\w+)=(.*)$/.exec(pair).slice(1).map(decodeURIComponent));
      return { level, ...Object.fromEntries(pairs), message: decodeURIComponent(message) };
    });
  }

  test("annotates each law's line, counting from the repository's root", () => {
    expect(parse(mixed, { pathPrefix: 'packages/a' })).toMatchObject([
      { level: 'error', file: 'packages/a/c.laws.ts', line: '1', message: 'Bad.' },
      {
        level: 'error',
        file: 'packages/a/a.laws.ts',
        line: '3',
        title: 'Suite › breaks',
        message: expect.stringMatching(/\nReplay/),
      },
      { level: 'error', title: 'Suite › is empty' },
      { level: 'error', title: 'Suite › starves' },
      { level: 'warning', line: '9', message: 'Unused.' },
    ]);
  });

  test('gives one command for each problem whatever the names and values hold', () => {
    const commands = parse(hostileRun());
    expect(commands.map(({ level }) => level)).toEqual(['error', 'error', 'error', 'error', 'warning']);
    for (const command of commands) expect(Object.keys(command)).toEqual(['level', 'file', 'line', 'title', 'message']);
    expect(commands[1].title).toContain('100%0A, a:b');
    // The runner writes the decoded message to the log again.
    for (const { message } of commands) expect(hazardsIn(message)).toEqual([]);
  });

  test('keeps the replay command within the length that the runner passes on', () => {
    const [{ message }] = parse(many(1, { inputs: { a: numbers, b: numbers, c: numbers } }));
    expect(message).toHaveLength(4096);
    expect(message).toMatch(/…\nReplay: adtlaws verify a\.laws\.ts --replay abc$/);
  });

  test('says when there are more errors than GitHub shows', () => {
    expect(parse(many(10)).at(-1).level).toBe('error');
    expect(parse(many(11)).at(-1)).toMatchObject({
      level: 'notice',
      message: expect.stringContaining('10 of these 11'),
    });
  });

  test("the summary keeps users' text inside fences", () => {
    const summary = githubSummary(hostileRun(), context);
    const outside = summary.replace(/^(`{3,})text\n.*?\n\1$/gms, '').split(/\n+/);
    expect(outside.filter(Boolean)).toEqual([
      '### ❌ adtlaws: 2 laws failed, 1 gave up, 1 held, 1 is a known failure, 1 error, 1 warning',
      '2,006 cases, seed 7, 1.5 s',
      '<details><summary>1 suite held</summary>',
      '</details>',
    ]);
    expect(summary).not.toMatch(/^```text/m);
  });

  test('the summary stays under the size at which GitHub drops it', () => {
    const summary = githubSummary(many(150, { inputs: { a: numbers, b: numbers, c: numbers } }), context);
    expect(Buffer.byteLength(summary)).toBeLessThan(256 * 1024);
    expect(summary).toMatch(/```\n\nThere was no room for \d+ more/);
  });
});
