// Where two values differ, and how to say so.
import { type Guide, KEY, VALUE } from './guide.js';
import { abridged, callLiteral, isIdentifier } from './literal.js';
import { print } from './print.js';

/** An index or property, or the arguments that a function was called with. */
export type Step = PropertyKey | readonly unknown[];

/** The first parts of two values that are not equal. */
export interface Difference {
  readonly left: unknown;
  readonly right: unknown;
  readonly guide: Guide | undefined;
  readonly path: readonly Step[];
}

/** Sides longer than this get a note on where they differ. */
const LONG_SIDES = 100;
const LONGEST_PATH = 8;

/** A sentence on where two sides differ, if their printed text leaves that unclear. `write` prints a part. */
export function differenceNote(
  [left, right]: readonly string[],
  at: Difference,
  write: (value: unknown, guide: Guide | undefined) => string,
): string | undefined {
  if (at.left instanceof Promise !== at.right instanceof Promise) return 'One side is a promise that nothing awaited.';
  const [here, there] = [write(at.left, at.guide), write(at.right, at.guide)];
  const where = at.path.length === 0 ? '' : ` at ${writePath(at.path)}`;
  const firstDiffer = `They first differ${where}: ${abridged(here)} against ${abridged(there)}.`;
  if (typeof at.left === 'function' && typeof at.right === 'function' && !at.guide) {
    return `The two functions${where} are not the same one. To compare what they do, use a shape that is a t.fn or an encoding, or has withEquals.`;
  }
  const calls = at.path.filter((step) => typeof step === 'object');
  if (calls.flat().some((argument) => argument !== 0 && argument !== 1)) {
    return `${firstDiffer} If they take only some values, say which: t.fn(result, { args: […] }).`;
  }
  if (calls.length > 0) return firstDiffer;
  if (left === right && here === there) return `They print alike, but their equality tells them apart${where}.`;
  const isPlainToSee = where === '' || (left !== right && left.length + right.length < LONG_SIDES);
  return isPlainToSee || here === there ? undefined : firstDiffer;
}

function writePath(path: readonly Step[]): string {
  const last = path.slice(-LONGEST_PATH).map(writeStep).join('');
  return path.length > LONGEST_PATH ? `…${last}, ${path.length} levels down` : last;
}

function writeStep(step: Step): string {
  if (step === KEY || step === VALUE) return step === KEY ? '<key>' : '<value>';
  if (typeof step === 'object')
    return callLiteral(
      '',
      step.map((argument) => print(argument)),
    );
  return typeof step === 'string' && isIdentifier(step) ? `.${step}` : `[${print(step)}]`;
}
