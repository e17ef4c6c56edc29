// The types that TypeBox adds to JSON Schema's.
import { all, BIGINT, type Bound, DATE, matching, oneOf, type Spec, STRING } from '../spec.js';
import { BYTES, madeFrom, SYMBOL } from './beyond-json.js';

/** The keywords of all those types in one. */
export interface TypeBoxKeywords {
  minimum?: Bound;
  maximum?: Bound;
  exclusiveMinimum?: Bound;
  exclusiveMaximum?: Bound;
  multipleOf?: number | bigint;
  minimumTimestamp?: number;
  maximumTimestamp?: number;
  exclusiveMinimumTimestamp?: number;
  exclusiveMaximumTimestamp?: number;
  multipleOfTimestamp?: number;
  minByteLength?: number;
  maxByteLength?: number;
  minLength?: number;
  maxLength?: number;
  source?: string;
  flags?: string;
}

export const BEYOND_JSON = new Map<unknown, (node: TypeBoxKeywords) => Spec>([
  ['undefined', () => oneOf(undefined)],
  ['void', () => oneOf(undefined)],
  ['symbol', () => SYMBOL],
  ['bigint', (node) => all(BIGINT, numeric(node))],
  ['Date', date],
  ['Uint8Array', bytes],
  ['RegExp', text],
]);

export function numeric({ minimum, maximum, exclusiveMinimum, exclusiveMaximum, multipleOf }: TypeBoxKeywords): Spec {
  const isBound = (bound: unknown): bound is number | bigint => typeof bound === 'number' || typeof bound === 'bigint';
  return all(
    isBound(minimum) && { type: 'min', bound: minimum },
    isBound(maximum) && { type: 'max', bound: maximum },
    isBound(exclusiveMinimum) && { type: 'min', bound: exclusiveMinimum, isExclusive: true },
    isBound(exclusiveMaximum) && { type: 'max', bound: exclusiveMaximum, isExclusive: true },
    isBound(multipleOf) && { type: 'multiple', of: multipleOf },
  );
}

function date(node: TypeBoxKeywords): Spec {
  if (node.multipleOfTimestamp !== undefined) return { type: 'opaque', what: 'a date with multipleOfTimestamp' };
  const bounds = {
    minimum: node.minimumTimestamp,
    maximum: node.maximumTimestamp,
    exclusiveMinimum: node.exclusiveMinimumTimestamp,
    exclusiveMaximum: node.exclusiveMaximumTimestamp,
  };
  return all(DATE, numeric(bounds));
}

function bytes({ minByteLength: min, maxByteLength: max }: TypeBoxKeywords): Spec {
  return madeFrom(all(BYTES, { type: 'size', min, max }), (items: number[]) => Uint8Array.from(items));
}

function text({ source = '', flags, minLength: min, maxLength: max }: TypeBoxKeywords): Spec {
  return all(STRING, matching(new RegExp(source, flags)), { type: 'size', min, max });
}
