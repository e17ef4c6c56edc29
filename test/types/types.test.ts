// Compiles law files against the built declarations, as a user's editor does.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { beforeAll, expect, test } from 'vitest';
import { project, ROOT } from '../support/cli.js';

const PRELUDE = `
import { adt, equal, isomorphism, law, smartConstructor, t } from 'adtlaws';
const List = adt('List', { Nil: [], Cons: [t.int(), t.self] });
const Size = adt('Size', { Size: { width: t.int(), height: t.int() } });
const list = { Nil: (): number[] => [], Cons: (head: number, tail: number[]) => [head, ...tail] };
const box = { args: [t.int()], make: (n: number) => ({ n }) } as const;
`;

const MISTAKES = {
  'a missing constructor': [
    "List.encoding<number[]>('x', { constructors: { Nil: () => [] } })",
    "Property 'Cons' is missing in type",
  ],
  'a constructor too many': [
    "List.encoding<number[]>('x', { constructors: { ...list, Snoc: () => [] } })",
    "'Snoc' does not exist in type",
  ],
  'a misspelt handler': [
    "List.encoding<number[]>('x', { constructors: list, match: (xs, on) => on.Con(0, xs) })",
    "Did you mean 'Cons'?",
  ],
  'a field of the wrong type': [
    "List.encoding<number[]>('x', { constructors: list, match: (xs, on) => on.Cons('0', xs) })",
    "Argument of type 'string' is not assignable to parameter of type 'number'.",
  ],
  'a field left out': [
    "List.encoding<number[]>('x', { constructors: list, match: (xs, on) => on.Cons(0) })",
    'Expected 2 arguments, but got 1.',
  ],
  'a fold that does not fold the tail': [
    "List.encoding<number[]>('x', { constructors: list, fold: (xs, on) => on.Cons(0, xs) })",
    "Argument of type 'number[]' is not assignable to parameter of type 'R'.",
  ],
  'a misspelt named field': [
    "Size.encoding<number>('x', { constructors: { Size: (size) => size.widht } })",
    "number; }'. Did you mean 'width'?",
  ],
  'a named field left out': [
    "Size.encoding<number>('x', { constructors: { Size: () => 0 }, match: (width, on) => on.Size({ width }) })",
    "Property 'height' is missing in type '{ width: number; }'",
  ],
  'a converter to the wrong type': [
    "isomorphism('x', { left: t.int(), right: t.string(), to: (n) => n, from: Number })",
    "Type 'number' is not assignable to type 'string | PromiseLike<string>'.",
  ],
  'a make that takes other arguments': [
    "smartConstructor('x', { args: [t.int()], make: (text: string) => text })",
    "Type 'number' is not assignable to type 'string'.",
  ],
  'an operation that gives another type': [
    "smartConstructor('x', { ...box, operations: { negate: { run: ({ n }) => -n } } })",
    "Type 'number' is not assignable to type 'Soon<",
  ],
  'a misspelt option': ["smartConstructor('x', { ...box, invariant: {} })", "Did you mean to write 'invariants'?"],
  'a variable that the law does not have': [
    "law('x', { n: t.int() }, ({ m }) => m > 0)",
    "Property 'm' does not exist on type '{ n: number; }'.",
  ],
  'a check that gives a number': ["law('x', { n: t.int() }, ({ n }) => n)", "Type 'number' is not assignable to type"],
  'sides of two types': [
    "law('x', { n: t.int() }, ({ n }) => equal(n, String(n)))",
    "Argument of type 'string' is not assignable to parameter of type 'number'.",
  ],
};

/** Three lines of an editor's tooltip. */
const READABLE = 360;

const lawFiles = ['laws', 'fixtures/broken'].flatMap((folder) =>
  readdirSync(join(ROOT, folder))
    .filter((name) => name.endsWith('.laws.ts'))
    .map((name) => `${folder}/${name}`),
);
const INFERRED = 'test/types/inferred.ts';

let program: ts.Program;
let scratch: string;

beforeAll(() => {
  const files = Object.entries(MISTAKES).map(([name, [code]]) => [`${name}.ts`, PRELUDE + code]);
  scratch = project(Object.fromEntries(files));
  const { config } = ts.readConfigFile(join(ROOT, 'laws/tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, join(ROOT, 'laws'));
  expect(options.strict).toBe(true);
  const ours = [...lawFiles, INFERRED].map((file) => join(ROOT, file));
  program = ts.createProgram([...ours, ...files.map(([name]) => join(scratch, name))], options);
});

function errorsIn(file: string) {
  return ts
    .getPreEmitDiagnostics(program, program.getSourceFile(file))
    .filter(({ reportsUnnecessary }) => !reportsUnnecessary)
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
}

function castsIn(node: ts.Node): string[] {
  const isCast =
    ts.isAssertionExpression(node) || ts.isNonNullExpression(node) || node.kind === ts.SyntaxKind.AnyKeyword;
  return isCast ? [node.getText()] : node.getChildren().flatMap(castsIn);
}

test.each(lawFiles)('%s compiles under strict, with no casts', (file) => {
  const text = readFileSync(join(ROOT, file), 'utf8');
  expect(errorsIn(join(ROOT, file))).toEqual([]);
  expect(castsIn(ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true))).toEqual([]);
  expect(text).not.toContain('@ts-');
});

test('constructors, handlers, operations and variables are inferred', () => {
  expect(errorsIn(join(ROOT, INFERRED))).toEqual([]);
});

test.for(Object.entries(MISTAKES))('%s is one compile error that can be read', ([name, [, message]]) => {
  const errors = errorsIn(join(scratch, `${name}.ts`));
  expect(errors).toEqual([expect.stringContaining(message)]);
  expect(errors[0].length).toBeLessThan(READABLE);
});

test('the declarations compile for a project that does not skip checking libraries', () => {
  const options = { strict: true, noEmit: true, module: ts.ModuleKind.NodeNext, types: [] };
  const shipped = ts.createProgram([join(ROOT, 'dist/types/index.d.ts')], options);
  const ours = shipped.getSourceFiles().filter(({ fileName }) => !fileName.includes('/node_modules/'));
  expect(ours.length).toBeGreaterThan(1);
  const errors = ours.flatMap((file) => shipped.getSemanticDiagnostics(file));
  expect(errors.map(({ file, messageText }) => [file?.fileName, messageText])).toEqual([]);
});
