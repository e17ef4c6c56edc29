// A default that is random or tells the time must never go into a case, or that could not be replayed. Calling one to
// find out could use up an id or move a counter, so a function is judged by its text.
import { all, oneOf, type Spec, union } from '../spec.js';

const QUOTED = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/g;
const PARAMETERS = /^[^(=]*\([^)]*\)/;
/** What looks like a call, but gives the same each time. */
const HARMLESS = /\breturn\b|\bnew (?:Map|Set|URL|Uint8Array|Date(?=\(\s*[^\s)]))\b|\b(?:BigInt|Object\.freeze)\b/g;
const CALL_OR_WRITE = /[\w$)\]>.]\(|[\w$)\]]\s*[(`]|\bnew\b|\+\+|--|(?<![=!<>])=(?![=>])|\[native code\]/;

export function orUndefined(spec: Spec): Spec {
  return union(oneOf(undefined), spec);
}

/** Marks a spec whose default, which these values call for, may differ from run to run. */
export function unsteady(...triggers: unknown[]): Spec {
  return { type: 'unsteady', triggers };
}

/** A spec with a default in place of `undefined`. `given` is that value, or a function that makes it. */
export function defaulted(spec: Spec, given: unknown): Spec {
  if (!isSteady(given)) return all(spec, unsteady(undefined));
  return { type: 'union', members: [oneOf(undefined), spec], hasDefault: true };
}

/** Whether a default is a value, or a function that calls nothing and changes nothing, such as `() => []`. */
export function isSteady(given: unknown): boolean {
  if (typeof given !== 'function') return true;
  const body = String(given).replace(QUOTED, '0').replace(PARAMETERS, '').replaceAll('=>', ';').replace(HARMLESS, ';');
  return !CALL_OR_WRITE.test(body);
}
