import { expect, test } from 'vitest';
import { Editor } from '../../src/instrument/editor.js';
import { Lines, Origins, unedited } from '../../src/instrument/marks.js';
import { isFunction, walk } from '../../src/instrument/syntax.js';

const run = (editor) => new Function('log', String(editor));

test('wraps nest as their ranges do, in whatever order they are made', () => {
  const editor = new Editor('return 1 + 2;', 'cjs');
  const sum = editor.program.body[0].argument;
  editor.wrap(sum.right, '(10 * ', ')');
  editor.wrap(sum, '[', ']');
  editor.wrap(sum.left, '(100 * ', ')');
  editor.wrap(sum, 'String(', ')');
  expect(run(editor)()).toEqual(['120']);
});

test('statements go first in any body, and after its directives', () => {
  const code =
    'const f = () => ({}); function g() { "use strict"; return this; } for (const x of [1]) f(); return g();';
  const editor = new Editor(code, 'cjs');
  walk(editor.program, (node) => {
    if (isFunction(node) || node.type === 'ForOfStatement') editor.prepend(node.body, `log.push("${node.type}");`);
  });
  const log = [];
  expect(run(editor)(log)).toBeUndefined();
  expect(log).toEqual(['ForOfStatement', 'ArrowFunctionExpression', 'FunctionDeclaration']);
});

test('the text and the positions from before the edits can be read back', () => {
  const code = 'const f = (a) => a / 2;\nreturn [f, marker];';
  const editor = new Editor(code, 'cjs');
  walk(editor.program, (node) => {
    if (node.type === 'Literal' || node.type === 'ArrayExpression') editor.wrap(node, '(\n0,\n', ')');
  });
  const edited = String(editor);
  expect(unedited(edited)).toBe(code);
  expect(unedited(String(new Function('marker', edited)()[0]))).toBe('(a) => a / 2');
  const position = new Lines(edited).positionOf(edited.indexOf('marker'));
  expect(new Origins(edited).of(position)).toEqual({ line: 1, column: 11 });
});

test('a message in which V8 has cut a function short keeps its end', () => {
  const editor = new Editor('structuredClone((n) => n + 1);', 'cjs');
  editor.wrap(editor.program.body[0].expression.arguments[0].body.right, `(${'0,'.repeat(100)}`, ')');
  expect.assertions(1);
  try {
    run(editor)();
  } catch ({ message }) {
    expect(unedited(message)).toMatch(/^\(n\) => n \+ \.\.\.<omitted>.* could not be cloned\.$/);
  }
});
