import { types } from 'node:util';
import { LIMITS } from '../limits.js';
import { checkKeys, checkWhole, Mistake, sortOf } from '../mistake.js';
import { Shape } from '../shape/shape.js';
import { Compiler } from './compile/compiler.js';
import { CannotGenerate } from './path.js';
import { matching, STRING } from './spec.js';

/** `t.matching`. */
export function matchingShape(regex: unknown, options: { minLength?: number; maxLength?: number } = {}): Shape<string> {
  if (!types.isRegExp(regex)) {
    throw new Mistake(`t.matching() needs a regular expression, such as /^[a-z]+$/, but got ${sortOf(regex)}.`);
  }
  checkKeys('t.matching()', options, ['minLength', 'maxLength']);
  const { minLength: min = 0, maxLength: max = Infinity } = options;
  checkWhole('t.matching(): minLength', min, 0, LIMITS.length);
  if (max !== Infinity) checkWhole('t.matching(): maxLength', max, min, Number.MAX_SAFE_INTEGER);
  try {
    return new Shape(new Compiler('input').kind([STRING, matching(regex), { type: 'size', min, max }], ''));
  } catch (thrown) {
    if (!(thrown instanceof CannotGenerate)) throw thrown;
    throw new Mistake(`t.matching(): ${thrown.reason}. Simplify the pattern, or build such strings with map.`);
  }
}
