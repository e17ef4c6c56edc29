import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compileFunction } from 'node:vm';
import { transformSync } from 'esbuild';
import { expect, test } from 'vitest';
import { ORIGINAL, runtime } from '../../src/grade/child/runtime.js';
import { Tracer } from '../../src/grade/child/tracer.js';
import { Mutator } from '../../src/grade/mutator.js';
import { Targets } from '../../src/grade/targets.js';
import { Editor } from '../../src/instrument/editor.js';
import { countSteps } from '../../src/instrument/mutants/steps.js';
import { Compiler } from '../../src/run/compile/compiler.js';
import { project, ROOT } from '../support/cli.js';

const source = readFileSync(join(ROOT, 'test/grade/syntax.txt'), 'utf8');
const path = join(project({ 'package.json': '{}', 'syntax.cts': source }), 'syntax.cts');
const mutator = new Mutator(await Targets.of([path], [], []), false);
const [unit] = await new Compiler({ rewrite: (one) => mutator.rewrite(one) }).compile([path]);
const { planted } = mutator.files.get(path);

const LISTS = [undefined, {}, { items: [3, 4, 5], at: (index) => index }, { items: [1] }];
const WORDS = [' ab ', 'a', 'b(1x', 'zcx', ''];
const CALLS = [
  ([text]) => text,
  ...[0, 1, 2, 3, 4].flatMap((n) => [
    ([, area, , shapeOf]) => [shapeOf(n), area(shapeOf(n))],
    ([, , name]) => name(n),
    ([, , , , , , Pair]) => [new Pair(n, 2)].flatMap((pair) => [pair.sum, pair.sum, ...pair]),
    ...LISTS.map(
      (list) =>
        ([, , , , walk]) =>
          walk(n, list),
    ),
  ]),
  ...WORDS.flatMap((word) =>
    WORDS.map(
      (other) =>
        ([, , , , , longest]) =>
          longest(word, other),
    ),
  ),
];

/** What each call answers, and the signals that it and the loading gave. */
function run(compiled, mutant = ORIGINAL) {
  const module = { exports: {} };
  runtime.on = mutant;
  runtime.tracer = new Tracer(undefined, 0);
  runtime.limitSteps();
  compiled(module);
  const atLoad = runtime.takeSignals();
  const results = CALLS.map((call) => {
    runtime.limitSteps(2000);
    let answer: unknown;
    try {
      answer = call(module.exports);
    } catch (thrown) {
      answer = thrown.name;
    }
    return { answer: runtime.hasOverrun ? 'endless' : answer, signals: [...atLoad, ...runtime.takeSignals()] };
  });
  return { answers: results.map(({ answer }) => answer), signals: results.map(({ signals }) => signals) };
}

const compile = (code) => compileFunction(code, ['module']);
const [switched, traced] = [unit.switched, unit.traced].map(compile);

function edited(text) {
  const editor = new Editor(transformSync(text, { loader: 'ts' }).code, 'cjs');
  countSteps(editor);
  return compile(String(editor));
}

/** The source as a user would have it after making the change that the report shows. */
function withChange({ start, end, replacement }) {
  const offset = ({ line, column }) =>
    source.split('\n', line - 1).join('\n').length + (line > 1 ? column : column - 1);
  return source.slice(0, offset(start)) + replacement + source.slice(offset(end));
}

const original = run(edited(source));

test('with no mutant on, every form of the code answers as the source does', () => {
  for (const compiled of [compile(unit.code), switched, traced])
    expect(run(compiled).answers).toEqual(original.answers);
});

test('each switch does what the change in the report does', () => {
  expect(planted.length).toBeGreaterThan(150);
  for (const { number, mutant } of planted) {
    const { answers } = run(edited(withChange(mutant)));
    expect(run(switched, number).answers, mutant.diff.after.join('\n')).toEqual(answers);
    expect(run(traced, number).answers, mutant.diff.after.join('\n')).toEqual(answers);
  }
});

test('a call that does not signal infection answers the same with the mutant', () => {
  const { signals } = run(compile(unit.code));
  let spared = 0;
  for (const { number, mutant, signals: own } of planted) {
    const isClean = (_, call) => !signals[call].includes(own.infected);
    expect(run(switched, number).answers.filter(isClean), mutant.id).toEqual(original.answers.filter(isClean));
    spared += signals.filter((given) => given.includes(own.reached) && !given.includes(own.infected)).length;
  }
  expect(spared).toBeGreaterThan(100);
});

test('there is a mutant of every kind, shown in the words of the source', () => {
  const shown = planted.map(({ mutant }) => `${mutant.mutator}: ${mutant.replacement}`);
  const expected = [
    'ArithmeticOperator: (this.right as number) / this.#count--',
    'ArrayDeclaration: ["mutated"]',
    'ArrowFunction: (n: number): Shape => (undefined)',
    'AssignmentOperator: total /= 2',
    'BitwiseOperator: i >> 1',
    'BlockStatement: {}',
    'BooleanLiteral: (list!.items!.length > 1)',
    "ConditionalExpression: case 'dot':",
    "ConstructorTag: 'dot'",
    'ConstructorTag: Colour.Green',
    'DroppedCase: ',
    'EqualityOperator: total < LIMIT',
    'LogicalOperator: i < n || total <= LIMIT',
    "MethodExpression: word.endsWith('a')",
    'MethodExpression: word',
    'ObjectLiteral: {}',
    'OffByOne: 999',
    'OffByOne: -2',
    'OptionalChaining: list.items',
    'Regex: /^[^a-c(]+\\d?(?=x)/',
    'StringLiteral: ``',
    'SwappedArguments: other.toUpperCase().replace(other, word)',
    'SwappedFields: { total: left, left: total, first, at: list?.at?.(n) }',
    'UnaryOperator: +this.right',
    'UpdateOperator: this.#count++',
  ];
  expect(expected.filter((one) => !shown.includes(one))).toEqual([]);
});

test('nothing that the compiler wrote is mutated, and no type', () => {
  expect(planted.filter(({ mutant }) => /^(enum|type) /.test(mutant.diff.before[0]))).toEqual([]);
});
