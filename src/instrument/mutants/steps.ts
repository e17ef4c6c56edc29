// Counts the calls and the turns of loops, so that a mutant that would never finish can be ended without a clock.
import type { AnyNode } from 'acorn';
import type { Editor } from '../editor.js';
import { isFunction, walk } from '../syntax.js';
import { RUNTIME } from './mutation.js';

export const STEP = `++${RUNTIME}.steps>${RUNTIME}.mostSteps&&${RUNTIME}.overrun()`;

export function countSteps(editor: Editor): void {
  walk(editor.program, (node) => {
    const body = loopBodyOf(node);
    if (body) editor.wrap(body, `{${STEP};`, '}');
    else if (!isFunction(node)) return;
    else if (node.expression) editor.wrap(node.body, `(${STEP},`, ')');
    else editor.prepend(node.body, `${STEP};`);
  });
}

export function loopBodyOf(node: AnyNode): AnyNode | undefined {
  switch (node.type) {
    case 'WhileStatement':
    case 'DoWhileStatement':
    case 'ForStatement':
    case 'ForInStatement':
    case 'ForOfStatement':
      return node.body;
    default:
      return undefined;
  }
}
