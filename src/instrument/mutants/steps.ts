// Counts the calls and the turns of loops, so that a mutant that would never finish can be ended without a clock.
import type { AnyNode } from 'acorn';
import type { Editor } from '../editor.js';
import { isFunction, walk } from '../syntax.js';
import { RUNTIME } from './mutation.js';

const counting = (steps: number): string => `(${RUNTIME}.steps+=${steps})>${RUNTIME}.mostSteps&&${RUNTIME}.overrun()`;
/** Endless recursion ends itself by overflowing the stack. Many calls more likely mean slow code, so they count for less. */
const CALL = counting(1);
export const TURN = counting(10);

export function countSteps(editor: Editor): void {
  walk(editor.program, (node) => {
    const body = loopBodyOf(node);
    if (body) editor.wrap(body, `{${TURN};`, '}');
    else if (!isFunction(node)) return;
    else if (node.expression) editor.wrap(node.body, `(${CALL},`, ')');
    else editor.prepend(node.body, `;${CALL};`);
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
