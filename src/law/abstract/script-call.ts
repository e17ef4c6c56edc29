import type { Call } from '../../shape/kinds/chain/plan.js';
import { callLiteral, isIdentifier } from '../../value/literal.js';

/** A call as an expression. */
export function callText({ name, isAsync }: Call, args: readonly string[]): string {
  const text = callLiteral(isIdentifier(name) ? name : `calls[${JSON.stringify(name)}]`, args);
  return isAsync() ? `await ${text}` : text;
}
