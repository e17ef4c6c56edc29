// Puts every mutant of a file into its code at once, each behind a test of which one is on.
import type { AnyNode } from 'acorn';
import type { Editor, Range } from '../editor.js';
import { walk } from '../syntax.js';
import { type Mutation, RUNTIME, rewrite, type Text } from './mutation.js';
import { loopBodyOf, TURN } from './steps.js';

/** `mutations` are by the number that turns each on. */
export function addSwitches(editor: Editor, mutations: ReadonlyMap<number, Mutation>): void {
  const text = withCountedLoops(editor);
  const choices = new Map<AnyNode, string>();
  for (const [number, { switches }] of mutations) {
    const isOn = `${RUNTIME}.on===${number}`;
    for (const one of switches) {
      if (one.how === 'return') editor.insert(one.host.start, `if(${isOn})return;`);
      else if (one.how === 'skip') editor.wrap(one.host, `if(!(${isOn})){`, '}');
      else choices.set(one.host, `${choices.get(one.host) ?? ''}${isOn}?(${rewrite(text, one.host, one.changes)}):`);
    }
  }
  for (const [host, choice] of choices) editor.wrap(host, `(${choice}(`, '))');
}

/** The compiled code, to be copied. A copy has none of the editor's insertions, so its loops get their count here. */
function withCountedLoops(editor: Editor): Text {
  const bodies: Range[] = [];
  walk(editor.program, (node) => bodies.push(...[loopBodyOf(node) ?? []].flat()));
  const slice = ({ start, end }: Range): string => {
    const body = bodies.find((one) => start < one.start && one.end <= end);
    if (!body) return editor.textOf({ start, end });
    return `${slice({ start, end: body.start })}{${TURN};${slice(body)}}${slice({ start: body.end, end })}`;
  };
  return {
    slice,
    rangeOf: (node) => node,
    partOf: (node) => (node.type === 'ParenthesizedExpression' ? `(${slice(node.expression)})` : slice(node)),
  };
}
