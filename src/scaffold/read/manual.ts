// What the comments on a function, and the README of its package, tell where its code cannot.
import ts from 'typescript';
import type { Callable } from './callables.js';

const MOST_EXAMPLES = 8;
const PACKAGE = /^.*\/node_modules\/(@[^/]+\/)?[^/]+/;
const CALL_WITH_TEXT = /([\w$.]+)\((['"])([^'"\\\n]+)\2\)/g;

/** The strings that its examples call it with. */
export function examplesOf(callable: Callable): string[] {
  const { title } = callable;
  const called = `.${title.replace(/^new /, '')}`;
  const calls = [...manualOf(callable).matchAll(CALL_WITH_TEXT)];
  const texts = calls.filter(([, callee]) => `.${callee}`.endsWith(called)).map(([, , , text]) => text);
  return [...new Set(texts)].slice(0, MOST_EXAMPLES);
}

export function speaksOf(callable: Callable, words: RegExp): boolean {
  return words.test(manualOf(callable));
}

/** Whether it is said to throw for some other reason than an argument of the wrong type. */
export function isSaidToThrow({ declarations }: Callable): boolean {
  return declarations.some((one) => /\bthrows?\b(?!.*type)/i.test(commentOf(one)));
}

/** Such a function trusts its callers, which are all within its project. */
export function isInternal({ declarations }: Callable): boolean {
  return declarations.some((one) => /@(internal|private)\b/.test(commentOf(one)));
}

function manualOf({ declarations }: Callable): string {
  const folder = PACKAGE.exec(declarations[0]?.getSourceFile().fileName ?? '')?.[0];
  const homes = folder ? [folder, folder.replace('/@types/', '/')] : [];
  const readmes = homes.flatMap((home) => ['README.md', 'readme.md'].map((name) => ts.sys.readFile(`${home}/${name}`)));
  return [...declarations.map(commentOf), ...readmes].join('\n');
}

function commentOf(declaration: ts.Node): string {
  const commented = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  return commented.getFullText().slice(0, commented.getLeadingTriviaWidth());
}
