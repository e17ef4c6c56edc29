// The law files proposed for ./modules hold as they are, and fail once a bug is planted in the module.
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { project, ROOT, verify } from '../support/cli.js';
import { read, STRICT, scaffold, tsconfig, typeErrors } from './support.js';

const MODULES = join(ROOT, 'test/scaffold/modules');
const sources = Object.fromEntries(readdirSync(MODULES).map((name) => [name, read(MODULES, name)]));
const settings = tsconfig({ ...STRICT, types: ['node'] });
const said: Record<string, string> = {};
const written: Record<string, string> = {};

type Edit = readonly [module: string, from: string, to: string];

/** A project with the proposed law files as they were written, and the modules after these edits. */
function edited(edits: readonly Edit[]) {
  const cwd = project({ ...sources, ...written, ...settings }, ['@types/node']);
  for (const [module, from, to] of edits) {
    const text = read(cwd, module);
    expect(text).toContain(from);
    writeFileSync(join(cwd, module), text.replace(from, to));
  }
  return cwd;
}

beforeAll(async () => {
  const cwd = edited([]);
  await Promise.all(
    Object.keys(sources).map(async (name) => {
      const lawFile = name.replace('.ts', '.laws.ts');
      said[name] = await scaffold(cwd, name);
      written[lawFile] = read(cwd, lawFile);
    }),
  );
});

describe('for lawful modules', () => {
  test('every law holds unedited', async () => {
    const { code, report, stderr } = await verify(['--cases', '300'], { cwd: edited([]) });
    expect(report.laws.filter(({ status }) => status !== 'passed')).toEqual([]);
    expect({ code, errors: report.errors, stderr }).toEqual({ code: 0, errors: [], stderr: '' });
  });

  test('the files type-check, with no cast', async () => {
    expect(await typeErrors(edited([]))).toBe('');
    const code = Object.values(written).map((text) => text.replace(/^import [^;]*;|\/\/.*/gm, ''));
    expect(code.join('')).not.toMatch(/\bas\b|\bany\b(?!\()|@ts-/);
  });

  test.each([
    ['list.ts', 'match and foldRight and the constructors are an encoding of List'],
    ['list.ts', 'foldLeft handles every value'],
    ['classes.ts', 'Expr.match and the constructors are an encoding of Expr'],
    ['classes.ts', 'fold and the constructors are an encoding of Maybe'],
    ['classes.ts', 'new Stack is a smart constructor of Stack'],
    ['classes.ts', 'anyFolder: owner, as there is no shape for WeakRef'],
    ['classes.ts', 'Ring: every Ring holds another, so none is finite'],
    ['ids.ts', 'uuid is a smart constructor of Uuid'],
    ['ids.ts', 'parseEmail is a smart constructor of Email'],
    ['ids.ts', 'Token is branded, and no exported function makes one from scratch'],
    ['ids.ts', 'unsafeEmail: it only wraps its arguments, so no input could fail it'],
    ['money.ts', 'Money.toString and Money.parse make a round trip'],
    ['order.ts', 'save: it uses writeFileSync, so calling it may act on the outside world'],
    ['order.ts', "clamp: it neither takes nor gives one of the module's types"],
    ['figure.ts', 'A round trip of toPolar and fromPolar: floating-point arithmetic needs a tolerance'],
    ['version.ts', 'Range.create is a smart constructor of Range'],
  ])('of %s it says: %s', (name, line) => {
    expect(said[name]).toContain(line);
  });
});

describe('a planted bug is found', () => {
  const BUGS: [bug: string, suite: string, ...Edit][] = [
    ['a case that reaches assertNever', 'feeOf handles every value', 'order.ts', "case 'cash':", "case 'card':"],
    ['a case that gives undefined', 'label handles every value', 'order.ts', "case 'paid':\n      return 'Paid';", ''],
    [
      'a missing case beside a refusal',
      'cancel handles every value',
      'order.ts',
      "case 'paid':\n      return 'open';",
      '',
    ],
    ['a case that reaches a default throw', 'area handles every value', 'figure.ts', "case 'rect':", "case 'circle':"],
    [
      'an async function that throws',
      'total handles every value',
      'order.ts',
      'sum + item.price',
      'sum + item.note.length',
    ],
    ['a date that comes back as text', 'serialize and deserialize', 'order.ts', 'new Date(raw.placed)', 'raw.placed'],
    ['a parser that reads one digit', 'formatVersion and parseVersion', 'version.ts', '(\\d+)$', '(\\d)$'],
    [
      'a lost sign in a private field',
      'Money.toString and Money.parse',
      'money.ts',
      'Number(found[1])',
      'Math.abs(Number(found[1]))',
    ],
    ['a decoder that drops empty text', 'draftToRow and draftFromRow', 'version.ts', 'row.note === null', '!row.note'],
    ['a lost byte-order mark', 'encode and decode', 'version.ts', 'ignoreBOM: true', 'ignoreBOM: false'],
    ['a list that comes back reversed', 'toArray and fromArray', 'list.ts', 'reduceRight', 'reduce'],
    [
      'a match that drops falsy heads',
      'match and foldRight',
      'list.ts',
      "list._tag === 'Nil' ? cases",
      '!list.head ? cases',
    ],
    [
      'a constructor that swaps fields',
      'matchShape',
      'figure.ts',
      'width,\n  height,\n',
      'width: height,\n  height: width,\n',
    ],
    ['a method that swaps fields', 'Expr.match', 'classes.ts', 'this.left, this.right', 'this.right, this.left'],
    ['a Church match that uses ||', 'fold', 'classes.ts', 'onJust(value);', 'onJust(value) || _();'],
    ['a regex that keeps state', 'Slug', 'ids.ts', ')*$/', ')*$/g'],
    ['bounds that are stored swapped', 'Range', 'version.ts', '{ low, high }', '{ low: high, high: low }'],
  ];
  let failed: string[];

  beforeAll(async () => {
    const { report } = await verify([], { cwd: edited(BUGS.map(([, , ...edit]) => edit)) });
    failed = report.laws.filter(({ status }) => status === 'failed').map(({ suite }) => suite);
  });

  test.each(BUGS)('%s', (_, suite) => {
    expect(failed).toContain(suite);
  });
});

test('a new variant stops the law file compiling, and the error names it', async () => {
  const errors = await typeErrors(
    edited([
      ['order.ts', "| { method: 'cash' }", "| { method: 'cash' } | { method: 'wire' }"],
      ['order.ts', "'paid' | 'shipped'", "'paid' | 'shipped' | 'lost'"],
      ['order.ts', "'web' | 'shop'", "'web' | 'shop' | 'phone'"],
      ['order.ts', '  High,', '  High, Urgent,'],
      ['figure.ts', 'Circle | Rect | Group', "Circle | Rect | Group | { kind: 'dot' }"],
      ['list.ts', "{ readonly _tag: 'Nil' }", "{ readonly _tag: 'Nil' } | { readonly _tag: 'Lazy' }"],
    ]),
  );
  const named = [...errors.matchAll(/'add this variant to the shape': ([^']*?); }'/g)].map(([, variant]) => variant);
  expect([...new Set(named)].sort()).toEqual([
    '"lost"',
    '"phone"',
    'Priority.Urgent',
    '{ kind: "dot"; }',
    '{ method: "wire"; }',
    '{ readonly _tag: "Lazy"; }',
  ]);
});
