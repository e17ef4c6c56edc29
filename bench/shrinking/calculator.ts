import { type Shape, t } from 'adtlaws';
import fc from 'fast-check';
import { task } from './task.js';

type Expression = number | ['+' | '/', Expression, Expression];

const operand: Shape<Expression> = t.lazy(() => shape);
const shape: Shape<Expression> = t.union(t.int(), t.tuple(t.literal('+', '/'), operand, operand));

const { expression: arbitrary } = fc.letrec<{ expression: Expression }>((tie) => ({
  expression: fc.oneof(
    { depthSize: 'medium', withCrossShrink: true },
    fc.integer(),
    fc.tuple(fc.constantFrom('+', '/'), tie('expression'), tie('expression')),
  ),
}));

function hasNoLiteralZeroDivisor(expression: Expression): boolean {
  if (typeof expression === 'number') return true;
  const [operator, left, right] = expression;
  return !(operator === '/' && right === 0) && hasNoLiteralZeroDivisor(left) && hasNoLiteralZeroDivisor(right);
}

/** Integer arithmetic. A division by zero anywhere gives NaN. */
function evaluate(expression: Expression): number {
  if (typeof expression === 'number') return expression;
  const [left, right] = [evaluate(expression[1]), evaluate(expression[2])];
  if (expression[0] === '+') return left + right;
  return right === 0 ? Number.NaN : Math.floor(left / right);
}

export const calculator = task<Expression>({
  name: 'calculator',
  shape,
  arbitrary,
  premise: hasNoLiteralZeroDivisor,
  holds: (expression) => !Number.isNaN(evaluate(expression)),
  smallest: [['/', 0, ['+', 0, 0]]],
});
